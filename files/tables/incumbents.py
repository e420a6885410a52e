"""Reads the firms: the capacity table, the detailed firms, and the members table."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from importlib.util import decode_source
from math import isclose
from pathlib import Path
from typing import Any

from ...market.errors import Problem, suggest
from ...market.firms import CapacityFirm, CapacityRow, Firm, Member
from ...market.region import Region, days_name
from ...market.text import counted
from ...market.vocabulary import Vocabulary
from .. import limits
from ..entry import Entry, one_per_day, refuse_repeats
from ..findings import Findings, quoted, refusal
from ..formats.decoding import read_bytes
from ..layouts.yaml_file import Node, YamlFile
from ..schema import FIRM_KINDS, FirmKind, columns_of
from ..values.words import plain
from .loads import POOL, with_loads
from .reading import CaseReading
from .sites import with_doors

_LEGAL_FORM_OR_VERSION = re.compile(
    r"(?i)[ ,_-]+(?:inc|llc|ltd|limited|co|corp|plc|gmbh|b\.?v|final|new|revised|20\d\d)\.?$"
)


@dataclass
class _Draft:
    """A detailed firm as it was written, in either form."""

    kind: FirmKind
    entry: Entry
    lists: dict[str, list[Entry]] = field(default_factory=dict)


@dataclass
class Incumbents:
    """The firms as read, and the rows that later messages point to.

    Attributes:
        firms: Those that have no fault.
        entry_by_id: Where each firm is first named.
        capacity_rows: The capacity table, with an entry for each day.
    """

    firms: list[Firm]
    entry_by_id: dict[str, Entry]
    capacity_rows: list[Entry]


def read_incumbents(reading: CaseReading) -> Incumbents:
    """Reads the firms of the capacity table, then the detailed ones."""
    findings = reading.findings
    region = reading.head.region
    rows: list[Entry] = []
    with findings.going_on():
        rows = one_per_day(reading.table("capacity"), region.days, findings, spread_blank=True)
    rows = with_loads(rows, findings)
    refuse_repeats(rows, POOL, "firm, family, location, day and quality", findings)
    pools: dict[str, list[CapacityRow]] = {}
    names: dict[str, Entry] = {}
    for entry in rows:
        values = dict(entry.values)
        if (id := values.pop("firm", None)) and id not in names:
            names[id] = Entry(entry.file, entry.row, {"id": id})
        if pool := entry.build(CapacityRow, values, findings):
            pools.setdefault(id, []).append(pool)
    firms: list[Firm] = [CapacityFirm(id=id, rows=tuple(own)) for id, own in pools.items()]

    drafts = _from_tables(reading)
    for path in reading.source.firm_files():
        with findings.going_on():
            drafts.append(_from_yaml(path, reading))
    entries = [*names.values(), *(draft.entry for draft in drafts)]
    refuse_repeats(entries, ("id",), "firm", findings)
    firms += [firm for draft in drafts if (firm := _build(draft, region.vocabulary, findings))]
    by_id = {entry.values["id"]: entry for entry in entries if "id" in entry.values}
    _warn_of_lookalikes(by_id, region, findings)
    _warn_of_sums(pools, by_id, findings)
    if rows and not findings.errors:
        _mention_missing_days(rows, region, findings, has_other_firms=bool(drafts))
    firms = with_doors(reading, firms, by_id)
    order = {id: position for position, id in enumerate(reading.head.firm_order)}
    firms.sort(key=lambda firm: order.get(firm.id, len(order)))
    return Incumbents(firms, by_id, rows)


def _mention_missing_days(
    rows: list[Entry], region: Region, findings: Findings, *, has_other_firms: bool
) -> None:
    """A forgotten row, or a date on a weekly export, would leave a day with no shortage."""
    remedy = "If a row holds for longer, give it a range of days, or no day."
    covered = {entry.values["day"] for entry in rows}
    empty = sorted({*region.days} - covered)
    if empty and not has_other_firms:
        cause = f"has no row for {counted(len(empty), 'day')} of the case, from {empty[0]}"
        report = findings.warn if 2 * len(empty) > len(region.days) else findings.note
        report(Problem(f"{cause}. {remedy}", rows[0].file))
    by_firm: dict[str, list[Entry]] = {}
    for entry in rows:
        by_firm.setdefault(entry.values["firm"], []).append(entry)
    for firm, own in by_firm.items():
        if lacking := covered - {entry.values["day"] for entry in own}:
            cause = (
                f"{firm!r} has no row for {days_name(lacking)}, so it has and needs nothing then"
            )
            findings.warn(own[0].problem(None, f"{cause}. Add a row, with 0 if that is meant."))


def python_file(start: Path, name: str, folder: Path) -> Path:
    """Where a python firm's code is. A case may not read files from elsewhere."""
    try:
        path = (start / name).resolve()
        is_inside = path.is_relative_to(folder.resolve())
    except (OSError, RuntimeError, ValueError):
        raise ValueError(f"{quoted(name)} is not a usable path. Name a .py file.") from None
    if not is_inside or Path(name).is_absolute():
        raise ValueError(
            f"{quoted(name)} is not a path inside the case folder. Put the file there."
        )
    if path.suffix != ".py":
        raise ValueError(f"{quoted(name)} is not a Python file. Name one that ends in .py.")
    return folder / path.relative_to(folder.resolve())


