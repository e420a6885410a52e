"""Each step of a run in one plain sentence."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from ...market.bid import Bid
from ...market.money import from_minor_units
from ...market.region import day_name, days_name
from ...market.text import counted, money, number
from ...tools.desk.unmatched import nobody_to_ring
from ...tools.state import events
from ...tools.state.entries import Booking, Charge, Closing, Confirmation, Limit
from ...tools.state.events import Event, StopCause
from ...tools.state.messages import Outcome
from ...tools.state.result import Result
from .folding import folded_needs, shortage_lines
from .wording import (
    account_name,
    amount,
    party_name,
    quote_text,
    request_text,
    terms_text,
    time_name,
    unit_price,
)

STOP_REASONS: dict[StopCause, str] = {
    "no_material_gap": "the pool buys no emergency capacity, so there is no shortage to cover",
    "budget_exhausted": "the budget of contacts is used up",
    "no_providers": "the case lists no provider that may be contacted",
    "providers_exhausted": "every provider has been contacted",
    "no_matched_candidate": "no provider that is left matches anything that the pool needs",
    "not_worth_contacting": "no further contact is expected to pay for itself",
    "response_over": "the last day has passed",
}

OUTCOMES: dict[Outcome, str] = {
    "quote": "quoted",
    "other_quote": "quoted for something else",
    "not_eligible": "not eligible",
    "declined": "declined",
    "no_answer": "no answer yet",
}

_CUT_SHORT = {
    "iteration_cap": "; it hit its round limit, so the plan is rough",
    "node_cap": "; it hit its limit of tries, so a cheaper plan may exist",
    "time_limit": "; it hit its time limit, so a cheaper plan may exist",
}
_MOST_NAMED = 2
_VERBS: dict[events.Verb, str] = {
    "book": "Booked",
    "extend": "Extended",
    "cancel": "Cancelled",
    "release": "Released",
    "fall_short": "Falls short",
    "confirm": "Confirmed",
    "adjust": "Adjusted",
    "new_day": "A new day",
    "even_out": "To even things out",
}
_NO_CHEAPER_PLAN = "found no cheaper plan with it, once its moves and terms are paid for"


def stop_reason(cause: StopCause, result: Result) -> str:
    if cause == "budget_exhausted" and result.settings.budget == 0:
        return "the budget allows no contacts"
    if cause in ("no_matched_candidate", "not_worth_contacting", "providers_exhausted"):
        return " ".join((f"{STOP_REASONS[cause]}.", *nobody_to_ring(result))).removesuffix(".")
    return STOP_REASONS[cause]


def narrate(event: Event, result: Result) -> str:
    """`result` may be any moment of the same run. The text holds users' names: show it as text."""
    match event:
        case events.Coordinated():
            return _coordinated(event, result)
        case events.Repriced() if not event.reduced_costs:
            return "No earlier quote is on hold, so there is nothing to reprice."
        case events.Repriced():
            held = counted(len(event.reduced_costs), "quote")
            return f"Of {held} on hold, {len(event.qualifying) or 'none'} would save money now."
        case events.Withdrawn():
            names = dict.fromkeys(result.provider_name(bid.provider) for bid in event.bids)
            if event.has_expired:
                return (
                    f"The quote from {', '.join(names)} has expired, and is out of the plan. "
                    "If they confirm it, record it again."
                )
            return f"{', '.join(names)} withdrew, so the pool plans without that quote."
        case events.Briefed(stop=cause) | events.Retrieved(stop=cause) if cause:
            return f"The search stops: {stop_reason(cause, result)}."
        case events.Briefed() if not event.needs:
            return "Nothing is bought at emergency prices, but a cheap quote could still help."
        case events.Briefed():
            (first, days), *others = folded_needs(event.needs)
            return (
                f"{counted(1 + len(others), 'shortage')} left; the most pressing is "
                f"{amount(first.gap, first.commodity, result, days)}."
            )
        case events.Retrieved():
            calls = [
                f"{result.provider_name(request.provider)} for {request_text(request, result)}"
                for request in event.requests
            ]
            why = f" {event.requests[0].reason}" if len(calls) == 1 else ""
            return f"Ask {'; '.join(calls)}.{why}"
        case events.Engaged():
            return _engaged(event, result)
        case events.Screened():
            return _screened(event, result)
        case events.Amended():
            return _amended(event, result)
        case events.Committed():
            return _committed(event, result)
        case events.Listed():
            reach = event.provider.phone or event.provider.email
            return f"{event.provider.name} is in the directory{f', at {reach}' if reach else ''}."
        case events.Updated():
            return f"{event.what}."
        case _:
            return (
                f"The updated case keeps {counted(len(event.contacts), 'contact')}, "
                f"{counted(len(event.held), 'quote')} on hold and {len(event.admitted)} admitted."
            )


def _a_day(bid: Bid) -> str:
    return " for a day" if bid.later_days or bid.conditions.per != "day" else ""


