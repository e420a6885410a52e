"""`openpool benchmark hauls`."""

import click

from ...common import json_option, note, show, show_json


@click.command("hauls")
@click.option(
    "--cases",
    type=click.IntRange(min=0),
    default=3,
    metavar="N",
    help="How many generated cases, from seed 1 on.  [default: 3]",
)
@click.option("--fire/--no-fire", default=True, help="Add the bundled fire.  [default: yes]")
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0, min_open=True),
    default=100,
    metavar="SECONDS",
    help="The CPU time that HiGHS gets for each case.  [default: 100]",
)
@json_option
def command(cases: int, fire: bool, time_limit: float, as_json: bool) -> None:
    """Compare plans in whole trucks with HiGHS on the plain formulation.

    Every quote is in hand, and both methods plan each case.

    \b
    Example:
      openpool benchmark hauls --cases 1 --no-fire --time-limit 10
    """
    from ....report.words.text_table import text_table
    from ....studies.benchmarks.hauls import measure

    plans = list(measure(range(1, cases + 1), fire, time_limit, note))
    if as_json:
        show_json({"plans": [plan._asdict() | {"time_ratio": plan.time_ratio} for plan in plans]})
        return
    headings = "Case", "Method", "Overruns", "Full", "Above HiGHS", "Above bound", "CPU s", "Ratio"
    rows = [
        (
            plan.case,
            plan.method,
            str(plan.overruns),
            f"{plan.fill:.1%}",
            f"{plan.above_highs:.2%}",
            f"{plan.above_bound:.2%}",
            f"{plan.seconds:.1f}",
            f"{plan.time_ratio:.2f}",
            "never" if plan.highs_close_seconds is None else f"{plan.highs_close_seconds:.1f}",
        )
        for plan in plans
    ]
    show(
        text_table((*headings, "HiGHS near"), rows, "<<" + ">" * 7)
        + "\n\nOverruns are days on which a site's door limit is passed. Ratio is our CPU time over"
        "\nthat of HiGHS. The last column is the second at which HiGHS came within 1% of its bound."
    )
