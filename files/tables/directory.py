"""Reads the directory of providers: one list or several, with their registrations."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from ...market.provider import OfferKey, Provider
from ...market.text import counted
from ...market.vocabulary import Vocabulary
from ..entry import Entry
from ..findings import Findings
from ..schema import ADDRESS, TABLES, Columns
from ..values.parsing import as_text
from ..values.words import FAMILY_WORDS, NOT_GIVEN, QUALITY_WORDS, parse_answer, plain
from .reading import CaseReading

_KEY_COLUMNS = {f"offer_{part}": part for part in OfferKey.model_fields}
_PROFILE = ("name", "description", "region", "phone", "email")
_OFFER = ("description", "services", "family", "summary")
_AROUND_A_SERVICE = "has offers is does own service services available and or y n yes no"
"""Words that a yes/no column's heading may have beside the service: 'Has cross-dock (Y/N)'."""
_BEFORE_REMARK = re.compile(r"(?<=[^\W\d])\s*[-–,;:(]")  # "Yes - 200 pallets"


def read_providers(reading: CaseReading) -> tuple[Provider, ...]:
    """A provider whose row has a fault is kept, so that its offers are not faulted too."""
    findings = reading.findings
    vocabulary = reading.head.region.vocabulary
    entries = reading.table("providers", _columns(vocabulary))
    by_list = {file: _named_after(file, vocabulary) for file in {e.file for e in entries}}
    for entry in entries:
        _gather_services(entry, by_list[entry.file], findings)
        _gather_registration(entry, findings)
    _read_positions(entries, findings)
    entries = _merged(_without_idle_rows(entries, findings))
    _give_ids(entries)
    firsts: dict[str, Entry] = {}
    for entry in entries:
        first = firsts.setdefault(entry.values["id"], entry)
        if first is not entry:
            _add_offer(first, entry, findings)
    silent = [e for e in firsts.values() if not e.faults and not e.values.keys() & {*_OFFER}]
    if silent:
        others = f", as in {counted(len(silent) - 1, 'other row')}" if silent[1:] else ""
        message = f"is blank{others}, so only the name can tell what the provider offers."
        remedy = "If another column tells, map it under `columns`."
        findings.warn(silent[0].problem("description", f"{message} {remedy}"))
    return tuple(
        Provider.model_validate({"name": id, "description": ""} | entry.values)
        for id, entry in firsts.items()
    )


def ids_by_name(providers: Iterable[Provider]) -> dict[str, set[str]]:
    """The ids of the providers that each name or id, made `plain`, could mean."""
    found: dict[str, set[str]] = {}
    for provider in providers:
        for name in (provider.id, provider.name):
            found.setdefault(plain(name), set()).add(provider.id)
    return found


def _columns(vocabulary: Vocabulary) -> Columns:
    """An export needs only a name."""
    is_service = partial(_is_service, words=_service_words(vocabulary))
    return tuple(
        replace(c, required=c.name == "name", gathers=is_service if c.name == "services" else None)
        for c in TABLES["providers"]
    )


def _service_words(vocabulary: Vocabulary) -> set[str]:
    """Every single word of the names of the families and classes."""
    names = [*FAMILY_WORDS.values(), *QUALITY_WORDS.values(), "x-dock, drayage, lumper, blast"]
    names += ["crossdock, crossdocking, co-packing, repacking, freezing, temperature controlled"]
    names += ["store, stores, coldstore"]
    for name, rules in (*vocabulary.families.items(), *vocabulary.classes.items()):
        names += [name, *rules.words]
    return set(_words(" ".join(names))) - {"and", "general", "standard", "order", "room", "goods"}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def _is_service(heading: str, words: set[str]) -> bool:
    named = set(_words(heading)) - set(_words(_AROUND_A_SERVICE))
    return bool(named) and named <= words


def _named_after(label: str, vocabulary: Vocabulary) -> list[str]:
    """The service in the name of a list, such as `providers-cold-storage.csv`."""
    name = re.sub(r"(?i)\.\w{3,4}$|^.*providers", "", label)
    words = [word for word in _words(name) if word in _service_words(vocabulary)]
    return [" ".join(words)] if words else []


def _gather_services(entry: Entry, default: list[str], findings: Findings) -> None:
    """Puts the yes/no columns and the list's default family under `services`, one to a line."""
    values = entry.values
    lines = [values["services"]] if "services" in values else []
    for key in [key for key in values if key.startswith("services:")]:
        service = " ".join(re.sub(r"\(.*\)|[_?:]", " ", key.removeprefix("services:")).split())
        answer = _BEFORE_REMARK.split(as_text(values.pop(key)))[0]
        try:
            lines.append(f"{service}: {'yes' if parse_answer(answer) else 'no'}")
        except ValueError:
            if answer.casefold() not in NOT_GIVEN:
                findings.warn(entry.problem(key, "is neither yes nor no, and is not used."))
    if lines or (default and values.keys() & {"name", "description"}):
        values["services"] = "\n".join(dict.fromkeys((*lines, *default)))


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


