"""Reads the emergency prices, and checks that they price each pool in exactly one way."""

from itertools import product

from ...market.case import Case
from ...market.commodity import Commodity, Family, lane
from ...market.errors import Problem
from ...market.firms import CapacityFirm, DescribedFirm
from ...market.pools import pools_of, trades_of
from ...market.recourse import Recourse
from ..entry import Entry, one_per_day, refuse_repeats
from .incumbents import Incumbents
from .reading import CaseReading


class Prices:
    """Reads the recourse table. `check` then compares it with the firms.

    Attributes:
        rows: Each row that has no fault, with the entry that it came from.
    """

    def __init__(self, reading: CaseReading) -> None:
        self._findings = findings = reading.findings
        errors_before = len(findings.errors)
        region = reading.head.region
        entries: list[Entry] = []
        self._families = set(region.vocabulary.families)
        with findings.going_on():
            rows = reading.table("recourse")
            entries = one_per_day(rows, region.days, findings, spread_blank=False)
        self._is_empty = not entries and len(findings.errors) == errors_before
        refuse_repeats(entries, Commodity._fields, "family, location, day and quality", findings)
        self.rows: dict[Recourse, Entry] = {}
        for entry in entries:
            if row := entry.build(Recourse, entry.values, findings):
                self.rows[row] = entry
        # A row with a fault may be the one that prices a pool, so its family is not judged.
        unsure = {entry.values.get("family") for entry in entries if entry.faults}
        lost_rows = not unsure and len(findings.errors) > errors_before
        self._sure = set() if None in unsure or lost_rows else self._families - unsure

    def check(self, case: Case, incumbents: Incumbents) -> None:
        """Reports each pool that no row prices, and each that two rows price."""
        if self._is_empty and incumbents.entry_by_id:
            message = "the case has firms but no emergency prices. Add a recourse table."
            report = self._findings.error if incumbents.capacity_rows else self._findings.warn
            report(Problem(message, "recourse"))
        elif case.region.days and case.region.cells:
            self._check_pools(case, incumbents)
            self._check_ties(case)

    def _check_pools(self, case: Case, incumbents: Incumbents) -> None:
        unpriced: set[tuple[str, int | None]] = set()
        for entry in incumbents.capacity_rows:
            if any(field in entry.faults for field in Commodity._fields):
                continue
            own = Commodity(*(entry.values[field] for field in Commodity._fields))
            is_new = (entry.file, entry.row) not in unpriced
            if is_new and own.family in self._sure and not case.price_list.get(own):
                unpriced.add((entry.file, entry.row))
                cause = f"no recourse row prices {case.region.describe(own)}"
                entry.fault(None, f"{cause}. Add one to the recourse table.", self._findings)
        if self._sure != self._families:
            return
        for firm in case.firms:
            if isinstance(firm, DescribedFirm) and not isinstance(firm, CapacityFirm):
                pools = pools_of(firm, case.region)
                if not any(trades_of(pool, case.region, case.price_list) for pool in pools):
                    message = "no recourse row covers this firm's capacity, so it trades nothing."
                    self._findings.warn(incumbents.entry_by_id[firm.id].problem(None, message))

    def _check_ties(self, case: Case) -> None:
        ties: dict[tuple[Recourse, Recourse], list[Commodity]] = {}
        for commodity in self._contested(case):
            rows = sorted(case.price_list.closest(commodity), key=lambda r: self.rows[r].row or 0)
            for row in rows[1:]:
                ties.setdefault((rows[0], row), []).append(commodity)
        traded = traded_commodities(case) if ties else None
        for (first, second), commodities in ties.items():
            affected = [c for c in commodities if traded is None or c in traded]
            message = (
                f"ties with row {self.rows[first].row} for "
                f"{case.region.describe((affected or commodities)[0])}: both have as many blanks. "
                "Fill in more of one, or add a row for exactly that."
            )
            report = self._findings.error if affected else self._findings.warn
            report(self.rows[second].problem(None, message))

    def _contested(self, case: Case) -> list[Commodity]:
        """The commodities that rows with blanks could tie for."""
        cells = [cell.id for cell in case.region.cells]
        commodities = []
        vocabulary = case.region.vocabulary
        for family, rules in vocabulary.families.items():
            rows = [row for row in self.rows if row.family == family and row.blanks]
            shapes = {(row.location is None, row.day is None, row.quality is None) for row in rows}
            if family not in self._sure or len(shapes) == len({sum(shape) for shape in shapes}):
                continue
            places = cells
            if rules.on_lanes:
                places = self._lanes(case, family, rows) or [lane(cells[0], cells[-1])]
            keys = product(places, case.region.days, vocabulary.classes)
            commodities += [Commodity(family, *key) for key in keys]
        return commodities

    def _lanes(self, case: Case, family: Family, rows: list[Recourse]) -> list[str]:
        described = (firm for firm in case.firms if isinstance(firm, DescribedFirm))
        owned = (pool.own for firm in described for pool in pools_of(firm, case.region))
        named = {row.location for row in rows if row.location}
        return sorted(named | {own.location for own in owned if own.family == family})


def traded_commodities(case: Case) -> set[Commodity] | None:
    """None if a remote or python firm may trade others, which only running it would tell."""
    described = [firm for firm in case.firms if isinstance(firm, DescribedFirm)]
    if len(described) < len(case.firms):
        return None
    pools = (pool for firm in described for pool in pools_of(firm, case.region))
    return {t.commodity for pool in pools for t in trades_of(pool, case.region, case.price_list)}
