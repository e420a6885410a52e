"""Reads the directory of providers, with their registrations."""

import hashlib
import re
import unicodedata
from collections import Counter

from ..provider import OfferKey, Provider
from .entry import Entry
from .findings import Findings
from .reading import Reading
from .schema import TABLES, Column

_KEY_COLUMNS = {f"offer_{part}": part for part in OfferKey.model_fields}
_WITHOUT_IDS = (
    Column("id", "name", False),
    Column("name", "name"),
    *(column for column in TABLES["providers"] if column.name not in ("id", "name")),
)


def read_providers(reading: Reading) -> tuple[Provider, ...]:
    """A provider whose row has a fault is kept, so that its offers are not faulted too."""
    findings = reading.findings
    is_export = "providers" in reading.head.own_headings
    entries = reading.table("providers", _WITHOUT_IDS if is_export else None)
    if is_export:
        _give_ids([entry for entry in entries if "id" not in entry.values])
    firsts: dict[str, Entry] = {}
    for entry in entries:
        values = entry.values
        if "id" not in values:
            continue
        _gather_registration(entry, findings)
        first = firsts.setdefault(values["id"], entry)
        if first is not entry:
            _add_offer(first, entry, findings)
        elif entry.faults or "description" in values:
            continue
        elif "name" not in values:
            message = "has neither a name nor a description. Fill them in, or remove the row."
            entry.fault(None, message, findings)
        else:
            message = "is blank, so no search can tell what this provider offers."
            findings.warn(entry.problem("description", message))
    return tuple(
        Provider.model_validate({"name": id, "description": ""} | entry.values)
        for id, entry in firsts.items()
    )


def _gather_registration(entry: Entry, findings: Findings) -> None:
    values = entry.values
    has_offer = values.pop("has_offer", None)
    parts = {part: values.pop(name) for name, part in _KEY_COLUMNS.items() if name in values}
    if has_offer is False and parts:
        message = f"is no, but offer_{next(iter(parts))} is filled in. Clear one of them."
        entry.fault("has_offer", message, findings)
    elif has_offer is False:
        values["registration"] = []
    elif has_offer or parts:
        values["registration"] = [parts]


def _add_offer(first: Entry, entry: Entry, findings: Findings) -> None:
    """An id may come again only to register a further offer."""
    keys, further = first.values.get("registration"), entry.values.pop("registration", None)
    agrees = all(first.values.get(name) == value for name, value in entry.values.items())
    if keys and further and agrees and further[0] not in keys:
        keys += further
    elif not entry.faults:
        cause = f"duplicates the provider {entry.values['id']!r} of row {first.row}"
        entry.fault("id", f"{cause}. Remove one, or give it an id of its own.", findings)


def _give_ids(entries: list[Entry]) -> None:
    """An id comes from the name, never the row, so sorting or extending the export keeps it."""
    named = [(entry, _slug(entry.values["name"])) for entry in entries if "name" in entry.values]
    profiles = {(slug, _profile(entry)) for entry, slug in named}
    namesakes = Counter(slug for slug, _ in profiles)
    for entry, slug in named:
        if namesakes[slug] > 1:
            slug += "-" + hashlib.sha256(_profile(entry).encode()).hexdigest()[:8]
        entry.values["id"] = slug


def _profile(entry: Entry) -> str:
    fields = "name", "description", "region", "phone", "email"
    return "\n".join(entry.values.get(field, "") for field in fields)


def _slug(name: str) -> str:
    letters = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    words = re.findall(r"\w+", unicodedata.normalize("NFC", letters))
    return "-".join(words)[:60] or "provider"