def _coordinated(event: events.Coordinated, result: Result) -> str:
    plan = event.plan

    def quotes_from(bids: tuple[str, ...]) -> str:
        names = dict.fromkeys(result.provider_name(bid.rpartition("#")[0]) for bid in bids)
        return f"{'the quote' if len(bids) == 1 else 'quotes'} from {', '.join(names)}"

    cost = "" if plan.cost is None else f" at a cost of {money(plan.cost, result.case.currency)}"
    used = sum(units > 0 for units in plan.uptake.values())
    quotes = f" and use {counted(used, 'quote')}" if used else ""
    text = f"The firms share their capacity{quotes}{cost}"
    if len(plan.gaps) == len(result.catalogue.commodities):  # Not so before a town was added.
        text += f", leaving {counted(len(shortage_lines(result, plan)), 'shortage')}"
    if plan.losses:
        lost = money(sum(loss.cost for loss in plan.losses), result.case.currency)
        text += f", and giving up goods worth {lost}"
    text += _CUT_SHORT.get(plan.status, "") + "."
    if event.taken:
        text += f" The plan now also takes {quotes_from(event.taken)}."
    if event.displaced:
        text += f" It is cheaper without {quotes_from(event.displaced)}, now back on hold."
    return text


def _engaged(event: events.Engaged, result: Result) -> str:
    name, need = result.provider_name(event.answer.provider), event.request.need
    time = event.answer.ring_back
    match event.answer.outcome:
        case "no_answer" | "quote" | "other_quote" if time and not event.bids:
            return f"{name} is to be rung back on {time_name(time)}."
        case "no_answer":
            return f"{name} has not answered yet."
        case "declined":
            return f"{name} declines to quote."
        case "not_eligible":
            asked = request_text(event.request, result)
            return f"{name} cannot supply {asked if need else 'anything'}."
        case outcome:
            first = min(event.bids, key=lambda bid: need not in bid.commodities)
            instead = "instead " if outcome == "other_quote" else ""
            more = f", and {len(event.bids) - 1} more" if len(event.bids) > 1 else ""
            return f"{name} {instead}quotes {quote_text(first, result)}{more}."


def _screened(event: events.Screened, result: Result) -> str:
    bid, worth = event.bid, event.price * event.bid.unit_yield
    verdict = "Take" if event.admitted else "Hold"
    opening = f"{verdict} the quote from {result.provider_name(bid.provider)}"
    if event.admitted and event.is_trial:
        if event.saving is None:
            return f"{opening}: the best plan uses it, with every fee paid."
        return f"{opening}: it saves {money(event.saving, result.case.currency)} after every fee."
    has_more_than_a_price = event.is_trial or not bid.conditions.are_plain
    if not event.admitted and has_more_than_a_price and bid.daily_price < worth:
        terms = terms_text(bid.conditions, result.case.currency)
        return f"{opening}: the pool {_NO_CHEAPER_PLAN}{f' ({terms})' if terms else ''}."
    return (
        f"{opening}: {unit_price(bid.daily_price, result)}{_a_day(bid)} is "
        f"{'below' if event.admitted else 'not below'} the {unit_price(worth, result)} "
        "that a unit is worth to the pool."
    )


def what_was_done(action: Sequence[Event]) -> Event:
    """Of the events of one action, the one that names it best."""
    named = [event for event in action if isinstance(event, events.DECISIONS)]
    return next((event for event in named if isinstance(event, events.Engaged)), named[0])


def _committed(event: events.Committed, result: Result) -> str:
    said = []
    for entry in event.entries:
        match entry:
            case Closing():
                if entry.today > result.case.region.days[-1]:
                    return "The response is over. Confirm what happened, to close the statement."
                return f"Today is {day_name(entry.today)}. The days before it are fixed."
            case Booking() if event.action in ("book", "extend"):
                said.append(_booking(entry, result))
            case Limit():
                said.append(_limit(entry, result))
            case Confirmation() if event.action == "confirm":
                days = [day for day in entry.days if day in result.case.region.days] or entry.days
                names = ", ".join(account_name(id, result) for id in entry.accounts)
                what = names if len(entry.accounts) <= _MOST_NAMED else "all tasks"
                said.append(f"{what} on {days_name(days)}")
            case Charge() if event.action in ("adjust", "even_out"):
                owed = money(
                    from_minor_units(entry.units, result.case.currency), result.case.currency
                )
                note = f" ({entry.note})" if entry.note else ""
                said.append(f"{entry.payer} owes {party_name(entry.payee, result)} {owed}{note}")
            case _:
                pass
    return f"{_VERBS[event.action]}: {'; '.join(dict.fromkeys(said)) or 'nothing new'}."


def _booking(entry: Booking, result: Result) -> str:
    daily: dict[date, float] = defaultdict(float, entry.units)
    for loan in entry.loans:
        daily[loan.day] += loan.quantity
    what = entry.bid.commodity if entry.bid else entry.loans[0].pair.commodity
    name = account_name(entry.account, result)
    if not any(daily.values()):
        return name
    how = "up to " if len(set(daily.values())) > 1 else ""
    return f"{name}, {how}{amount(max(daily.values()), what, result, daily)}"


def _limit(entry: Limit, result: Result) -> str:
    name = account_name(entry.account, result)
    when = f" from {day_name(entry.since)}" if entry.since else ""
    if entry.days:
        when = f" on {days_name(entry.days)}"
    if entry.reason == "short":
        return f"{name}, only {number(entry.quantity)} a day{when}"
    is_waived = entry.reason == "released" and not entry.is_paid
    return f"{name}{when}" + (", with the rest waived" if is_waived else "")


def _amended(event: events.Amended, result: Result) -> str:
    settings = event.settings.as_json()
    changes = [
        f"{key.replace('_', ' ')} {'none' if settings[key] is None else settings[key]}"
        for key in event.changed
    ]
    changes += [f"a call to {result.provider_name(r.provider)}" for r in event.requests]
    return f"From here the run goes on with {', '.join(changes) or 'the same settings'}."
