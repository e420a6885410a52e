"""Adds what a directory's columns say to the record that any reader made of the description."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import Any

from ..files.places.gazetteer import Located, Site, km_between, locate, locate_point
from ..files.places.names import area_keys, name_key
from ..market.commodity import built_in_first
from ..market.provider import Provider
from ..market.region import Region
from ..market.text import counted
from .offline.reader import OfflineReader
from .record import Claim, Record, Span, class_fields

FAR_KM = 250
"""An address this far from every cell is plain evidence that the provider is at none."""

_ANSWERED = re.compile(r"(?P<service>.*): (?P<answer>yes|no)")
_ADDRESS = ("address", "city", "state", "postcode", "country")
_BETWEEN_PLACES = re.compile(r"[;|/&]| and ")
_PLACEHOLDER = re.compile(r"(?i)(?:^|,) *(?:none|null|nan|undefined) *(?=,|$)")
"""What a program writes for a missing part of an address. None is also a town in Italy."""
_NOT_FOUND = "the address is not a known place, or is in doubt. Check its town, state and country."
_ASTRAY = "lat and lon are far from the address, which is used. Check their signs and order."


def with_columns(
    records: Sequence[Record],
    providers: Sequence[Provider],
    region: Region,
    notices: list[str] | None = None,
) -> tuple[Record, ...]:
    """Each record with the place, services and classes of its provider's columns.

    Args:
        records: What a reader made of the descriptions.
        providers: The directory. A record whose id is not in it stays as it is.
        region: The case's cells and vocabulary.
        notices: Takes one message for each kind of place that could not be used.
    """
    columns = _Columns(region)
    by_id = {provider.id: provider for provider in providers}
    merged = tuple(columns.merged(r, by_id[r.id]) if r.id in by_id else r for r in records)
    if notices is not None:
        for cause, ids in columns.doubts.items():
            named = ", ".join([*ids[:5], "…"] if ids[5:] else ids)
            notices.append(f"For {counted(len(ids), 'provider')} ({named}), {cause}")
    return merged


class _Columns:
    def __init__(self, region: Region) -> None:
        self._region = region
        self._locate = lru_cache(maxsize=None)(lambda text: locate(text, region))
        self._read = lru_cache(maxsize=None)(lambda *label: self._reader.read_label(*label))
        self._is_on_map = any(cell.lat is not None for cell in region.cells)
        self.doubts: defaultdict[str, list[str]] = defaultdict(list)
        """By cause, the providers whose place is not used as it stands."""

    @cached_property
    def _reader(self) -> OfflineReader:
        return OfflineReader(self._region)

    def merged(self, record: Record, provider: Provider) -> Record:
        if provider.services:
            record = self._with_services(record, provider.services)
        # These only fill a gap: a name or a category says less than the provider's own words.
        for column in ("family", "summary", "name") if not record.other_trade else ():
            if (text := getattr(provider, column)) and not record.families:
                record = self._with_guess(record, column, text)
        return self._with_place(record, provider)

    def _with_services(self, record: Record, services: str) -> Record:
        """A yes adds a service, and a no rules one out. Of the rest, the columns say nothing."""
        families: list[Claim[str]] = []
        classes: list[Claim[str]] = []
        denied: set[str] = set()
        possible = set(record.possible)
        for line in services.splitlines():
            answered = _ANSWERED.fullmatch(line)
            said = self._read(answered["service"] if answered else line, True)
            if answered and answered["answer"] == "no":
                # "Cold storage: no" does not deny storage.
                denied.update(claim.value for claim in said.classes or said.families)
            else:
                families += _from_column(said.families, "services", line, explicit=True)
                classes += _from_column(said.classes, "services", line, explicit=True)
                possible.update(said.possible)
        vocabulary = self._region.vocabulary
        if families and not any(claim.explicit for claim in record.families):
            possible.update(vocabulary.families)
        if classes and not any(claim.explicit for claim in record.classes):
            possible.update(vocabulary.classes)
        families = _distinct((*record.families, *families))
        classes = _distinct((*record.classes, *classes))
        claimed = {claim.value for claim in (*families, *classes)}
        return record.model_copy(
            update={
                "families": tuple(sorted(families, key=lambda claim: built_in_first(claim.value))),
                **class_fields(classes, vocabulary),
                "possible": tuple(sorted(possible - denied - claimed)),
                "denied": tuple(sorted(denied - claimed)),
                "other_trade": None if ": yes" in services else record.other_trade,
            }
        )

    def _with_guess(self, record: Record, column: str, text: str) -> Record:
        said = self._read(text)
        families = [claim for claim in said.families if claim.value not in record.denied]
        classes = _from_column(said.classes, column, text, explicit=False)
        changes: dict[str, Any] = {"families": _from_column(families, column, text, explicit=False)}
        if said.other_trade:
            changes["other_trade"] = _from_column([said.other_trade], column, text, False)[0]
        if not record.classes and not any(claim.value in record.denied for claim in classes):
            changes |= class_fields(classes, self._region.vocabulary)
        return record.model_copy(update=changes)

    def _with_place(self, record: Record, provider: Provider) -> Record:
        places, columns = self._places(provider)
        is_address = bool(places)
        if provider.region and not places:
            places = self._listed(provider.region)
            columns = ("region",)
            # Exports often keep "Kent, WA" or a whole address under the heading "location".
            is_town = all(place.site and not place.site.radius_km for place in places)
            is_address = is_town and _is_one_address(provider.region)
        if not places or (not is_address and (record.locations or record.sites)):
            return record
        texts = {column: getattr(provider, column) for column in columns}
        spans = tuple(
            Span(start=0, end=0, text=str(text), column=c) for c, text in texts.items() if text
        )
        # A point is as sure of its cell as the cell's own name is. A state is not.
        placed = (
            Claim[str](value=cell, explicit=is_address and bool(explicit or site), spans=spans)
            for cells, explicit, site in places
            for cell in cells
        )
        locations = tuple(_distinct((*record.locations, *placed)))
        sites = [place.site for place in places if place.site]
        is_far = bool(self._is_on_map and sites and is_address and not locations) and all(
            km_between(site, cell) > FAR_KM for site in sites for cell in self._region.cells
        )
        changes = {"locations": locations, "sites": (*sites, *record.sites), "is_far": is_far}
        return record.model_copy(update=changes)

    def _places(self, provider: Provider) -> tuple[list[Located], tuple[str, ...]]:
        """The places in the address columns, and which of them gave them."""
        city = provider.city
        state = provider.state
        lat = provider.lat
        lon = provider.lon
        if lat is None or lon is None or not self._is_on_map:
            return self._addresses(provider)
        name = ", ".join(filter(None, (city, state))) or f"{lat}, {lon}"
        point = locate_point(site := Site(name=name, lat=lat, lon=lon), self._region)
        # A lost minus sign must not rule a provider out.
        for place in self._addresses(provider, is_needed=False)[0] if not point.cells else ():
            cells = map(self._region.cell_by_id.__getitem__, place.cells)
            if (place.site or place.explicit) and any(km_between(site, c) > FAR_KM for c in cells):
                self.doubts[_ASTRAY].append(provider.id)
                return self._addresses(provider)
        return [point], ("city", "state", "lat", "lon")

    def _addresses(
        self, provider: Provider, *, is_needed: bool = True
    ) -> tuple[list[Located], tuple[str, ...]]:
        # A spreadsheet drops the leading zero of a postcode.
        digits = re.fullmatch(r"(\d{3,5})(?:-\d{4}|\.0)?|(\d{5})\d{4}", provider.postcode or "")
        postcode = (digits[1] or digits[2]).zfill(5) if digits else provider.postcode
        town = provider.city or provider.address or ""
        if not (town or provider.state or digits):
            return [], ()
        places = self._listed(town, provider.state, postcode, provider.country)
        if town and is_needed and self._is_on_map and not places:
            self.doubts[_NOT_FOUND].append(provider.id)
        return places, _ADDRESS[1:] if provider.city else _ADDRESS

    def _listed(self, towns: str, *areas: str | None) -> list[Located]:
        """The known places of 'Kent / Bend'. An address such as '1/2 Mill St, Kent' is one."""

        def found(town: str) -> list[Located]:
            address = ", ".join(filter(None, (town, *areas))).replace("\n", ", ")
            place = self._locate(_PLACEHOLDER.sub("", address).strip(", "))
            return [place] if place.cells or place.site else []

        several = [found(town.strip()) for town in _BETWEEN_PLACES.split(towns)]
        return [*chain(*several)] if all(several) else found(towns) or [*chain(*several)]


def _is_one_address(text: str) -> bool:
    """'Kent, WA' or 'Kent 98032', but not the list 'Kent, Bend' or 'Kent, WA, Bend, OR'."""
    states = [part for part in text.split(",")[1:] if area_keys().get(name_key(part))]
    return len(states) == 1 or len(re.findall(r"\b\d{5}\b(?! \w)", text)) == 1


def _from_column(
    claims: Iterable[Claim[str]], column: str, text: str, explicit: bool
) -> tuple[Claim[str], ...]:
    spans = (Span(start=0, end=0, text=text, column=column),)
    return tuple(Claim[str](value=claim.value, explicit=explicit, spans=spans) for claim in claims)


def _distinct(claims: Iterable[Claim[str]]) -> list[Claim[str]]:
    """One claim for each value, with all its evidence."""
    merged: dict[str, Claim[str]] = {}
    for claim in claims:
        if (held := merged.setdefault(claim.value, claim)) is not claim:
            explicit = held.explicit or claim.explicit
            spans = (*held.spans, *claim.spans)
            merged[claim.value] = Claim[str](value=claim.value, explicit=explicit, spans=spans)
    return list(merged.values())
