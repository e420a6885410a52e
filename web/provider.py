"""A provider's page. It shows no firm, no other quote, and nothing of what the pool would pay."""

from collections.abc import Iterable
from typing import Any, TypeVar

from ..index.display import value_name
from ..market.errors import InputError
from ..market.provider import OfferKey
from ..market.region import Region, days_name
from ..market.terms import TERMS
from ..market.text import printable
from ..report.words.wording import quote_text
from ..tools.desk.answers import Answers, is_bound, with_own_terms
from ..tools.desk.call_sheet import call_sheet
from ..tools.desk.endings import Cancel
from ..tools.desk.listings import Correct, Register, Unregister
from ..tools.desk.reply import QUOTE_FIELDS, Reply
from ..tools.desk.spoken import choices
from ..tools.state.result import Result
from .inbox import CheckedForm
from .visit import Pages, Visit, template

Own = TypeVar("Own", Register, Unregister, Correct)

_READ_AS = {"services": "families", "places": "locations", "days": "days", "classes": "quality"}
"""Each field of the correction form, and the field of the record that it replaces."""
_NOT_NEEDED = "The pool cannot use that service in that place and class, on those days."


def page(visit: Visit) -> str:
    """The request, the provider's own answers, and its forms."""
    result, id = visit.result, visit.link.party
    provider, request = result.case.provider_by_id[id], result.request_to(id)
    sent, region = visit.inbox.sent_by("provider", id), result.case.region
    quotes = [s for s in sent if s.action == "quote"]
    filled = {k: v for k, v in quotes[-1].details["typed"].items() if v} if quotes else {}
    if request and request.need:
        filled = request.need.columns() | {"day": ""} | filled
    bids = result.live_bids(id)
    html = template("provider").render(
        visit.page_values(),
        name=result.provider_name(id),
        contact=visit.settings.contact,
        currency=result.case.currency,
        units=_units(result, request.need.family if request and request.need else None),
        period=days_name(region.days),
        forms={action.verb: action.form() for action in (Reply, Register, Correct)},
        terms=[name for name in TERMS if name != "per"],
        ask=request and call_sheet(request, result).ask,
        has_need=bool(request and request.need),
        is_open=id in result.open_requests,
        quotes=[(quote_text(bid, result), bool(bid.conditions.booked)) for bid in bids],
        unverified=[s for s in quotes if s.state in ("waiting", "due")],
        is_bound=_is_bound(visit),
        filled=filled,
        choices=lambda field: choices(field, result),
        card=provider.description,
        reading=_reading(result, id),
        registered=_in_words(provider.registration or (), region),
        has_nothing=provider.registration == (),
    )
    return printable(html)


def quote(visit: Visit) -> CheckedForm:
    """A quote. It replaces the provider's earlier ones, unless it is marked as a further one."""
    result, adds = visit.result, visit.field("add") == "yes"
    typed = {name: visit.field(name) for name in (*QUOTE_FIELDS, "note")}
    fixed = {"provider": visit.link.party, "outcome": "quote"}
    answer = Reply.read(typed | fixed, result).answer(result)
    if not all(any(c in result.position for c in o.commodities) for o in answer.offers):
        raise InputError(f"{_NOT_NEEDED} Change one of them, or decline and leave a note.")
    if _is_bound(visit) and not adds:
        raise InputError(
            "Your quote is booked, so it cannot be changed here. Send this as a further quote, "
            "or ring the coordinator."
        )
    words = "; ".join(quote_text(offer, result) for offer in with_own_terms(answer))
    return CheckedForm(
        "quote",
        f"{'Further quote' if adds else 'Quote'}: {words}.{_note(visit)}",
        {"adds": adds, "typed": typed},
        "waiting" if visit.settings.verify_quotes else "due",
        replaces=() if adds else ("quote",),
        asks=Answers(answers=(answer,), add=adds, correct=not adds),
    )


