"""The saving, step by step and in plain words."""

import math
from typing import NamedTuple

from ..market.money import payable, shown_difference
from ..market.text import counted, money
from ..market.tolerances import HALF_A_CENT
from ..tools.state.result import Result
from .words.narrate import stop_reason

IGNORES_WHOLE = "That bound allows fractions, so a plan in whole numbers may not reach it."
_GAP_WORTH_SHOWING = 5e-5


class Stage(NamedTuple):
    """What the period costs at one step, and how much less that is than at the step before."""

    label: str
    meaning: str
    cost: float | None
    saving: float | None


def stages(result: Result) -> list[Stage]:
    """Alone, pooled and with outside capacity; then with the search costs, if there are any."""
    alone, fixed, final = result.independent_cost, result.fixed_cost, result.final_cost
    search = result.ledger.total
    currency = result.case.currency
    pooling = shown_difference(alone, fixed, currency)
    outside = outside_saving(result)
    steps = [
        Stage("Each firm on its own", "It pays emergency prices or loses goods", alone, None),
        Stage("Sharing within the pool", "Firms lend capacity", fixed, pooling),
        Stage("With outside providers", "The plan’s quotes are paid for", final, outside),
    ]
    if search:
        meaning = "Reading, registration, contacts and quotes"
        spent = -payable(search, currency)
        steps.append(
            Stage("With search costs", meaning, shown_difference(final, spent, currency), spent)
        )
    return steps


def outside_saving(result: Result) -> float | None:
    """`Result.saving`, as the difference of the two costs that are shown."""
    return shown_difference(result.fixed_cost, result.final_cost, result.case.currency)


def search_saving(result: Result) -> float | None:
    """Likewise `Result.net_saving`."""
    return shown_difference(outside_saving(result), result.ledger.total, result.case.currency)


def total_saving(result: Result) -> float | None:
    """Pooling and outside capacity together, less the search costs."""
    currency = result.case.currency
    saving = shown_difference(result.independent_cost, result.final_cost, currency)
    return shown_difference(saving, result.ledger.total, currency)


def headline(result: Result) -> str:
    if result.plan is None:
        return "No plan has been made yet."
    so_far = "" if result.status == "done" else " so far"
    net = total_saving(result)
    if net is not None:
        return f"The plan {_effect(net, result)}{so_far}."
    if (net := search_saving(result)) is not None:
        return f"The search for outside capacity {_effect(net, result)}{so_far}."
    return "There is a plan, but its saving is not known."


def explanation(result: Result) -> list[str]:
    """Short paragraphs on what the headline is measured against, and where it comes from."""
    if result.plan is None:
        return []
    saving = outside_saving(result)
    if saving is None:
        return [
            "A firm keeps its costs to itself, so no total can be given. "
            "The quantities, prices and payments do not depend on one."
        ]
    currency, search = result.case.currency, result.ledger.total
    outside = (
        f"Outside capacity {_effect(saving, result)} after it is paid for"
        if result.admitted
        else "No outside capacity is used"
    )
    outside += f", and the search cost {money(search, currency)}." if search else "."
    alone, net = result.independent_cost, total_saving(result)
    pooling = shown_difference(alone, result.fixed_cost, currency)
    if alone is None or net is None or pooling is None:
        why = "not every firm gave" if result.settlement else "the run has not yet asked each firm"
        return [f"{outside} What pooling saves is not known: {why} its cost on its own."]
    against = "That is measured against every firm coping on its own."
    if alone > 0 and abs(net) >= HALF_A_CENT:
        side = "less" if net > 0 else "more"
        against = f"It costs {abs(net) / alone:.1%} {side} than if every firm coped on its own."
    return [f"{against} Pooling {_effect(pooling, result)}. {outside}"]


def certificate(result: Result) -> str:
    """How close to the cheapest the plan is proved to be."""
    plan = result.plan
    if plan is None or plan.cost is None or plan.lower_bound is None:
        return "A firm withholds its costs, so this plan has no certificate."
    slack = max(math.ceil((plan.cost - plan.lower_bound) * 100), 1) / 100
    text = (
        "With these firms and the quotes taken, no plan is cheaper by more than "
        f"{money(slack, result.case.currency)}"
    )
    if (gap := plan.certified_gap or 0.0) < _GAP_WORTH_SHOWING:
        return f"{text}."
    has_whole = any(rules.whole for rules in result.case.region.vocabulary.families.values())
    return f"{text} ({gap:.2%}).{f' {IGNORES_WHOLE}' if has_whole else ''}"


def assurance(result: Result) -> str:
    """The certificate, and what it leaves open."""
    if result.plan is None:
        return ""
    if result.plan.certified_gap is None:
        return certificate(result)
    text = f"{certificate(result)} That is a proof from the firms’ own figures."
    if result.case.providers and result.transfers:
        text += " A quote that the search did not find might lower the cost further."
    return text


def search_account(result: Result) -> str:
    listed = len(result.case.providers)
    text = (
        f"Of {counted(listed, 'listed provider')}, {result.contacts:,} "
        f"{'was' if result.contacts == 1 else 'were'} contacted, {result.quotes:,} quoted and "
        f"{len(result.admitted):,} had a quote taken into the plan. "
    )
    if not listed:
        text = ""
    if result.stop_cause:
        text += f"The search stopped because {stop_reason(result.stop_cause, result)}."
    return text.strip()


def _effect(saving: float, result: Result) -> str:
    if abs(saving) < HALF_A_CENT:
        return "saves nothing"
    return f"{'saves' if saving > 0 else 'loses'} {money(abs(saving), result.case.currency)}"
