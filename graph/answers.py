"""A person's answers: read from what they typed, and checked before they use a contact."""

from collections.abc import Callable
from datetime import datetime, time
from typing import TypeVar, get_args

from ..market.bid import Offer, Terms
from ..market.commodity import Commodity
from ..market.config import validated
from ..market.errors import InputError, Problem, suggest
from ..market.files.days import orders_in, settled_day
from ..market.files.values import (
    parse_day,
    parse_family,
    parse_location,
    parse_number,
    parse_quality,
)
from ..market.model import Frozen
from ..market.region import Region
from ..tools.messages import Answer, Outcome, Request
from .result import Result

Parsed = TypeVar("Parsed")


class AnswerForm(Frozen):
    """An answer as text, from flags, a file or a dialog. A blank key part means 'as asked'."""

    provider: str = ""
    outcome: str = ""
    price: str = ""
    quantity: str = ""
    family: str = ""
    location: str = ""
    days: tuple[str, ...] = ()
    quality: str = ""
    unit_yield: str = ""
    minimum: str = ""
    fixed_fee: str = ""
    expires: str = ""
    note: str = ""


_QUOTE_FIELDS = [
    name for name in AnswerForm.model_fields if name not in ("provider", "outcome", "note")
]


def read_answer(form: AnswerForm, result: Result) -> Answer:
    """Raises an InputError that lists every field at fault."""
    request = asked_provider(form.provider, result)
    quoted = [name for name in _QUOTE_FIELDS if getattr(form, name)]
    outcome = "_".join(form.outcome.casefold().replace("-", " ").split())
    if not outcome and not quoted:
        raise InputError("The answer is empty. Give a price and a quantity, or an outcome.")
    if outcome in ("", "quote", "other_quote"):
        return _read_quote(form, request, result)
    if outcome not in get_args(Outcome):
        remedy = suggest(outcome, get_args(Outcome))
        raise InputError([Problem(f"{form.outcome!r} is not known. {remedy}", column="outcome")])
    if quoted:
        message = f"belongs to a quote, but the outcome is {outcome}. Leave one of them out."
        raise InputError([Problem(message, column=name) for name in quoted])
    fields = {"provider": request.provider, "outcome": outcome, "note": form.note}
    return Answer.model_validate(fields)


def asked_provider(text: str, result: Result) -> Request:
    """The request to the provider of that id or name; if blank, the only open request."""
    progress = result.progress
    if not text.strip():
        if len(progress.requests) == 1:
            return next(iter(progress.requests.values()))
        waiting = f"Open requests: {', '.join(progress.requests) or 'none'}."
        raise InputError([Problem(f"say who answered. {waiting}", column="provider")])
    if request := progress.request_to(text.strip()):
        return request
    asked = [*progress.requests.values(), *(c.request for c in progress.contacts.values())]
    named = [
        request
        for request in asked
        if text.strip().casefold()
        in (request.provider.casefold(), result.provider_name(request.provider).casefold())
    ]
    if len(named) == 1:
        return named[0]
    cause = "names several providers" if named else "has not been asked"
    remedy = f"Open requests: {', '.join(progress.requests) or 'none'}."
    raise InputError([Problem(f"{text!r} {cause}. Give the id. {remedy}", column="provider")])


def check_answer(answer: Answer, result: Result, *, correct: bool) -> None:
    if not result.live:
        raise InputError(
            "This run answers its own contacts from the case's offers. "
            "To answer by hand, run the case without its offers table."
        )
    if result.progress.request_to(answer.provider) is None:
        raise InputError(f"{answer.provider!r} has not been asked. Answer an open request.")
    earlier = result.progress.contacts.get(answer.provider)
    if earlier and earlier.answer.outcome != "no_answer" and not correct:
        raise InputError(
            f"{answer.provider} has already answered. To replace that answer, "
            "mark this one as a correction (--correct)."
        )
    if bool(answer.offers) != (answer.outcome in ("quote", "other_quote")):
        raise InputError("A quote needs at least one offer, and no other outcome may have one.")
    for offer in answer.offers:
        if offer.provider != answer.provider:
            raise InputError(f"An offer from {offer.provider} is in {answer.provider}'s answer.")
        if offer.commodity not in result.position:
            key = " ".join(offer.commodity.columns().values())
            raise InputError(
                f"No firm in this pool trades {key}, so a quote for it cannot be used. Check "
                "its family, location, day and class, or record 'not eligible' with a note."
            )


def _read_quote(form: AnswerForm, request: Request, result: Result) -> Answer:
    region, need = result.case.region, request.need
    problems: list[Problem] = []

    def read(name: str, text: str, parse: Callable[[str], Parsed]) -> Parsed | None:
        try:
            return parse(text) if text.strip() else None
        except ValueError as error:
            problems.append(Problem(str(error), column=name))
            return None

    required = ("price", "quantity") if need else _QUOTE_FIELDS[:6]
    problems += [
        Problem("is missing. A quote needs it.", column=name)
        for name in required
        if not "".join(getattr(form, name)).strip()
    ]
    price = read("price", form.price, _not_negative)
    quantity = read("quantity", form.quantity, _positive)
    unit_yield = read("yield", form.unit_yield, _positive) or 1.0
    family = read("family", form.family, parse_family) or (need and need.family)
    location = read("location", form.location, lambda text: parse_location(text, region))
    quality = read("quality", form.quality, parse_quality) or (need and need.quality)
    days = [read("day", day, lambda text: parse_day(text, region)) for day in form.days]
    terms = {
        "minimum": read("minimum", form.minimum, _not_negative) or None,
        "fixed_fee": read("fixed_fee", form.fixed_fee, _not_negative) or None,
        "expires": read("expires", form.expires, lambda text: _moment(text, region)),
    }
    if quantity and (terms["minimum"] or 0) > quantity:
        problems.append(Problem("is above the quantity. Correct one of them.", column="minimum"))
    if problems:
        raise InputError(problems)
    offers = tuple(
        validated(
            Offer,
            {
                "provider": request.provider,
                "commodity": (family, location or (need and need.location), day, quality),
                "unit_price": price,
                "quantity": quantity,
                "unit_yield": unit_yield,
            },
            None,
        )
        for day in sorted(set(filter(None, days))) or [need and need.day]
    )
    return Answer(
        provider=request.provider,
        outcome="quote" if _answers(need, offers) else "other_quote",
        offers=offers,
        terms=Terms(**terms) if any(terms.values()) else None,
        note=form.note,
    )


def _answers(need: Commodity | None, offers: tuple[Offer, ...]) -> bool:
    return any(need in (None, offer.commodity) for offer in offers)


def _not_negative(text: str) -> float:
    if (value := parse_number(text)) < 0:
        raise ValueError(f"{text!r} is negative. Give 0 or more.")
    return value


def _positive(text: str) -> float:
    if (value := parse_number(text)) <= 0:
        raise ValueError(f"{text!r} is not above 0. Give a positive number.")
    return value


def _moment(text: str, region: Region) -> datetime:
    """In the local time zone unless it names another. A bare date lasts to its end."""
    text = text.strip()
    try:
        if ":" in text:
            return datetime.fromisoformat(text).astimezone()
        day = settled_day(text, region.days, orders_in([text], region.days))
        return datetime.combine(day, time(23, 59, 59)).astimezone()
    except (ValueError, OverflowError):
        raise ValueError(
            f"{text!r} is not a time, or could be two. Write it like 2027-01-11 14:30."
        ) from None