def _from_yaml(path: Path, reading: CaseReading) -> _Draft:
    file = reading.source.yaml(path)
    kind = _kind(file)
    entry, nested = file.entry(file.root, kind.columns, ("kind", *kind.lists))
    draft = _Draft(kind, entry)
    reading.parsing.parse([entry], kind.columns, has_points=True)
    for name, model in kind.lists.items():
        if name not in nested and name not in entry.faults:
            entry.fault(name, f"is missing. List the firm's {name}.", reading.findings)
        nodes = file.items(nested.get(name, Node(0, [])), name)
        draft.lists[name] = [file.entry(node, columns_of(model))[0] for node in nodes]
        reading.parsing.parse(draft.lists[name], columns_of(model), has_points=True)
    if name := entry.values.get("file"):
        try:
            code = python_file(path.parent, name, reading.source.path)
            if not code.exists():
                raise ValueError(f"{quoted(name)} is not there. The path starts from firms/.")
            data = read_bytes(code, reading.source.label(code), limits.YAML_BYTES)
            entry.values["source"] = decode_source(data)
        except (SyntaxError, UnicodeError, LookupError):
            entry.fault("file", f"{quoted(name)} is not UTF-8. Save it so.", reading.findings)
        except (ValueError, OSError) as error:
            entry.fault("file", str(error), reading.findings)
    return draft


def _kind(file: YamlFile) -> FirmKind:
    fields = {plain(key): node for key, node in file.fields(file.root, None).items()}
    node = fields.get("kind", Node(file.root.line, ""))
    word = node.value if isinstance(node.value, str) else ""
    if plain(word) not in FIRM_KINDS:
        cause = f"{quoted(word)} is not a kind of firm" if word else "has no `kind`"
        raise refusal(f"{cause}. {suggest(word, FIRM_KINDS)}", file.label, node.line)
    return FIRM_KINDS[plain(word)]


def _from_tables(reading: CaseReading) -> list[_Draft]:
    drafts = []
    for kind in FIRM_KINDS.values():
        if kind.table is None:
            continue
        own = [
            _Draft(kind, entry, {n: [] for n in kind.lists}) for entry in reading.table(kind.table)
        ]
        by_id = {draft.entry.values["id"]: draft for draft in own if "id" in draft.entry.values}
        for name in kind.lists:
            for entry in reading.table(name):
                id = entry.values.pop("firm", None)
                if id in by_id:
                    by_id[id].lists[name].append(entry)
                elif id:
                    message = f"{quoted(id)} is not in the {kind.table} table. {suggest(id, by_id)}"
                    entry.fault("firm", message, reading.findings)
        drafts += own
    return drafts


