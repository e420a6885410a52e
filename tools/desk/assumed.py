"""What a quote leaves unsaid, filled in from the request or the provider's card."""

from collections.abc import Container, Mapping
from datetime import date

from ...files.tables.quote_places import provider_place, quote_place
from ...market.commodity import Commodity, Family
from ...market.errors import InputError, Problem
from ...market.region import Cell, Region
from ...market.terms import Period
from ..state.messages import Request
from ..state.result import Result
from .towns import is_within_reach

_CARD_FIELDS = {"family": "families", "location": "locations", "quality": "quality"}
_MOST_SHOWN = 8


def what_is_quoted(
    given: Mapping[str, str], request: Request, result: Result
) -> tuple[Commodity, Cell | None, list[str]]:
    """The family, place and class, on no day yet; the provider's own town; what was assumed."""
    region = result.case.region
    known = {name: value for name, value in given.items() if value}
    assumed = []
    need = request.need
    if typed := known.get("location"):
        try:
            region, known["location"] = quote_place(typed, region)
        except ValueError as error:
            raise InputError([Problem(str(error), column="location")]) from None
        cell = region.cell_by_id.get(known["location"])
        names = (cell.id, cell.name, *cell.aliases) if cell else ()
        if cell and typed.casefold() not in map(str.casefold, names):
            assumed.append(f"{typed} counts as {cell.name}.")
    elif own := _own_town(known.get("family") or family_meant(request, result), request, result):
        region, known["location"] = own
        if not need or need.location != known["location"]:
            name = region.place_name(known["location"])
            assumed.append(f"No place was given, so it is at the provider's own site, {name}.")
    site = region.cell_by_id.get(known.get("location", ""))
    site = site if site and site.is_providers else None
    # The place and class of a whole need say nothing about a quote for another family.
    if need and (not request.days or known.get("family", need.family) == need.family):
        known = {name: getattr(need, name) for name in _CARD_FIELDS} | known
    else:
        settled = {name: value for name, value in known.items() if name != "location" or not site}
        if filled := _from_card(settled, known.keys(), request.provider, result):
            label = region.vocabulary.label
            shown = {"family": label, "location": region.place_name, "quality": str}
            assumed.append(f"Assumed: {', '.join(shown[name](filled[name]) for name in filled)}.")
            known |= filled
    what = Commodity(known["family"], known["location"], date.min, known["quality"])
    return what, site, assumed


def _own_town(family: Family | None, request: Request, result: Result) -> tuple[Region, str] | None:
    """Where the directory puts the provider, if goods would have to be hauled there."""
    region = result.case.region
    provider = result.case.provider_by_id.get(request.provider)
    if not (family and provider) or region.vocabulary.family(family).on_lanes:
        return None
    found = provider_place(provider, region)
    if found is None or not found[0].cell_by_id[found[1]].is_providers:
        return None
    return found if is_within_reach(found[0].cell_by_id[found[1]], result.case, family) else None


def family_meant(request: Request | None, result: Result) -> Family | None:
    """The family of a quote that names none, if that is clear before its place is known."""
    if request and request.need:
        return request.need.family
    record = result.record_by_id.get(request.provider) if request else None
    traded = {commodity.family for commodity in result.position}
    stated = {claim.value for claim in record.claims("families")} if record else set()
    families = traded & stated or traded
    return families.pop() if len(families) == 1 else None


def unsaid_days(request: Request, what: Commodity, per: Period, result: Result) -> list[date]:
    """The request's days. A quote for another need, or by the week for one day, runs to the end."""
    need = request.need
    days = result.case.region.days
    if need and request.days and (need.family, need.quality) != (what.family, what.quality):
        need = None
    if need and (len(request.days) > 1 or per == "day"):
        return [commodity.day for commodity in request.commodities]
    first = need.day if need else min(result.today or days[0], days[-1])
    return [day for day in days if day >= first]


def _from_card(
    known: dict[str, str], given: Container[str], provider: str, result: Result
) -> dict[str, str]:
    """Each missing field that has just one value which the pool trades and the card allows."""
    record = result.record_by_id.get(provider)
    filled: dict[str, str] = {}
    problems = []
    for name in (name for name in _CARD_FIELDS if name not in given):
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
            choices = f" Give one of: {', '.join([*names][:_MOST_SHOWN])}." if values else ""
            message = f"is missing, and the provider's card does not settle it.{choices}"
            problems.append(Problem(message, column=name))
    if problems:
        raise InputError(problems)
    return filled
