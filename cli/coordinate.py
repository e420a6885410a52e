"""`openpool coordinate`: one coordination of the incumbents."""

import time
from pathlib import Path
from typing import TYPE_CHECKING

import click

from .common import (
    allow_python_option,
    case_argument,
    config_option,
    json_option,
    show,
    show_json,
    warn,
)

if TYPE_CHECKING:
    from ..market.case import Case
    from ..optim.network import Network
    from ..optim.results import Coordination, Method, Settlement


@click.command()
@case_argument
@click.option(
    "--method",
    type=click.Choice(["exact", "admm", "admm-paper"]),
    default="admm",
    help="How firms coordinate.  [default: admm]",
)
@allow_python_option
@config_option
@json_option
def command(
    case_path: Path, method: "Method", allow_python: bool, config_file: Path | None, as_json: bool
) -> None:
    """Share the firms' own capacity, and show what is still short and who saves what.

    No provider is contacted.

    \b
    Example:
      openpool coordinate my-case --method exact
    """
    from ..market.config import load_config
    from ..market.files.case import load_case
    from ..optim.network import Network

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn)
    started = time.perf_counter()
    with Network(case, allow_python=allow_python, config=config) as network:
        plan = network.coordinate(method=method)
        seconds = time.perf_counter() - started
        settlement = network.settle(plan, ())
    if as_json:
        show_json(_figures(network, plan, settlement) | {"seconds": seconds})
    else:
        parts = _verdict(case, plan), _shortages(case, network, plan), _accounts(settlement)
        show("\n\n".join((case.name, *parts)))


def _figures(
    network: "Network", plan: "Coordination", settlement: "Settlement"
) -> dict[str, object]:
    needed = plan.needed
    return {
        **plan.model_dump(include={"method", "status", "cost", "lower_bound", "iterations"}),
        "certified_gap": plan.certified_gap,
        "commodities": [
            commodity.columns()
            | {"gap": plan.gaps[k], "price": plan.prices[k], "needed": k in needed}
            for k, commodity in enumerate(network.commodities)
        ],
        **settlement.model_dump(),
    }


def _verdict(case: "Case", plan: "Coordination") -> str:
    from ..market.text import counted, money

    rounds = counted(plan.iterations, "round")
    how = {
        "optimal": "This is the exact optimum.",
        "tolerance_met": f"The firms agreed in {rounds}.",
        "iteration_cap": f"It is feasible, but after {rounds} the firms had not quite agreed.",
    }[plan.status]
    if plan.cost is None:
        return f"{how}\nA firm withholds its costs, so the total and its certificate are not known."
    lines = [f"The pool's plan costs {money(plan.cost, case.currency)}. {how}"]
    if plan.certified_gap is None:
        lines.append("It has no certificate. Try each firm with `openpool firm check`.")
    elif plan.status != "optimal":
        bound = money(plan.lower_bound, case.currency)
        lines.append(f"No plan costs less than {bound}: a gap of {plan.certified_gap:.1e}.")
    return "\n".join(lines)


def _shortages(case: "Case", network: "Network", plan: "Coordination") -> str:
    from ..market.text import number
    from ..report.text_table import text_table

    rows = [
        (case.region.describe(commodity), number(gap), case.unit(commodity.family), number(price))
        for commodity, gap, price in zip(network.commodities, plan.gaps, plan.prices, strict=True)
        if gap > 0
    ]
    if not rows:
        return "The firms need no emergency capacity."
    headings = ("Need", "Short", "Unit", f"Price, {case.currency}")
    return f"Still bought as emergency capacity:\n{text_table(headings, rows, '<><>')}"


def _accounts(settlement: "Settlement") -> str:
    from ..market.text import money
    from ..report.text_table import text_table

    rows = [
        (
            a.firm,
            *(money(x, "").strip() for x in (a.alone, a.operating_cost, a.net_payment, a.saving)),
        )
        for a in settlement.accounts
    ]
    headings = ("Firm", "Cost alone", "Cost in the pool", "Net payment", "Saving")
    return f"What each firm gains by pooling:\n{text_table(headings, rows, '<>>>>')}"
