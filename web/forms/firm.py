"""A firm's forms. Another firm's loan gets the same reply as one that is gone."""

from collections import defaultdict
from datetime import date

from ...market.errors import InputError
from ...market.fields import Field
from ...market.region import day_name, days_name
from ...market.text import number
from ...optim.plan.commitments import Promise
from ...report.words.wording import in_units, kind_name, party_name
from ...tools.desk.confirming import ALL, Confirm
from ...tools.desk.endings import Cancel, Short
from ...tools.desk.spoken import Days
from ...tools.state.entries import account_of, is_loan
from ..inbox import CheckedForm, Move
from ..proposals import CHANGED, PlannedLoan, planned_loans
from ..visit import Visit
from . import capacity
from .form import Form, fault

_LOAN = Field("Loan", "Its id.")
_DAY = Field("Day", "A day that has passed, or today.", "days")
_SOURCE = Field("Which", "The id of a loan or a quote of that day.", aliases=("id",))
_REALLY = Field("How many it really was", "In all, on that day. 0 if there was none.", "quantity")


def seen(visit: Visit) -> CheckedForm:
    """Later changes are told from here."""
    _check_version(visit, str(len(visit.result.rounds)))
    return CheckedForm("seen", "Has seen the changes to the plan.", state="noted")


def agree(visit: Visit) -> CheckedForm:
    loan = _loan(visit)
    details = {"loan": loan.id, "amounts": loan.amounts}
    return CheckedForm("agree", f"Agrees to {_in_words(loan)}.", details, "noted")


def refuse(visit: Visit) -> CheckedForm:
    """A lender's word is enough, unless the loan is booked. Otherwise the coordinator decides."""
    loan = _loan(visit)
    is_booked = loan.id in visit.result.record.agreements
    is_enough = visit.link.party == loan.lender and not is_booked
    earlier = [
        s for s in visit.sent if (s.state, s.details.get("declines")) == ("waiting", loan.id)
    ]
    return CheckedForm(
        "refuse",
        f"Declines {_in_words(loan)}.{' It is booked.' if is_booked else ''}",
        {"declines": loan.id},
        "due" if is_enough else "waiting",
        tuple(Move(each.number, "waiting", "replaced") for each in earlier),
        Cancel(names=(loan.id,)),
    )


def confirm(visit: Visit) -> CheckedForm:
    days = _days(visit)
    if visit.today in days.dates:  # A day that has passed can no longer change.
        _check_version(visit, str(len(visit.result.rounds)))
    asks = Confirm(names=(ALL,), days=days, firm=visit.link.party)
    return CheckedForm("confirm", f"All went as listed on {days_name(days.dates)}.", asks=asks)


def short(visit: Visit) -> CheckedForm:
    """The firm gives its own amount. A provider's bill rests on it, so the coordinator checks."""
    result = visit.result
    days = _days(visit)
    day = days.dates[0]
    if len(days.dates) > 1 or (day > visit.today and not result.is_over):
        raise fault("day", "must be one day that has passed, or today.")
    id = visit.text("short")
    if not (own := exchanges(visit, day).get(id)):
        raise fault("short", f"is nothing that you gave or took on {day_name(day)}. Pick one.")
    really = Short.read({"short": id, "quantity": visit.typed.get("quantity")}, result).quantity
    planned = sum(promise.quantity for promise in own)
    if really >= planned:
        raise fault("quantity", f"is not less than the {number(planned)} that were planned.")
    everyones = (p.quantity for p in result.planned if (account_of(p.pair), p.day) == (id, day))
    bid = next((bid for bid in result.bids if bid.id == id), None)
    left = (sum(everyones) - planned + really) / (bid.unit_yield if bid else 1.0)
    asks = Short(name=id, quantity=max(left, 0.0), days=days, firm=visit.link.party)
    summary = f"On {day_name(day)} it was {number(really)}, not {exchange_text(own, visit)}."
    return CheckedForm("short", summary, state="waiting" if bid else "due", asks=asks)


def exchanges(visit: Visit, day: date) -> dict[str, list[Promise]]:
    """What the firm lends, borrows or takes of a quote on that day, by the loan's or quote's id."""
    found = defaultdict(list)
    for promise in (promise for promise in visit.result.planned if promise.day == day):
        giver, taker, _ = promise.pair
        if visit.party in (giver.party, taker.party) and (giver.bid or is_loan(promise.pair)):
            found[account_of(promise.pair)].append(promise)
    return found


def exchange_text(promises: list[Promise], visit: Visit) -> str:
    """'40 pallets of frozen storage from Birch'."""
    result = visit.result
    giver, taker, commodity = promises[0].pair
    units = in_units(sum(p.quantity for p in promises), result.case.unit(commodity.family))
    is_giver = giver.party == visit.party
    other = f"for {taker.party.id}" if is_giver else f"from {party_name(giver.party, result)}"
    return f"{units} of {kind_name(commodity, result)} {other}"


def _days(visit: Visit) -> Days:
    """The day after the last is no day of the case, yet goods come back on it."""
    if not visit.texts("day"):
        raise fault("day", f"is missing. {_DAY.help}")
    last = visit.result.case.region.days[-1]
    if visit.text("day") == str(after := date.fromordinal(last.toordinal() + 1)):
        return Days((after,))
    days = Confirm.read({"confirm": ALL, "day": visit.typed["day"]}, visit.result).days
    assert days is not None
    return days


def _loan(visit: Visit) -> PlannedLoan:
    loan = planned_loans(visit.result).get(visit.text("loan"))
    if not loan or visit.link.party not in (loan.lender, loan.borrower):
        raise InputError(CHANGED)
    _check_version(visit, loan.version)
    return loan


def _check_version(visit: Visit, version: str) -> None:
    if visit.text("version") not in ("", version):
        raise InputError(CHANGED)


def _in_words(loan: PlannedLoan) -> str:
    return f"the loan from {loan.lender} to {loan.borrower}: {'; '.join(loan.lines)}"


FORMS = {
    "confirm": Form(
        "All went as listed",
        "Confirm your tasks of one day. What they cost is then owed.",
        confirm,
        {"day": _DAY},
        ("day",),
    ),
    "short": Form(
        "Send the correction",
        "Say that a loan or a provider gave less on one day than was planned.",
        short,
        {"short": _SOURCE, "quantity": _REALLY, "day": _DAY},
        ("short", "quantity", "day"),
    ),
    "agree": Form(
        "Agree", "Agree to one loan. That books nothing.", agree, {"loan": _LOAN}, ("loan",)
    ),
    "refuse": Form("Decline this loan", "Decline one loan.", refuse, {"loan": _LOAN}, ("loan",)),
    "seen": Form("We have seen this", "Clear the list of changes to the plan.", seen),
    **capacity.FORMS,
}
