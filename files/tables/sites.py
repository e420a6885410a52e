"""Reads the sites table: how much can pass each site's doors on a day."""

from collections.abc import Collection

from ...market.errors import Problem, suggest
from ...market.firms import CapacityFirm, DoorLimit, Firm
from ...market.region import Region
from ..entry import Entry, one_per_day, refuse_repeats
from ..findings import Findings, quoted
from ..values.words import plain
from .reading import CaseReading


def with_doors(reading: CaseReading, firms: list[Firm], named: Collection[str]) -> list[Firm]:
    """The firms, each with its door limits. `named` also has the ids of firms with faults."""
    findings = reading.findings
    region = reading.head.region
    # After an error, the row that gives a firm its site may be the one that was lost.
    are_firms_sound = not findings.errors
    by_id = {firm.id: firm for firm in firms}
    ids = {plain(id): id for id in named}
    entries: list[Entry] = []
    with findings.going_on():
        rows = _rows(reading)
        for row in (row for row in rows if "firm" in row.values and not row.faults):
            typed = row.values["firm"]
            row.values["firm"] = id = typed if typed in named else ids.get(plain(typed), typed)
            if id in by_id and are_firms_sound:
                _check_site(row, by_id[id], region, findings)
            elif are_firms_sound:
                message = f"{quoted(typed)} is not a firm of the case. {suggest(typed, named)}"
                row.fault("firm", message, findings)
        entries = one_per_day(rows, region.days, findings, spread_blank=True, may_be_empty=True)
    refuse_repeats(entries, ("firm", "location", "day"), "firm, location and day", findings)
    doors: dict[str, list[DoorLimit]] = {}
    for entry in entries:
        values = dict(entry.values)
        id = values.pop("firm", "")
        if door := entry.build(DoorLimit, values, findings):
            doors.setdefault(id, []).append(door)
    return [
        firm.replace(doors=doors[firm.id])
        if isinstance(firm, CapacityFirm) and firm.id in doors
        else firm
        for firm in firms
    ]


def _rows(reading: CaseReading) -> list[Entry]:
    """A case of an earlier format may hold something else under this name, and must still open."""
    findings = reading.findings
    errors_before = len(findings.errors)
    with findings.going_on():
        rows = reading.table("sites")
        if any("move_limit" in row.headings for row in rows):
            return rows
    if reading.head.is_before_format_3 and (errors := findings.errors[errors_before:]):
        del findings.errors[errors_before:]
        message = "is not read as door limits, which need firm, location and move_limit."
        findings.warn(Problem(message, errors[0].file))
        return []
    return rows if len(findings.errors) == errors_before else []


def _check_site(row: Entry, firm: Firm, region: Region, findings: Findings) -> None:
    if firm.kind == "remote":
        cause = f"{firm.id} keeps its figures at home, so this row is not used"
        findings.warn(row.problem("firm", f"{cause}. Put it in that firm's own case."))
        return
    if not isinstance(firm, CapacityFirm):
        cause = f"{firm.id} is a {firm.kind} firm, whose own model says what it can move"
        row.fault("firm", f"{cause}. Remove this row.", findings)
        return
    rules = region.vocabulary.family
    pools = [pool for pool in firm.rows if not rules(pool.family).on_lanes]
    location = row.values["location"]
    families = {pool.family for pool in pools if pool.location == location}
    if not families:
        remedy = suggest(location, (pool.location for pool in pools))
        cause = f"{firm.id} has no site in {location}, going by the capacity table"
        row.fault("location", f"{cause}. {remedy}", findings)
    elif not any(rules(family).per_truck for family in families):
        cause = f"limits nothing, since no family that {firm.id} has there goes by truck"
        findings.warn(row.problem(None, f"{cause}. Give per_truck to the family of its goods."))
