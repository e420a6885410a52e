"""A firm's pages. They show its own tasks, loans, figures and money, and no other party's."""

from collections import defaultdict
from datetime import date, datetime

from ...market.region import days_name
from ...market.text import number
from ...optim.plan.results import Party
from ...report.closing.agreements import state_of
from ...report.closing.statements import statement_of
from ...report.dispatch_text import lines_for
from ...report.words.wording import SETTLEMENT_RULES
from ...tools.state.entries import account_of, own_account
from ...tools.state.result import Result, once_per_result
from ..effects import changes_between
from ..forms import capacity
from ..forms.firm import exchange_text, exchanges
from ..proposals import PlannedLoan, planned_loans
from ..visit import Json, Visit
from .parts import (
    account_of_items,
    amount_of,
    contact_of,
    day_of,
    days_with_work,
    task_of,
    tasks_by_day,
)
from .receipts import listing_of, receipt_of

LATEST_SHOWN = 20


def today(visit: Visit) -> Json:
    result = visit.result
    firm = visit.link.party
    issued = datetime.fromtimestamp(visit.link.issued).astimezone()
    since = max((each.time for each in visit.sent if each.action == "seen"), default=issued)
    changes = changes_between(visit.result_at(since), result)
    days = [day for day in days_with_work(result) if result.has_passed(day) and day != visit.today]
    past = [_day(day, visit) for day in days]
    return {
        "now": _day(visit.today, visit),
        "to_confirm": [day for day in past if not day["is_confirmed"]],
        "confirmed": [day for day in past if day["is_confirmed"] and day["exchanges"]],
        "changes": [change.sentence for change in changes if change.concerns(firm)],
        "changes_since": f"{since:%d %b, %H:%M}",
        "loans": [
            _loan(loan, visit)
            for loan in planned_loans(result).values()
            if firm in (loan.lender, loan.borrower)
        ],
    }


def coming(visit: Visit) -> Json:
    result = visit.result
    days = (day for day in days_with_work(result) if day > visit.today)
    return {"days": tasks_by_day(lines_for(visit.party, result), days, visit.link.party)}


def figures(visit: Visit) -> Json:
    result = visit.result
    region = result.case.region
    rows = capacity.rows_ahead(result, visit.link.party)
    drafts = [each for each in visit.sent if each.state == "draft"]
    return {
        "pools": {capacity.pool_key(row): capacity.pool_name(row, result) for row in rows},
        "figures": [
            {
                "pool": capacity.pool_key(row),
                "service": region.vocabulary.label(row.family),
                "place": region.place_name(row.location),
                "kind": row.quality,
                "days": days,
                "when": days_name(days),
                "capacity": row.capacity,
                "load": row.load,
                "texts": [number(row.capacity), number(row.load)],
                "unit": result.case.unit(row.family),
            }
            for row, days in capacity.equal_days(rows)
        ],
        "draft": receipt_of(drafts[-1], visit) if drafts else None,
    }


def money(visit: Visit) -> Json:
    result = visit.result
    own = statement_of(visit.party, result)
    accounts = result.settlement.accounts if result.settlement else ()
    saving = next(
        (
            each.shown_saving(result.case.currency)
            for each in accounts
            if each.firm == visit.link.party
        ),
        None,
    )
    rule = result.settlement.rule if result.settlement else result.settings.settlement
    return {
        "pays": account_of_items(own.pays, own.paid, result),
        "receives": account_of_items(own.bills, own.billed, result),
        "saving": None if saving is None else amount_of(saving, result),
        "rule": SETTLEMENT_RULES[rule],
    }


def sent(visit: Visit) -> Json:
    return {"sent": [listing_of(each, "firm") for each in visit.sent[::-1][:LATEST_SHOWN]]}


def _day(day: date, visit: Visit) -> Json:
    lines = lines_for(visit.party, visit.result, day)
    own = exchanges(visit, day)
    accounts = {*own, *(account for line in lines for account in line.task.accounts)}
    # A move from one host to another also rests on an agreement that is not this firm's.
    to_confirm = accounts & _accounts_of(visit.result)[visit.party]
    if any(not line.task.accounts for line in lines):
        to_confirm.add(own_account(visit.link.party))
    return {
        "day": day_of(day),
        "tasks": [task_of(line, visit.link.party) for line in lines],
        "exchanges": {id: exchange_text(promises, visit) for id, promises in own.items()},
        "is_confirmed": all(visit.result.is_done(account, day) for account in to_confirm),
    }


@once_per_result
def _accounts_of(result: Result) -> dict[Party, set[str]]:
    accounts: dict[Party, set[str]] = defaultdict(set)
    for promise in result.planned:
        for leg in promise.pair.legs:
            accounts[leg.holder.party].add(account_of(promise.pair))
    return accounts


def _loan(loan: PlannedLoan, visit: Visit) -> Json:
    result = visit.result
    lends = loan.lender == visit.link.party
    other = loan.borrower if lends else loan.lender
    undecided = (each for each in visit.sent if each.state in ("waiting", "due"))
    return {
        "id": loan.id,
        "version": loan.version,
        "lends": lends,
        "title": f"You lend to {other}" if lends else f"You borrow from {other}",
        "other": contact_of(Party(kind="firm", id=other), result),
        "lines": loan.lines,
        "charge": amount_of(loan.charge, result),
        "state_text": state_of(loan.id, result).words,
        "is_booked": loan.id in result.record.agreements,
        "is_agreed": loan.is_agreed_by(visit.link.party, visit.sent),
        "is_declined": any(loan.is_named(each.details.get("declines")) for each in undecided),
    }
