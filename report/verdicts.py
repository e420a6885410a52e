"""Each quote in plain words, with its total, and whether to take it or leave it, and why."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ..market.bid import Bid
from ..market.money import shown_difference
from ..market.region import days_name
from ..market.terms import DAYS_IN, EFFECTS, TERMS
from ..market.text import money, number
from ..market.tolerances import HALF_A_CENT, ROUND_OFF
from ..optim.plan.costs import quote_lines, total
from ..tools.desk.bookings import open_days
from ..tools.state.events import Committed, Screened, Updated, Withdrawn
from ..tools.state.result import Result
from .words.wording import bill_parts, daily_amount, quote_text, quoted_price, unit_price


class Verdict(NamedTuple):
    """What to do with one quote.

    Attributes:
        bid: The quote's id.
        provider: The provider's id.
        quote: The quote in words, with what all of it would cost, to read back to the provider.
        take: The most units that the plan takes on any day. 0 means: leave it.
        cost: The bill for what the plan takes, with every fee.
        saving: How much cheaper the plan is for it, or for all of its answer's quotes together.
        reason: 'Take…' or 'Leave…', and why.
        highest_price: For one that is left, a price in its own period at which it would be taken.
        highest_minimum: Likewise a minimum, at its present price.
    """

    bid: str
    provider: str
    quote: str
    take: float
    cost: float
    saving: float | None
    reason: str
    highest_price: float | None = None
    highest_minimum: float | None = None


def verdicts(before: Result, after: Result) -> list[Verdict]:
    """The verdict on each quote that has come in between two moments of a run.

    Args:
        before: The run before the answer.
        after: The run once `finish` has weighed the answer.
    """
    known = {**before.admitted_bids, **before.held_bids}
    live = {**after.admitted_bids, **after.held_bids}
    events = after.events[len(before.events) :]
    order = [bid.id for event in events if event.kind == "engaged" for bid in event.bids]
    new = [live[id] for id in order if id in live and id not in known]
    trials = {event.bid.id: event for event in events if isinstance(event, Screened)}
    taken = [bid for bid in new if after.uptake(bid)]
    saving = shown_difference(before.final_cost, after.final_cost, after.case.currency)
    if any(id not in live for id in known):  # A correction is compared with having no quote.
        saving = next((trials[bid.id].saving for bid in taken if bid.id in trials), None)
    found = []
    for bid in new:
        if bid in taken:
            reason = _take(bid, after)
            if bid is taken[-1]:
                reason += _gain(len(taken), saving, after) + _displaced(before, after)
        else:
            reason = f"Leave it: {why_left(bid, after)}"
        cost = after.details.bills[bid.id].total if bid in taken and after.details else 0.0
        gain = saving if bid in taken else None
        limits = (None, None) if bid in taken else _limits(bid, after)
        quote = _echo(bid, after)
        found.append(
            Verdict(bid.id, bid.provider, quote, after.uptake(bid), cost, gain, reason, *limits)
        )
    return found


def use_text(bid: Bid, result: Result) -> str:
    """What the plan takes of a quote: '120 pallets on 13–19 Sep'."""
    use = result.details.use.get(bid.id, {}) if result.details else {}
    if not use:
        return "nothing"
    unit = result.case.unit(bid.commodity.family) if bid.unit_yield == 1 else "units"
    return f"{daily_amount(use.values(), unit)} on {days_name(use)}"


def why_left(bid: Bid, result: Result) -> str:
    """Why the plan does without a quote, and what to ask for so that it would take it."""
    trial = _trial(bid, result)
    price, minimum = _limits(bid, result)
    asks = []
    if price:
        asked = quoted_price(bid.model_copy(update={"unit_price": price}), result)
        asks.append(f"at {asked} or less" if trial and trial.highest_price else f"below {asked}")
    if minimum:
        asks.append(f"with a minimum of {number(minimum)} or less")
    if asks:
        return f"{_obstacle(bid, result)} It would be taken {', or '.join(asks)}."
    was_haggled = trial and trial.saving_without_terms is not None
    return _obstacle(bid, result) + (" No lower price would change that." if was_haggled else "")


def _trial(bid: Bid, result: Result) -> Screened | None:
    """The event that weighed a quote, unless something has since changed what it is worth."""
    for event in reversed(result.events):
        if isinstance(event, Screened) and event.bid.id == bid.id:
            return event
        if isinstance(event, Screened) and event.admitted:
            if event.bid.commodity.family == bid.commodity.family:
                break
        elif isinstance(event, Committed | Updated | Withdrawn):
            break
    return None


def _limits(bid: Bid, result: Result) -> tuple[float | None, float | None]:
    """The highest price and minimum at which it is taken. For a plain quote, prices tell."""
    trial = _trial(bid, result)
    if trial and (trial.highest_price or trial.highest_minimum):
        return trial.highest_price, trial.highest_minimum
    best = max(_worth_by_day(bid, result).values(), default=0.0)
    if bid.conditions.are_plain and HALF_A_CENT <= best <= bid.daily_price:
        return best * DAYS_IN[bid.conditions.per], None
    return None, None


def _worth_by_day(bid: Bid, result: Result) -> dict[date, float]:
    return {
        day: result.price(bid.commodity._replace(day=day)) * bid.unit_yield
        for day in open_days(result, bid)
    }


def _obstacle(bid: Bid, result: Result) -> str:
    terms = bid.conditions
    currency = result.case.currency
    trial = _trial(bid, result)
    forgone = trial.forgone if trial else 0.0
    if result.plan and bid.id in result.admitted_bids:  # Its price let it in, with no trial.
        forgone = result.plan.forgone
    if forgone > HALF_A_CENT:
        saving = money(forgone, currency)
        return f"it would save only {saving}, too little to change what people have been told."
    fees_first = sorted(terms.need_choices, key=lambda term: TERMS[term].kind != "fee")
    burdens = " and ".join(EFFECTS[term].noun for term in fees_first)
    if trial and (trial.saving_without_terms or 0.0) > HALF_A_CENT:
        saving = money(trial.saving_without_terms, currency)
        return (
            f"the price is good, but not the terms. Without its {burdens} it would save {saving}."
        )
    worth = _worth_by_day(bid, result)
    if not worth:
        return "its days are past."
    gainful = {day: value for day, value in worth.items() if value > bid.daily_price}
    if not gainful:
        if (best := max(worth.values())) < HALF_A_CENT:
            return "the pool has no use for more of this there."
        return (
            f"a unit costs {unit_price(bid.daily_price, result)} a day, and is worth no more than "
            f"{unit_price(best, result)} to the pool."
        )
    by_the_unit = bid.model_copy(update={"terms": terms.without_choices()})
    cost = _cost_of(by_the_unit, 1.0, gainful, result)
    if cost >= sum(gainful.values()):
        return (
            f"as it is billed, a unit for {days_name(gainful)} costs {unit_price(cost, result)}, "
            f"and is worth {unit_price(sum(gainful.values()), result)} to the pool."
        )
    extras = f" and its {burdens}" if burdens else ""
    return f"no plan is cheaper with it, once the moves{extras} are paid for."


def _cost_of(bid: Bid, units: float, days: Iterable[date], result: Result) -> float:
    return total(quote_lines([bid], {bid.id: dict.fromkeys(days, units)}, result.case.region))


def _echo(bid: Bid, result: Result) -> str:
    days = open_days(result, bid)
    most = bid.usable
    cost = _cost_of(bid, most, days, result)
    when = f" on {days_name(days)}" if days and len(days) < len(bid.days) else ""
    whole = "All of it" if most == bid.quantity else f"The {number(most)} that fit its lots"
    return (
        f"{result.provider_name(bid.provider)} quotes {quote_text(bid, result)}. "
        f"{whole}{when} would cost {money(cost, result.case.currency)}."
    )


def _take(bid: Bid, result: Result) -> str:
    if result.details is None:
        return ""
    bill = result.details.bills[bid.id]
    parts = f" ({parts})" if (parts := bill_parts(bill)) else ""
    return f"Take {use_text(bid, result)}, for {money(bill.total, result.case.currency)}{parts}."


def _gain(quotes: int, saving: float | None, result: Result) -> str:
    if saving is None or saving < HALF_A_CENT:
        return ""
    subject = "It saves" if quotes == 1 else f"Together the {quotes} quotes save"
    return f" {subject} {money(saving, result.case.currency)} after every fee and move."


def _displaced(before: Result, after: Result) -> str:
    """The earlier quotes of which the plan now takes less."""

    def used(bid: Bid, result: Result) -> float:
        return sum(result.details.use.get(bid.id, {}).values()) if result.details else 0.0

    sentences = []
    for bid in before.admitted_bids.values():
        still_stands = bid.id in after.admitted_bids or bid.id in after.held_bids
        if still_stands and used(bid, after) < used(bid, before) * (1 - ROUND_OFF):
            name, booked = after.provider_name(bid.provider), bool(bid.conditions.booked)
            sentences.append(
                f" The plan now takes {use_text(bid, after)} from {name}"
                + (", but its booking is still paid for." if booked else ".")
            )
    return "".join(sentences)