def decline(visit: Visit) -> CheckedForm:
    """The provider does not quote for the request."""
    result = visit.result
    id = visit.link.party
    if result.live_bids(id):
        raise InputError("You have quoted. Withdraw that quote instead.")
    if not result.request_to(id):
        raise InputError("You have not been asked for anything, so there is nothing to decline.")
    cannot = visit.field("why") == "not_eligible"
    outcome = "not_eligible" if cannot else "declined"
    said = {"provider": id, "outcome": outcome, "note": visit.field("note")}
    asks = Answers(answers=(Reply.read(said, result).answer(result),), correct=True)
    summary = "Does not offer this." if cannot else "Declines the request."
    return CheckedForm("decline", summary + _note(visit), replaces=("quote",), asks=asks)


def withdraw(visit: Visit) -> CheckedForm:
    """All the provider's quotes are taken back. Only the coordinator can end a booking."""
    asks = Cancel(names=(visit.link.party,))
    if _is_bound(visit):
        summary = "Asks to withdraw its quotes, and to cancel the booking."
        replaces = ("quote", "withdraw")
        return CheckedForm("withdraw", summary, state="waiting", replaces=replaces, asks=asks)
    return CheckedForm("withdraw", "Withdraws its quotes.", replaces=("quote",), asks=asks)


def register(visit: Visit) -> CheckedForm:
    asks = _read(Register, visit)
    (words,) = _in_words(asks.offer_keys(visit.result), visit.result.case.region)
    return CheckedForm("register", f"Could supply {words}.", asks=asks)


def unregister(visit: Visit) -> CheckedForm:
    asks = _read(Unregister, visit)
    summary = "Has nothing to offer." if asks.nothing else "Clears its registration."
    return CheckedForm("unregister", summary, asks=asks)


def correct(visit: Visit) -> CheckedForm:
    asks = _read(Correct, visit).replace(note="the provider, through its link")
    asks.changed(visit.result.case.provider_by_id[asks.provider], visit.result)
    said = "; ".join(f"{name} to “{text}”" for name, text in asks.words.items())
    return CheckedForm("correct", f"Corrects its {said}.", asks=asks)


def _read(action: type[Own], visit: Visit) -> Own:
    typed = {name: visit.field(name) for name in action.form()}
    return action.read(typed | {"provider": visit.link.party}, visit.result)


def _note(visit: Visit) -> str:
    return f" Note: “{visit.field('note')}”" if visit.field("note") else ""


def _is_bound(visit: Visit) -> bool:
    return is_bound(visit.link.party, visit.result)


def _units(result: Result, asked: str | None) -> str:
    """'pallets for storage, hours for handling', with the family that is asked for first."""
    labels = choices(Register.form()["family"], result)
    families = sorted(labels, key=lambda family: family != asked)
    return ", ".join(f"{result.case.unit(family)} for {labels[family]}" for family in families)


def _reading(result: Result, provider: str) -> dict[str, str]:
    record, region, reading = result.record_by_id[provider], result.case.region, {}
    for name, field in _READ_AS.items():
        values = [claim.value for claim in record.claims(field)]
        names = ", ".join(value_name(field, value, region) for value in values)
        reading[name] = (days_name(values) if field == "days" else names) or "not stated"
    return reading


def _in_words(keys: Iterable[OfferKey], region: Region) -> list[str]:
    """'frozen storage, Jennings, 13–19 Sep' for each group of keys that differ only in the day."""
    days: dict[str, list[Any]] = {}
    for key in keys:
        service = region.vocabulary.label(key.family) if key.family else "capacity"
        place = region.place_name(key.location) if key.location else "any place"
        days.setdefault(f"{key.quality or ''} {service}, {place}".strip(), []).append(key.day)
    return [f"{what}, {'any day' if None in on else days_name(on)}" for what, on in days.items()]


PAGES = Pages(
    page, {f.__name__: f for f in (quote, decline, withdraw, register, unregister, correct)}, {}
)
