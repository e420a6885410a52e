"""`openpool coordinate`: one coordination of the incumbents."""

import time
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Any

import click

from ..common import (
    allow_python_option,
    case_argument,
    config_option,
    json_option,
    show,
    show_json,
    warn,
)
from ..run_options import METHODS, chosen_settings, gap_option, settlement_option, without_option

if TYPE_CHECKING:
    from ...market.case import Case
    from ...market.options import SettlementRule
    from ...optim.network import Network
    from ...optim.plan.results import Coordination, Settlement


@click.command()
@case_argument
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="How firms coordinate. auto is exact, or admm if a firm is remote.  [default: auto]",
)
@settlement_option
@gap_option
@without_option
@allow_python_option
@config_option
@json_option
def command(
    case_path: Path,
    without: tuple[str, ...],
    allow_python: bool,
    config_file: Path | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Share the firms' own capacity, and show what is still short.

    No provider is contacted.

    \b
    Example:
      openpool coordinate my-case --method exact
    """
    from ...files.case import load_case
    from ...optim.network import Network
    from ...runtime.config import load_config

    config = load_config(config_file)
    case = load_case(case_path, config=config, warn=warn).without(without)
    settings = chosen_settings(config, flags).with_defaults(case.settings)
    started = time.perf_counter()
    with Network(case, allow_python=allow_python, config=config) as network:
        plan = network.coordinate((), settings.method, None, settings.time_limit, settings.gap)
        seconds = time.perf_counter() - started
        settlement = network.settle(plan, (), settings.settlement)
        for problem in network.send_plan(plan, (), settlement):
            warn(problem)
    if as_json:
        show_json(_figures(network, plan, settlement) | {"seconds": seconds})
    else:
        accounts = _accounts(case, settlement, settings.settlement)
        parts = _verdict(case, plan), _shortages(case, network, plan), accounts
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
        "losses": [
            loss.model_dump() | {"commodity": network.commodities[loss.commodity].columns()}
            for loss in plan.losses
        ],
        "waits": [
            wait._asdict() | {"commodity": network.commodities[wait.commodity].columns()}
            for wait in plan.waits
        ],
        **settlement.model_dump(),
    }


def _verdict(case: "Case", plan: "Coordination") -> str:
    from ...market.text import counted, money
    from ...report.savings import IGNORES_WHOLE

    rounds = counted(plan.iterations, "round")
    how = {
        "optimal": "This is the exact optimum.",
        "tolerance_met": f"The firms agreed in {rounds}.",
        "node_cap": "It is the best that was found within the limit of tries.",
        "time_limit": "It is the best that was found within the time limit.",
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
        if any(rules.whole for rules in case.region.vocabulary.families.values()):
            lines.append(IGNORES_WHOLE)
    return "\n".join(lines)


def _shortages(case: "Case", network: "Network", plan: "Coordination") -> str:
    from ...report.summary import shortages_text
    from ...report.words.folding import fold_shortages

    lines = fold_shortages(plan, network.commodities, network.recourse)
    return shortages_text(lines, case) or "The firms need no emergency capacity."


def _accounts(case: "Case", settlement: "Settlement", asked_for: "SettlementRule") -> str:
    from ...market.text import money
    from ...report.cautions import worse_off
    from ...report.words.text_table import text_table
    from ...report.words.wording import settlement_text

    rows = [
        (
            a.firm,
            *(
                money(x, "").strip()
                for x in (a.alone, a.operating_cost, a.net_payment, a.shown_saving(case.currency))
            ),
        )
        for a in settlement.accounts
    ]
    headings = ("Firm", "Cost alone", "Cost in the pool", "Net payment", "Saving")
    notes = settlement_text(settlement, asked_for), *worse_off(settlement, case.currency)
    table = f"What each firm gains by pooling:\n{text_table(headings, rows, '<>>>>')}"
    return "\n\n".join((table, *(fill(note, 96) for note in notes)))
