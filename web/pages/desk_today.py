"""The desk's first page: what is wrong, what awaits a decision, whom to ring, and what moves."""

from datetime import date, timedelta

from ...market.region import days_name
from ...optim.plan.results import Party
from ...report.booking_advice import BookingAdvice, booking_advice, ring_backs
from ...report.cautions import cautions
from ...report.dispatch_text import dispatch_lines
from ...report.loose_ends import loose_ends
from ...report.words.folding import grouped
from ...report.words.narrate import narrate, stop_reason
from ...report.words.wording import daily_capacity, kind_name, time_name
from ...tools.desk.accounts import accounts_named
from ...tools.desk.call_sheet import call_sheet, call_sheet_facts
from ...tools.desk.spoken import time_now
from ...tools.state.events import Committed, Withdrawn
from ...tools.state.messages import Request
from ...tools.state.result import Result
from ..effects import effect_of, is_new_figures, under_way_since
from ..forms.desk import sender
from ..inbox import Submission
from ..proposals import booking_version, planned_loans, taken_back
from ..visit import Json, Visit
from .parts import amount_of, contact_of, day_of, task_of
from .receipts import effect_for, listing_of

_MOST_PLACES = 2
_ADVICE = {
    "book": "Book it",
    "decide": "Decide now",
    "wait": "Can wait",
    "booked": "Booked for now",
}


def today(visit: Visit) -> Json:
    result = visit.result
    lines = dispatch_lines(result)
    to_book = _to_book(visit)
    return {
        "news": _news(visit),
        "cautions": cautions(result),
        "shortages": _shortages(result),
        "loose_ends": [end._asdict() for end in loose_ends(result)],
        "waiting": [_waiting(each, visit) for each in visit.inbox.in_state("waiting")],
        "to_book": to_book,
        "book_all": _all_that_is_due(to_book, result),
        "calls": [_call(request, result) for request in result.requests],
        "ring_backs": [
            _call(contact.request, result)
            | {"when": time_name(time), "is_due": time <= time_now(result)}
            | {"note": contact.answer.note}
            for time, contact in ring_backs(result)
        ],
        "no_calls": stop_reason(result.stop_cause, result) if result.stop_cause else "",
        "moves": [task_of(line) for line in lines if visit.today in line.task.days],
        "next_day": None if result.is_over else day_of(_next_day(visit)),
        "is_last_day": visit.today == result.case.region.days[-1],
    }


def _news(visit: Visit) -> Json | None:
    """How the plan has changed since everyone was last told, and what brought that about."""
    result = visit.result
    told = (each.time for each in visit.sent if each.action == "told")
    if (start := under_way_since(result)) is None or result.status == "running":
        return None
    since = max([start, *told])
    effect = effect_of(visit.result_at(since), result)
    if not effect.changes:
        return None
    later = (event for event in result.events if event.time >= since)
    causes = (
        event
        for event in later
        if isinstance(event, Withdrawn)
        or is_new_figures(event)
        or (isinstance(event, Committed) and event.action in ("cancel", "release", "fall_short"))
    )
    concerned = {who.name for change in effect.changes for who in change.tell}
    news = effect_for(effect._replace(verdicts=()), visit)
    news["tell"] = [who for who in news["tell"] if who["name"] in concerned]
    return news | {"causes": [narrate(event, result) for event in causes]}


def _shortages(result: Result) -> list[Json]:
    """What the pool lacks of each kind from today on, the dearest first."""
    region = result.case.region
    ahead = (each for each in result.shortages if not result.has_passed(each.commodity.day))
    found = []
    for same in grouped(ahead, lambda each: kind_name(each.commodity, result)):
        what = same[0].commodity
        days = grouped(same, lambda each: each.commodity.day)
        daily = [sum(each.gap for each in day) for day in days]
        places = dict.fromkeys(region.place_name(each.commodity.location) for each in same)
        where = f" ({', '.join(places)})" if len(places) <= _MOST_PLACES else ""
        when = days_name(each.commodity.day for each in same)
        text = f"{daily_capacity(daily, what, result)}{where} on {when}"
        cost = amount_of(sum(each.cost for each in same), result)
        found.append({"text": text[0].upper() + text[1:], "cost": cost})
    return sorted(found, key=lambda shortage: -shortage["cost"]["amount"])


def _waiting(submission: Submission, visit: Visit) -> Json:
    result = visit.result
    party = Party(kind="firm" if submission.role == "firm" else "provider", id=submission.party)
    trial = visit.worker.trials.get(submission.number)
    whole = submission.details.get("total")
    replaces = submission.details.get("in_place_of", [])
    if submission.details.get("adds") is False and result.live_bids(submission.party):
        replaces = ["all its earlier quotes"]
    return listing_of(submission, "coordinator") | {
        "from": contact_of(party, result) | {"name": sender(submission, visit)},
        "total": None if whole is None else amount_of(whole, result),
        "assumed": submission.details.get("assumed", []),
        "in_place_of": replaces,
        "trial": None if trial is None else effect_for(trial, visit),
    }


def _to_book(visit: Visit) -> list[Json]:
    result = visit.result
    replaced = taken_back(visit.inbox)
    noted = visit.inbox.in_state("noted")

    def item_of(advice: BookingAdvice) -> Json:
        ids = [account.id for account in accounts_named(advice.name, result)]
        loans = [loan for id, loan in planned_loans(result).items() if id in ids]
        firms = {"lender": loans[0].lender, "borrower": loans[0].borrower} if loans else {}
        action = {"do": advice.do, advice.do: advice.name}
        if advice.until:
            action["until"] = advice.until.isoformat()
        return {
            "name": advice.name,
            "who": advice.who,
            "is_loan": advice.is_loan,
            "what": advice.what,
            "advice": advice.advice,
            "advice_text": _ADVICE[advice.advice],
            "why": "; ".join(filter(None, (advice.reason, advice.deadline))),
            "agreed": {
                side: all(loan.is_agreed_by(firm, noted) for loan in loans)
                for side, firm in firms.items()
            },
            "is_replaced": not replaced.isdisjoint(ids),
            "action": action | {"version": booking_version([advice.name], result)},
        }

    still_open = (each for each in booking_advice(result) if each.advice != "booked" or each.by)
    items = list(map(item_of, still_open))
    return sorted(items, key=lambda item: list(_ADVICE).index(item["advice"]))


def _all_that_is_due(items: list[Json], result: Result) -> Json | None:
    """One booking for all that cannot wait, if that is several with the same end."""
    due = [item for item in items if item["advice"] in ("book", "decide")]
    kinds = {(item["action"]["do"], item["action"].get("until")) for item in due}
    if len(due) < 2 or len(kinds) > 1 or any(item["is_replaced"] for item in due):
        return None
    names = [item["name"] for item in due]
    action = due[0]["action"]
    return action | {action["do"]: names, "version": booking_version(names, result)}


def _call(request: Request, result: Result) -> Json:
    sheet = call_sheet(request, result)
    facts = call_sheet_facts(sheet, result)
    return {
        "provider": request.provider,
        "contact": contact_of(Party(kind="provider", id=request.provider), result),
        "ask": sheet.ask,
        "facts": [fact for fact in facts if fact[0] not in ("Contact", "Reach", "Ask for")],
        "is_for_several": len(request.wants) > 1,
        "has_quoted": bool(result.live_bids(request.provider)),
    }


def _next_day(visit: Visit) -> date:
    later = (day for day in visit.result.case.region.days if day > visit.today)
    return next(later, visit.today + timedelta(1))
