"""What the record needs from the coordinator, each with the actions that would settle it."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Literal, NamedTuple

from ..market.firms import CapacityFirm
from ..market.money import shown_difference
from ..market.region import day_name, day_ranges, days_name
from ..market.text import counted, money, number
from ..market.tolerances import HALF_A_CENT, ROUND_OFF
from ..optim.plan.commitments import Promise
from ..optim.plan.results import Coordination, Holder, Party
from ..tools.desk.confirming import ALL
from ..tools.state.entries import POOL, account_of
from ..tools.state.ledger import Agreement, totals_of
from ..tools.state.result import Result, once_per_result
from ..tools.state.statement import statement
from .booking_advice import shortages_ahead
from .closing.agreements import agreement_name
from .closing.statements import agreement_totals, statement_totals
from .dispatch import dispatch_list
from .words.folding import grouped
from .words.wording import daily_capacity

LooseEndKind = Literal["impossible", "assumed", "unused", "running_out", "closing"]
TypedAction = dict[str, str]
"""As `Run.apply` takes it."""


class LooseEnd(NamedTuple):
    """One thing to settle.

    Attributes:
        kind: A booked loan is `impossible`; past tasks are `assumed`; a booking is `unused`, or
            is `running_out` while it is still needed; or the response is `closing`.
        agreement: Its id, if it is about one.
        text: What the matter is, and what to do.
        actions: What records it, in order.
    """

    kind: LooseEndKind
    agreement: str
    text: str
    actions: tuple[TypedAction, ...] = ()


@once_per_result
def loose_ends(result: Result) -> list[LooseEnd]:
    """The most pressing first."""
    unmet = grouped(result.unmet_loans, lambda promise: account_of(promise.pair))
    found = [_impossible(promises, result) for promises in unmet]
    found += _assumed(result)
    needed = totals_of(_needed(result)) if result.record.agreements else {}
    short = shortages_ahead(result)
    for id, agreement in result.record.agreements.items():
        if agreement.amounts and not agreement.end and all(end.agreement != id for end in found):
            found += _unused(agreement, needed, result)
            found += _running_out(agreement, short, result)
    return [*found, *_closing(result)]


def _impossible(unmet: Sequence[Promise], result: Result) -> LooseEnd:
    agreement = result.record.agreements[account_of(unmet[0].pair)]
    id = agreement.id
    missing = {day: units for (_, day), units in totals_of(unmet).items()}
    left = {day: number(agreement.amounts[day] - units) for day, units in missing.items()}
    ahead = {day for day in agreement.amounts if not result.record.is_past(day)}
    actions: list[TypedAction] = [{"do": "cancel", "cancel": id}]
    if left != dict.fromkeys(ahead, "0"):
        actions = [
            {"do": "short", "short": id, "quantity": _typed(left[days[0]]), "day": _ranges(days)}
            for days in grouped(left, left.get)
        ]
    text = (
        f"By the new figures, {agreement.giver.id} cannot give {agreement.takers[0]} "
        f"{daily_capacity(missing.values(), agreement.what, result)} that it has booked, on "
        f"{days_name(missing)}. The plan does without{_price_of_losing(agreement, result)}. "
        "The booking stands until the figures are put back, or you accept its end."
    )
    return LooseEnd("impossible", id, text, tuple(actions))


def _price_of_losing(agreement: Agreement, result: Result) -> str:
    """What changed with the latest plan that kept less of the loan than the plan before."""

    def kept(plan: Coordination) -> float:
        between = agreement.giver, agreement.takers[0]
        return sum(t.agreed for t in plan.transfers or () if (t.giver, t.taker) == between)

    currency = result.case.currency
    for after, before in pairwise(reached.plan for reached in reversed(result.rounds)):
        if kept(after) < kept(before) * (1 - ROUND_OFF):
            more = shown_difference(after.cost, before.cost, currency) or 0.0
            lost = sum(e.cost for e in after.losses) - sum(e.cost for e in before.losses)
            text = f", and costs {money(more, currency)} more" if more > HALF_A_CENT else ""
            if lost > HALF_A_CENT:
                text += f", with further goods worth {money(lost, currency)} given up"
            return text
    return ""


def _assumed(result: Result) -> Iterator[LooseEnd]:
    if result.today is None:
        return
    tasks = [task for task in dispatch_list(result) if task.status == "assumed"]
    days = {day for task in tasks for day in task.days}
    days |= {line.day for line in statement(result) if line.status == "assumed"}
    if not days:
        return
    what = f"the {counted(len(tasks), 'task')} of " if tasks else "all on "
    text = f"Did {what}{days_name(days)} go as listed?"
    if amount := statement_totals(result).assumed:
        text += f" {money(amount, result.case.currency)} is assumed, and not owed until you say."
    text += " Record what fell short, and confirm the rest."
    yield LooseEnd("assumed", "", text, ({"do": "confirm", "confirm": ALL},))


def _needed(result: Result) -> Iterator[Promise]:
    """What is paid for anyway stays in a plan, even once its taker has room of its own again."""
    lenders = {(p.pair.giver, p.pair.commodity.family, p.day) for p in result.planned}
    with_room = {
        (Holder(Party(kind="firm", id=firm.id), row.location, row.quality), row.family, row.day)
        for firm in result.case.firms
        for row in (firm.rows if isinstance(firm, CapacityFirm) else ())
        if row.load <= row.capacity
    }
    for promise in result.planned:
        pool = promise.pair.taker, promise.pair.commodity.family, promise.day
        if pool in lenders or pool not in with_room:
            yield promise


def _unused(
    agreement: Agreement, needed: dict[tuple[str, date], float], result: Result
) -> Iterator[LooseEnd]:
    id = agreement.id
    ahead = [day for day in agreement.amounts if not result.has_passed(day)]
    if not ahead or any(needed.get((id, day)) for day in ahead):
        return
    name = agreement_name(agreement, result)
    text = f"{name} is booked for {days_name(ahead)}, but is no longer needed. Release it."
    if to_come := agreement_totals(id, result).booked:
        text += f" {money(to_come, result.case.currency)} is still due, unless they waive it."
    yield LooseEnd("unused", id, text, ({"do": "release", "release": id},))


def _running_out(
    agreement: Agreement, short: set[tuple[str, str, str, date]], result: Result
) -> Iterator[LooseEnd]:
    """A quote that holds no longer than it is booked, and whose users are short the day after."""
    last = max(agreement.amounts)
    bid = agreement.bid
    if bid is None or bid.open_ended or bid.days[-1] > last:
        return
    family, _, _, quality = agreement.what
    days = {
        need[-1] for need in short if need[0] in agreement.takers and need[1:3] == (family, quality)
    }
    if not (after := day_ranges(day for day in days if day > last)):
        return
    first, until = after[0]
    if first == last + timedelta(1):
        text = (
            f"{agreement_name(agreement, result)} ends on {day_name(last)}, and the pool is then "
            f"short until {day_name(until)}. Ask whether it can go on."
        )
        action = {"do": "extend", "extend": agreement.id, "until": until.isoformat()}
        yield LooseEnd("running_out", agreement.id, text, (action,))


def _closing(result: Result) -> Iterator[LooseEnd]:
    last = result.case.region.days[-1]
    if result.today == last:
        text = "This is the last day. Tomorrow, end the response. If it goes on, add days first."
        action = {"do": "today", "today": (last + timedelta(1)).isoformat()}
        yield LooseEnd("closing", "", text, (action,))
    if not result.is_over:
        return
    totals = statement_totals(result)
    owed = money(totals.owed, result.case.currency)
    if totals.assumed or not result.record.is_confirmed(POOL, last):
        text = f"{owed} is owed so far. The statement is final once every day is confirmed."
        is_asked = any(_assumed(result))
        yield LooseEnd(
            "closing", "", text, () if is_asked else ({"do": "confirm", "confirm": ALL},)
        )
    else:
        text = (
            f"All is confirmed, and {owed} is owed. Hold each provider’s invoice against its bill "
            "in the report, and adjust any difference. Then send each firm its extract."
        )
        yield LooseEnd("closing", "", text)


def _typed(figure: str) -> str:
    """A comma between thousands could be read as a decimal mark."""
    return figure.replace(",", "")


def _ranges(days: Iterable[date]) -> str:
    return ", ".join(
        f"{first}..{last}" if first < last else str(first) for first, last in day_ranges(days)
    )