def _read_positions(entries: list[Entry], findings: Findings) -> None:
    """A bad position must not refuse a whole export: the address is used in its place."""
    bad: list[Entry] = []
    for entry in entries:
        texts = [entry.values.pop(name, "") for name in ("lat", "lon")]
        try:
            lat, lon = (float(t.strip("° ").replace(",", ".").replace("−", "-")) for t in texts)
        except ValueError:
            lat = lon = 0.0
        if abs(lat) <= 90 and abs(lon) <= 180 and (lat or lon):
            entry.values.update(lat=lat, lon=lon)
        elif any(texts):
            bad.append(entry)
    if bad:
        cause = f"is not a position in decimal degrees in {counted(len(bad), 'row')}"
        findings.warn(bad[0].problem("lat", f"{cause}, from this one on. The address is used."))


def _without_idle_rows(entries: list[Entry], findings: Findings) -> list[Entry]:
    """Leaves out the rows that name nobody, and those that repeat an earlier one."""
    kept: dict[str, Entry] = {}
    skipped: list[Entry] = []
    for entry in entries:
        values = entry.values
        is_blank = not values.keys() & {"name", "description", "phone", "email", "registration"}
        key = entry.place if entry.faults else repr(sorted(values.items()))
        if (is_blank and not entry.faults) or kept.setdefault(key, entry) is not entry:
            skipped.append(entry)
    if skipped:
        others = f", with {counted(len(skipped) - 1, 'other row')}" if skipped[1:] else ""
        message = f"names no provider or repeats an earlier row. It is skipped{others}."
        findings.warn(skipped[0].problem(None, message))
    return list(kept.values())


def _merged(entries: list[Entry]) -> list[Entry]:
    """Joins the rows of one site in different lists. An id that an earlier list has is dropped."""
    kept: list[Entry] = []
    file_of_id: dict[str, str] = {}
    namesakes: dict[str, list[Entry]] = {}
    for entry in entries:
        values = entry.values
        if "id" in values and file_of_id.setdefault(values["id"], entry.file) != entry.file:
            del values["id"]
        earlier = namesakes.setdefault(plain(values.get("name", entry.place)), [])
        others = earlier if earlier and earlier[0].file != entry.file and "id" not in values else ()
        if first := next((e for e in others if _is_same_site(e, entry)), None):
            _absorb(first, entry)
        else:
            earlier.append(entry)
            kept.append(entry)
    return kept


def _is_same_site(one: Entry, other: Entry) -> bool:
    def known(entry: Entry) -> Mapping[str, object]:
        """A street is compared by its number, since '8 Mill St' is also '8 Mill Street'."""
        fields = {name: plain(entry.values.get(name, "")) for name in ("city", "postcode", "phone")}
        return fields | {"address": re.findall(r"\d+", entry.values.get("address", ""))[:1]}

    mine, theirs = known(one), known(other)
    agree = {name: mine[name] == theirs[name] for name in mine if mine[name] and theirs[name]}
    places = [same for name, same in agree.items() if name != "phone"]
    return one.file != other.file and (all(places) if places else agree.get("phone", False))


def _absorb(first: Entry, entry: Entry) -> None:
    for name, value in entry.values.items():
        held = first.values.setdefault(name, value)
        if name in _OFFER and value not in held:
            first.values[name] = f"{held}\n{value}"
        elif name == "do_not_contact":
            first.values[name] = held or value


def _add_offer(first: Entry, entry: Entry, findings: Findings) -> None:
    """An id may come again only to register a further offer."""
    keys = first.values.get("registration")
    further = entry.values.pop("registration", None)
    agrees = all(first.values.get(name) == value for name, value in entry.values.items())
    if keys and further and agrees and further[0] not in keys:
        keys += further
    elif not entry.faults:
        cause = f"duplicates the provider {entry.values['id']!r} of row {first.row}"
        entry.fault("id", f"{cause}. Remove one, or give it an id of its own.", findings)


def _give_ids(entries: list[Entry]) -> None:
    """An id comes from the name, never the row, so sorting or extending the export keeps it.

    Namesakes get a suffix from their details or, if those are the same, from all their columns.
    """
    slugs = [(e, _slug(e.values.get("name", ""))) for e in entries if "id" not in e.values]
    given = {entry.values["id"] for entry in entries if "id" in entry.values}
    every = (*_PROFILE, *ADDRESS, *_OFFER)
    rows = {(slug, _text(entry, _PROFILE), _text(entry, every)) for entry, slug in slugs}
    namesakes = Counter(row[0] for row in rows)
    twins = Counter(row[:2] for row in rows)
    for entry, slug in slugs:
        details = _text(entry, every if twins[slug, _text(entry, _PROFILE)] > 1 else _PROFILE)
        if namesakes[slug] > 1 or slug in given:
            slug += "-" + hashlib.sha256(details.encode()).hexdigest()[:8]
        entry.values["id"] = slug


def _text(entry: Entry, fields: tuple[str, ...]) -> str:
    return "\n".join(str(entry.values.get(field, "")) for field in fields)


def _slug(name: str) -> str:
    letters = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    words = re.findall(r"\w+", unicodedata.normalize("NFC", letters))
    return "-".join(words)[:60] or "provider"