def _build(draft: _Draft, vocabulary: Vocabulary, findings: Findings) -> Any:
    _check_lanes(draft, findings)
    _check_tasks(draft, vocabulary, findings)
    lists = {}
    for name, entries in draft.lists.items():
        key = "lane" if name == "lanes" else "id"
        refuse_repeats(entries, (key,), key, findings)
        items = [entry.build(draft.kind.lists[name], entry.values, findings) for entry in entries]
        if all(items):
            lists[name] = items
        else:
            draft.entry.faults += (name,)
    return draft.entry.build(draft.kind.model, draft.entry.values | lists, findings)


def _check_lanes(draft: _Draft, findings: Findings) -> None:
    owned = [entry.values.get("lane", "") for entry in draft.lists.get("lanes", ())]
    if not all(owned):
        return
    for shipment in draft.lists.get("shipments", ()):
        lanes = shipment.values.get("lanes")
        if lanes is not None and (not lanes or len(set(lanes)) < len(lanes)):
            shipment.fault("lanes", "must name each lane once. Leave it out for all.", findings)
        for lane in lanes or ():
            if lane not in owned:
                message = f"{quoted(lane)} is not one of this firm's lanes. {suggest(lane, owned)}"
                shipment.fault("lanes", message, findings)


def _check_tasks(draft: _Draft, vocabulary: Vocabulary, findings: Findings) -> None:
    held = [entry.values.get("quality", "") for entry in draft.lists.get("stations", ())]
    if not (held and all(held)):
        return
    for task in draft.lists.get("tasks", ()):
        needed = task.values.get("quality")
        if needed and not any(vocabulary.covers(quality, needed) for quality in held):
            cause = f"no station can do {needed} work, so all of this task becomes backlog"
            findings.warn(task.problem("quality", f"{cause}. Add a station, or change the class."))


def _warn_of_sums(
    pools: dict[str, list[CapacityRow]], entry_by_id: dict[str, Entry], findings: Findings
) -> None:
    """A summary sheet or row may have any name. It shows by holding half of everything."""
    sums = {
        id: (sum(row.capacity for row in rows), sum(row.load for row in rows))
        for id, rows in pools.items()
    }
    halves = [sum(figures) / 2 for figures in zip(*sums.values(), strict=True)]
    for id, own in sums.items():
        if len(sums) > 2 and all(own) and all(map(isclose, own, halves)):
            cause = f"{id!r} counts as a firm, but its figures are the sums of all the others"
            findings.warn(entry_by_id[id].problem(None, f"{cause}. If it is none, call it Total."))


def _warn_of_lookalikes(entry_by_id: dict[str, Entry], region: Region, findings: Findings) -> None:
    """'Alder', 'Alder Inc.', and sheets called 'Alder final' or 'Alder Joliet'."""
    keys = {plain(name) for name in (*region.vocabulary.classes, *region.cell_by_id)}
    seen: dict[str, str] = {}
    for id, entry in entry_by_id.items():
        first, *others = _LEGAL_FORM_OR_VERSION.sub("", id).split(" ")
        stem = plain(first + "".join(word for word in others if plain(word) not in keys))
        if (other := seen.setdefault(stem, id)) != id:
            message = f"{id!r} and {other!r} count as two firms. If they are one, spell them alike."
            findings.warn(entry.problem(None, message))


def read_members(reading: CaseReading, firm_ids: Collection[str]) -> tuple[Member, ...]:
    """A member without capacity gets a warning: a members' list is often longer than a case."""
    findings = reading.findings
    ids = {plain(id): id for id in firm_ids}
    entries = []
    for entry in reading.table("members"):
        typed = entry.values.get("firm")
        if typed is None or typed in firm_ids:
            entries.append(entry)
        elif plain(typed) in ids:
            entry.values["firm"] = ids[plain(typed)]
            entries.append(entry)
        else:
            cause = f"{quoted(typed)} is not a firm of the case, so this row is not used"
            findings.warn(entry.problem("firm", f"{cause}. {suggest(typed, firm_ids)}"))
    refuse_repeats(entries, ("firm",), "firm", findings)
    members = (entry.build(Member, entry.values, findings) for entry in entries)
    return tuple(filter(None, members))
