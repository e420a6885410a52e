"""A provider's page. It shows no firm, no other quote, and nothing of what the pool would pay."""

from collections.abc import Iterable
from typing import Any

from ..files.tables.corrections import corrected
from ..files.values.day_lists import parse_days
from ..index.display import value_name
from ..market.commodity import built_in_first
from ..market.errors import InputError, Problem
from ..market.provider import OfferKey
from ..market.region import Region, days_name
from ..market.text import printable
from ..report.words.wording import quote_text
from ..tools.desk.answer_form import AnswerForm, read_answer, with_own_terms
from ..tools.desk.bookings import has_past
from ..tools.desk.call_sheet import call_sheet
from ..tools.state.result import Result
from .inbox import CheckedForm
from .visit import Pages, Visit, sample_days, template

_QUOTE_FIELDS = (
    *("price", "quantity", "per", "family", "location", "quality", "day", "minimum", "lot"),
    *("block_days", "fixed_fee", "move_fee", "expires", "note"),
)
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
        sample_days=sample_days(region),
        ask=request and call_sheet(request, result).ask,
        has_need=bool(request and request.need),
        is_open=id in result.open_requests,
        quotes=[(quote_text(bid, result), bool(bid.conditions.booked)) for bid in bids],
        unverified=[s for s in quotes if s.state in ("waiting", "due")],
        is_bound=_is_bound(visit),
        filled=filled,
        choices=_choices(result),
        card=provider.description,
        reading=_reading(result, id),
        registered=_in_words(provider.registration or (), region),
        has_nothing=provider.registration == (),
    )
    return printable(html)


def quote(visit: Visit) -> CheckedForm:
    """A quote. It replaces the provider's earlier ones, unless it is marked as a further one."""
    result, adds = visit.result, visit.field("add") == "yes"
    typed = {name: visit.field(name) for name in _QUOTE_FIELDS}
    fixed = {"provider": visit.link.party, "outcome": "quote", "day": typed["day"] or None}
    answer = read_answer(AnswerForm.of(typed | fixed), result)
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
        {"answer": answer.model_dump(mode="json"), "adds": adds, "typed": typed},
        "waiting" if visit.settings.verify_quotes else "due",
        replaces=() if adds else ("quote",),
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
    answer = {"provider": id, "outcome": outcome, "note": visit.field("note")}
    summary = "Does not offer this." if cannot else "Declines the request."
    return CheckedForm("decline", summary + _note(visit), {"answer": answer}, replaces=("quote",))


def withdraw(visit: Visit) -> CheckedForm:
    """All the provider's quotes are taken back. Only the coordinator can end a booking."""
    if _is_bound(visit):
        summary = "Asks to withdraw its quotes, and to cancel the booking."
        return CheckedForm("withdraw", summary, state="waiting", replaces=("quote", "withdraw"))
    return CheckedForm("withdraw", "Withdraws its quotes.", replaces=("quote",))


def register(visit: Visit) -> CheckedForm:
    """One more thing that the provider could supply. A part that is left blank means any."""
    region, choices = visit.result.case.region, _choices(visit.result)
    parts: dict[str, Any] = {name: visit.field(f"offer_{name}") or None for name in choices}
    problems = [
        Problem("is not one of the choices. Pick one.", column=f"offer_{name}")
        for name, value in parts.items()
        if value not in choices[name] and (value or name == "family")
    ]
    days: list[Any] = [None]
    try:
        if text := visit.field("offer_day"):
            days = [day for day in parse_days(text, region.days) if day in region.days]
        if not days:
            raise ValueError(f"are all outside {days_name(region.days)}. Name days within it.")
    except ValueError as error:
        problems.append(Problem(str(error), column="offer_day"))
    if problems:
        raise InputError(problems)
    if parts["location"] and (">" in parts["location"]) != (
        region.vocabulary.family(parts["family"]).on_lanes
    ):
        raise InputError("Transport runs on a route, and all else is in a town. Change the place.")
    keys = [OfferKey(**parts, day=day) for day in days]
    details = {"keys": [key.model_dump(mode="json") for key in keys]}
    return CheckedForm("register", f"Could supply {_in_words(keys, region)[0]}.", details)


def unregister(visit: Visit) -> CheckedForm:
    """Clears the registration, or confirms that the provider has nothing."""
    has_nothing = visit.field("nothing") == "yes"
    summary = "Has nothing to offer." if has_nothing else "Clears its registration."
    return CheckedForm("unregister", summary, {"has_nothing": has_nothing})


def correct(visit: Visit) -> CheckedForm:
    """The provider sets right how its card was read."""
    words = {name: text for name in _READ_AS if (text := visit.field(name))}
    if not words:
        raise InputError("Nothing is filled in. Fill in the lines that we have wrong.")
    case = visit.result.case
    corrected(case.provider_by_id[visit.link.party], words, case.region)
    said = "; ".join(f"{name} to “{text}”" for name, text in words.items())
    return CheckedForm("correct", f"Corrects its {said}.", {"words": words})


def _note(visit: Visit) -> str:
    return f" Note: “{visit.field('note')}”" if visit.field("note") else ""


def _is_bound(visit: Visit) -> bool:
    bids = visit.result.live_bids(visit.link.party)
    return any(bid.conditions.booked or has_past(visit.result, bid) for bid in bids)


def _choices(result: Result) -> dict[str, dict[str, str]]:
    """The services, places and classes that the pool trades, each with its name."""
    region, traded = result.case.region, result.catalogue.commodities
    families = sorted({c.family for c in traded}, key=built_in_first)
    places = sorted({c.location for c in traded}, key=lambda place: (">" in place, place))
    return {
        "family": {family: region.vocabulary.label(family) for family in families},
        "location": {place: region.place_name(place) for place in places},
        "quality": {name: name for name in region.vocabulary.classes},
    }


def _units(result: Result, asked: str | None) -> str:
    """'pallets for storage, hours for handling', with the family that is asked for first."""
    labels = _choices(result)["family"]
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
