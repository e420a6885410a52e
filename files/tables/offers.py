"""Providers' hidden offers. Readers, the index and search policies never import this."""

from pathlib import Path

from ...market.bid import Offer
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.errors import suggest
from ...market.provider import Provider
from ...market.region import Region
from ...market.terms import Terms
from ...runtime.config import Config
from ..entry import Entry, as_quotes, refuse_repeats
from ..findings import Findings, Warn, quoted
from ..schema import TABLES, TERM_COLUMNS
from ..values.day_lists import OpenDays
from ..values.parsing import Parsing
from ..values.words import plain
from .directory import ids_by_name
from .prices import traded_commodities
from .quote_places import provider_place, quote_place
from .reading import CaseReading

_MOST_IDS_TO_SEARCH = 3_000


def load_offers(
    path: str | Path, case: Case, *, config: Config | None = None, warn: Warn | None = None
) -> tuple[Offer, ...] | None:
    """The hidden offers. None if there is no offers table, so that a person answers.

    Args:
        path: The folder or workbook of the case.
        case: What `load_case` read from it.
        config: As for `load_case`.
        warn: Is called with each warning.
    """
    findings = Findings()
    reading = CaseReading(path, config, findings)
    findings.warnings.clear()  # Those of case.yaml were given with the case.
    offers = read_offers(reading, case)
    findings.conclude(warn)
    return offers


def read_offers(reading: CaseReading, case: Case) -> tuple[Offer, ...] | None:
    """As `load_offers`, but faults are left in `reading.findings`."""
    if not reading.source.has("offers"):
        return None
    findings = reading.findings
    is_case_sound = not findings.errors
    parsing = _QuoteParsing(reading)
    entries = as_quotes(reading.table("offers", parsing=parsing), findings)
    if case.providers or is_case_sound:
        _resolve_providers(entries, case, findings)
    for entry in (entry for entry in entries if "location" not in entry.values):
        parsing.place_at_provider(entry, case.provider_by_id.get(entry.values.get("provider", "")))
    case = case.with_cells(parsing.with_towns.cells)
    refuse_repeats(entries, tuple(column.name for column in TABLES["offers"]), "offer", findings)
    traded = traded_commodities(case) if is_case_sound else None
    offers = []
    for entry in entries:
        offer = _offer(entry, case.region, findings)
        if offer is None or not is_case_sound:
            continue
        # The days in the case come first, since their cause says more.
        commodities = sorted(offer.commodities, key=lambda c: c.day not in case.region.days)
        if all(_why_absent(commodity, case, traded) for commodity in commodities):
            cause = _why_absent(commodities[0], case, traded)
            findings.warn(entry.problem(None, f"{cause}, so this offer is ignored."))
        else:
            offers.append(offer)
    return tuple(offers)


class _QuoteParsing(Parsing):
    """Unlike any other place, a quote's may be a town of its own.

    Attributes:
        with_towns: The case's region, with each such town that has been read.
    """

    def __init__(self, reading: CaseReading) -> None:
        head = reading.head
        super().__init__(head.region, head.currency, reading.findings, head.conventions)
        self.with_towns = head.region

    def _location(self, text: str, *, is_lane: bool | None = None) -> str:
        if not self.with_towns.cells:
            return text
        self.with_towns, location = quote_place(text, self.with_towns)
        return location

    def place_at_provider(self, entry: Entry, provider: Provider | None) -> None:
        """Gives a row with no location that of its provider's own site."""
        region = self.with_towns
        if entry.faults or provider is None or not region.cells:
            entry.faults += ("location",)
        elif region.vocabulary.family(entry.values["family"]).on_lanes:
            entry.fault("location", "is missing. Write it as origin>destination.", self._findings)
        elif found := provider_place(provider, region):
            self.with_towns, entry.values["location"] = found
            message = f"is blank, and is read as {found[1]}, the site of {provider.name}."
            self._findings.note(entry.problem("location", message))
        else:
            cause = f"is missing, and the site of {provider.name} is not known"
            remedy = "Fill it in, or give the provider's city in the directory."
            entry.fault("location", f"{cause}. {remedy}", self._findings)


def _offer(entry: Entry, region: Region, findings: Findings) -> Offer | None:
    values = dict(entry.values)
    days = values.pop("day", region.days)
    if not days:
        return None
    values["open_ended"] = isinstance(days, OpenDays)
    if (cell := region.cell_by_id.get(values.get("location", ""))) and cell.is_providers:
        values["site"] = cell
    values["day"] = days[0]
    values["later_days"] = days[1:]
    commodity = [values.pop(field) for field in Commodity._fields if field in values]
    if len(commodity) == len(Commodity._fields):
        values["commodity"] = commodity
    values["unit_yield"] = values.pop("yield", 1.0)
    stated = {name: values.pop(column.name, None) for name, column in TERM_COLUMNS.items()}
    # A planner writes 0 for a term that does not apply. No notice is a term like any other.
    given = {
        name: value
        for name, value in stated.items()
        if value or (name == "notice_days" and value is not None)
    }
    if stated["move_limit"] == 0:
        message = "is 0, so nothing could go in. Give the most for a day, or leave it blank."
        entry.fault("move_limit", message, findings)
    if given and (terms := entry.build(Terms, given, findings)) != Terms():
        values["terms"] = terms
    return entry.build(Offer, values, findings)


def _why_absent(commodity: Commodity, case: Case, traded: set[Commodity] | None) -> str | None:
    if commodity.day not in case.region.days:
        return f"{commodity.day} is not one of the case's days"
    cell = case.region.cell_by_id.get(commodity.location)
    if cell and cell.is_providers:
        is_used = traded is None or commodity in traded
        return None if is_used else f"no firm's reach_km takes in {case.region.describe(commodity)}"
    if not case.price_list.get(commodity):
        return f"no recourse row prices {case.region.describe(commodity)}"
    if traded is not None and commodity not in traded:
        return f"no firm trades {case.region.describe(commodity)}"
    return None


def _resolve_providers(entries: list[Entry], case: Case, findings: Findings) -> None:
    """A provider may be named instead, which suits a directory that came without ids."""
    ids = case.provider_by_id
    unknown = [e for e in entries if "provider" in e.values and e.values["provider"] not in ids]
    by_name = ids_by_name(case.providers if unknown else ())
    for entry in unknown:
        typed = entry.values["provider"]
        found = sorted(by_name.get(plain(typed), ()))
        if len(found) == 1:
            entry.values["provider"] = found[0]
        elif found:
            message = f"{quoted(typed)} could be {found[0]} or {found[1]}. Write the id."
            entry.fault("provider", message, findings)
        else:
            is_quick = 0 < len(ids) <= _MOST_IDS_TO_SEARCH and not findings.is_full(entry.file)
            remedy = suggest(typed, ids) if is_quick else "Add it there, or correct the id."
            entry.fault("provider", f"{quoted(typed)} is not in the directory. {remedy}", findings)
