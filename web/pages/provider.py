"""A provider's page. It shows no other quote, nothing of what the pool would pay, and no firm but
those whose goods or work it has been booked for."""

from datetime import date, timedelta

from ...index.display import value_name
from ...market.bid import Bid
from ...market.region import day_name, day_ranges, days_name
from ...market.text import counted
from ...report.closing.agreements import amounts_text, state_of, what_is_agreed
from ...report.closing.statements import statement_of
from ...report.dispatch_text import lines_for
from ...report.words.wording import quote_text
from ...tools.desk.bookings import has_past
from ...tools.desk.call_sheet import call_sheet
from ...tools.desk.quoting import offer_of
from ...tools.desk.reply import as_spoken
from ...tools.state.messages import Answer, Request
from ...tools.state.result import Result
from ..forms.provider import registered_text, waiting_id, whole_cost
from ..inbox import Submission
from ..proposals import taken_back
from ..visit import Json, Visit
from .parts import account_of_items, amount_of, day_of, tasks_by_day
from .receipts import listing_of

LATEST_SHOWN = 10
_READ_AS = {"services": "families", "places": "locations", "days": "days", "classes": "quality"}
"""Each field of the correction form, and the field of the record that it replaces."""


def home(visit: Visit) -> Json:
    result = visit.result
    id = visit.link.party
    provider = result.case.provider_by_id[id]
    request = result.request_to(id)
    name = result.provider_name(id)
    account = statement_of(visit.party, result)
    undecided = (each for each in visit.sent if each.state in ("waiting", "due"))
    replaced = taken_back(visit.inbox)
    turned_down = [each for each in visit.sent[-1:] if each.state == "rejected"]
    return {
        "provider": id,
        "name": name,
        "asked_by": {
            "group": f"a group of {counted(len(result.case.firms), 'firm')} that share capacity",
            "occasion": result.case.name,
            "contact": visit.settings.contact,
        },
        "currency": result.case.currency,
        "today": day_of(visit.today),
        "period": days_name(result.case.region.days),
        "is_over": result.is_over,
        "request": _request(request, visit) if request and request.need else None,
        "is_asked": id in result.open_requests or _is_awaited(id, result),
        "quotes": [
            *(_quote(bid, bid.id in replaced, result) for bid in result.live_bids(id)),
            *(_sent_quote(each, result) for each in undecided if each.action == "quote"),
        ],
        "turned_down": [listing_of(each, "provider") for each in turned_down],
        "arrivals": _arrivals(visit),
        "statement": account_of_items(account.bills, account.billed, result),
        "registered": registered_text(provider.registration or (), result.case.region),
        "has_nothing": provider.registration == (),
        "listing": {"text": provider.description, "read_as": _reading(result, id)},
        "sent": [listing_of(each, "provider") for each in visit.sent[::-1][:LATEST_SHOWN]],
    }


def _request(request: Request, visit: Visit) -> Json:
    result = visit.result
    sheet = call_sheet(request, result)
    wants = []
    for want in request.wants:
        days = [c.day for c in want.commodities if not result.has_passed(c.day)]
        if want.need and days:
            fields = want.need.columns() | {"day": _as_typed(days)}
            fields["location"] = result.case.region.place_name(want.need.location)
            wants.append({"fields": fields, "quantity": want.quantity or sheet.quantity})
    first = max(request.commodities[0].day, visit.today)
    by = max(first - timedelta(1), visit.today)
    when = "today" if by == visit.today else f"by {day_name(by)}"
    return {
        "ask": sheet.ask,
        "details": [*sheet.weeks, *filter(None, [sheet.arrivals])],
        "wants": wants,
        "answer_by": by,
        "answer_by_text": f"Please answer {when}. It is needed from {day_name(first)}.",
    }


def _quote(bid: Bid, is_replaced: bool, result: Result) -> Json:
    agreement = result.record.agreements.get(bid.id)
    answer = Answer(provider=bid.provider, outcome="quote", offers=(offer_of(bid),))
    fields = as_spoken(answer) | {"location": result.case.region.place_name(bid.commodity.location)}
    if not bid.open_ended:
        fields["day"] = _as_typed(list(bid.days))
    state = state_of(bid.id, result)
    booked = ""
    if agreement and agreement.amounts:
        booked = f"{what_is_agreed(agreement, result)}: {amounts_text(agreement.amounts)}"
    return {
        "id": bid.id,
        "text": quote_text(bid, result),
        "total": amount_of(whole_cost(answer, result), result),
        # Whether the plan would use it is the pool's bargaining position.
        "state": state.stage if agreement else "received",
        "state_text": state.words if agreement else "Received, not booked",
        "booked": booked,
        "is_bound": bool(agreement) or has_past(result, bid),
        "is_open": not (is_replaced or (agreement and agreement.end)),
        "is_replaced": is_replaced,
        "fields": {name: text for name, text in fields.items() if text and name != "outcome"},
    }


def _sent_quote(submission: Submission, result: Result) -> Json:
    whole = submission.details.get("total")
    return {
        "id": waiting_id(submission),
        "text": submission.summary,
        "total": None if whole is None else amount_of(whole, result),
        "state": submission.state,
        "state_text": listing_of(submission, "provider")["state_text"].capitalize(),
        "booked": "",
        "is_bound": False,
        "is_open": submission.state == "waiting",
        "is_replaced": False,
        "fields": submission.details["typed"],
    }


def _arrivals(visit: Visit) -> list[Json]:
    """The tasks of the days that are booked, and of each day after, when goods leave."""
    result = visit.result
    own = [each for each in result.record.agreements.values() if each.giver == visit.party]
    booked = {day + timedelta(n) for each in own for day in each.amounts for n in (0, 1)}
    ids = {each.id for each in own}
    planned = lines_for(visit.party, result) if own else []
    lines = [line for line in planned if not ids.isdisjoint(line.task.accounts)]
    days = sorted(day for day in booked if not result.record.is_past(day))
    return tasks_by_day(lines, days, result.provider_name(visit.link.party))


def _is_awaited(provider: str, result: Result) -> bool:
    contact = result.contacted.get(provider)
    return contact is not None and contact.answer.leaves_it_open


def _as_typed(days: list[date]) -> str:
    """'13 Sep to 19 Sep'. It must read back, so a single day among several is a range too."""
    spans = [(f"{a.day} {a:%b}", f"{b.day} {b:%b}") for a, b in day_ranges(days)]
    return spans[0][0] if len(days) == 1 else ", ".join(f"{a} to {b}" for a, b in spans)


def _reading(result: Result, provider: str) -> dict[str, str]:
    record = result.record_by_id[provider]
    reading = {}
    for name, field in _READ_AS.items():
        values = [claim.value for claim in record.claims(field)]
        names = ", ".join(value_name(field, value, result.case.region) for value in values)
        reading[name] = (days_name(values) if field == "days" else names) or "not stated"
    return reading
