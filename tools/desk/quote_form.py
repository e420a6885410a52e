"""The quote in a typed answer, with what was left unsaid filled in from the request or the card."""

from collections.abc import Callable
from datetime import date, time
from typing import TYPE_CHECKING, Any, TypeVar

from ...files.values.typed import (
    parse_family,
    parse_location,
    parse_period,
    parse_quality,
    parse_share,
)
from ...market.bid import Offer
from ...market.commodity import Commodity
from ...market.errors import InputError, Problem
from ...market.region import days_name
from ...market.terms import Period, Terms
from ...runtime.config import validated
from ..state.messages import Answer, Request
from ..state.result import Result
from . import spoken

if TYPE_CHECKING:
    from .answer_form import AnswerForm

Parsed = TypeVar("Parsed")
_END_OF_DAY = time(23, 59, 59)
_CARD_FIELDS = {"family": "families", "location": "locations", "quality": "quality"}


class _Fields:
    """Parses a form's fields, and gathers the faults so that all are reported together."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def read(self, name: str, text: str, parse: Callable[[str], Parsed]) -> Parsed | None:
        try:
            return parse(text.strip()) if text.strip() else None
        except ValueError as error:
            self.fault(name, str(error))
            return None

    def fault(self, name: str, message: str) -> None:
        self.problems.append(Problem(message, column=name))


def read_quote(form: "AnswerForm", request: Request, result: Result) -> Answer:
    """The quote that a form gives in reply to `request`, or an InputError with every fault."""
    region, fields = result.case.region, _Fields()
    read = fields.read
    priced = read("price", form.price, lambda text: spoken.spoken_price(text, region))
    price, period = priced or (None, None)
    quantity = read("quantity", form.quantity, spoken.positive)
    unit_yield = read("yield", form.unit_yield, lambda text: spoken.positive(text, parse_share))
    named = [read("day", text, lambda text: spoken.spoken_days(text, result)) for text in form.days]
    terms = _terms(form, period, result, fields)
    what, assumed = _what_is_quoted(form, request, result, fields)
    for name in ("price", "quantity"):
        if not getattr(form, name).strip():
            fields.fault(name, "is missing. A quote needs it.")
    if quantity and terms.billed(1e-6 * quantity) > quantity * (1 + 1e-9):
        column = "minimum" if (terms.minimum or 0) > quantity else "lot"
        cause = "is above" if column == "minimum" else "makes the smallest order more than"
        fields.fault(column, f"{cause} the quantity. Correct one of them.")
    if fields.problems:
        raise InputError(fields.problems)

    has_terms = terms != Terms()
    if days := sorted({day for some in named for day in some or ()}):
        is_one_offer = has_terms or spoken.names_a_term(form.days, region)
        days_by_offer = [days] if is_one_offer else [[day] for day in days]
    else:
        days_by_offer = [days := _unsaid_days(request, what, terms.per, result)]
        if days != [commodity.day for commodity in request.commodities]:
            assumed.append(f"No days were given, so it holds on {days_name(days)}.")
    figures = {"provider": request.provider, "unit_price": price, "quantity": quantity}
    figures["unit_yield"] = unit_yield or 1.0
    offers = tuple(
        validated(Offer, figures | {"commodity": what._replace(day=day), "later_days": later}, None)
        for day, *later in days_by_offer
    )
    return Answer(
        provider=request.provider,
        outcome="quote" if any(map(request.is_met_by, offers)) else "other_quote",
        offers=offers,
        terms=terms if has_terms else None,
        assumed=tuple(assumed),
    )


def _terms(form: "AnswerForm", period: Period | None, result: Result, fields: _Fields) -> Terms:
    read, region = fields.read, result.case.region
    given: dict[str, Any] = {
        name: read(name, getattr(form, name), lambda text: spoken.spoken_fee(text, region))
        for name in ("fixed_fee", "move_fee", "in_fee", "out_fee")
    }
    if in_and_out := (given.pop("in_fee") or 0) + (given.pop("out_fee") or 0):
        if given["move_fee"]:
            fields.fault("move_fee", "is the in and out fees together. Give it, or give them.")
        given["move_fee"] = in_and_out
    for name in ("minimum", "lot"):
        given[name] = read(name, getattr(form, name), spoken.not_negative)
    given["block_days"] = read("block_days", form.block_days, spoken.whole_days)
    given["expires"] = read(
        "expires",
        form.expires,
        lambda text: spoken.spoken_time(text, result, whole_day_as=_END_OF_DAY),
    )
    per = read("per", form.per, parse_period)
    if per and period and per != period:
        fields.fault("per", f"is {per}, but the price is per {period}. Leave one of them out.")
    given["per"] = per or period
    return Terms(**{name: value for name, value in given.items() if value})


def _what_is_quoted(
    form: "AnswerForm", request: Request, result: Result, fields: _Fields
) -> tuple[Commodity, list[str]]:
    """The family, place and class, on no day yet, and what had to be assumed for them."""
    region, faults, assumed = result.case.region, len(fields.problems), []
    words = region.vocabulary
    read = {
        "family": fields.read("family", form.family, lambda t: parse_family(t, words)),
        "location": fields.read("location", form.location, lambda t: parse_location(t, region)),
        "quality": fields.read("quality", form.quality, lambda t: parse_quality(t, words)),
    }
    known = {name: value for name, value in read.items() if value}
    if cell := region.cell_by_id.get(known.get("location", "")):
        typed = form.location.strip()
        if typed.casefold() not in map(str.casefold, (cell.id, cell.name, *cell.aliases)):
            assumed.append(f"{typed} counts as {cell.name}.")
    need = request.need
    # The place and class of a whole need say nothing about a quote for another family.
    if need and (not request.days or known.get("family", need.family) == need.family):
        known = {name: getattr(need, name) for name in read} | known
    elif len(fields.problems) == faults:
        filled = _from_card(known, request.provider, result, fields)
        shown = {"family": words.label, "location": region.place_name, "quality": str}
        if filled:
            values = ", ".join(shown[name](value) for name, value in filled.items())
            assumed.append(f"Assumed: {values}.")
        known |= filled
    family, location, quality = (known.get(name, "") for name in read)
    return Commodity(family, location, date.min, quality), assumed


def _from_card(
    known: dict[str, str], provider: str, result: Result, fields: _Fields
) -> dict[str, str]:
    """Each missing field that has just one value which the pool trades and the card allows."""
    record, filled = result.record_by_id.get(provider), {}
    for name in (name for name in _CARD_FIELDS if name not in known):
        settled = (known | filled).items()
        fitting = (c for c in result.position if all(getattr(c, k) == v for k, v in settled))
        traded = {getattr(commodity, name) for commodity in fitting}
        stated = {claim.value for claim in record.claims(_CARD_FIELDS[name])} if record else set()
        values = sorted(traded & stated or traded)
        # A place is never guessed for a provider whose card puts it elsewhere.
        is_cell = name == "location" and not any(">" in value for value in values)
        is_elsewhere = is_cell and stated and not traded & stated
        if len(values) == 1 and not is_elsewhere:
            filled[name] = values[0]
        else:
            names = map(result.case.region.place_name, values) if name == "location" else values
            choices = f" Give one of: {', '.join([*names][:8])}." if values else ""
            fields.fault(name, f"is missing, and the provider's card does not settle it.{choices}")
    return filled


def _unsaid_days(request: Request, what: Commodity, per: Period, result: Result) -> list[date]:
    """The request's days. A quote for another need, or by the week for one day, runs to the end."""
    need, days = request.need, result.case.region.days
    if need and request.days and (need.family, need.quality) != (what.family, what.quality):
        need = None
    if need and (len(request.days) > 1 or per == "day"):
        return [commodity.day for commodity in request.commodities]
    first = need.day if need else min(result.today or days[0], days[-1])
    return [day for day in days if day >= first]
