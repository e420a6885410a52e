"""`openpool ladder`: the three benchmarks."""

from pathlib import Path

import click

from ..common import (
    allow_python_option,
    case_argument,
    config_option,
    json_option,
    note,
    show,
    show_json,
    warn,
)

RUNGS = ("Every firm alone", "The firms pooled", "Pooled, with every offer known")


@click.command()
@case_argument
@allow_python_option
@config_option
@json_option
def command(case_path: Path, allow_python: bool, config_file: Path | None, as_json: bool) -> None:
    """Compare going alone, pooling, and knowing every offer.

    The last is the most that any search could reach. It needs the case's offers table.

    \b
    Example:
      openpool ladder my-case
    """
    from ...files.case import load_case
    from ...files.tables.offers import load_offers
    from ...market.money import shown_difference
    from ...market.text import money
    from ...optim.ladder import ladder
    from ...optim.network import Network
    from ...report.words.text_table import text_table
    from ...runtime.config import load_config

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn)
    offers = load_offers(case_path, case, config=config, warn=warn)
    with Network(case, allow_python=allow_python, config=config, clean=False) as network:
        costs = ladder(network, offers)
    if network.has_remote_firms:
        note("A firm is remote, so the pooled costs come from the exchange, not the exact method.")
    if costs.fixed is None:
        note("A firm withholds its costs, so the totals are not known.")
    if offers is None:
        note("The case has no offers table, so the cost with every offer is not known.")
    if as_json:
        show_json(costs._asdict())
        return
    rows = [
        (
            rung,
            money(cost, case.currency),
            ""
            if above is None or cost is None
            else money(shown_difference(above, cost, case.currency), case.currency),
        )
        for rung, cost, above in zip(RUNGS, costs, (None, *costs[:-1]), strict=True)
    ]
    show(f"{case.name}\n\n{text_table(('', 'Cost', 'Further saving'), rows, '<>>')}")
