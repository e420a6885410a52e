"""Reads a whole case, offers included, to list what is wrong with it and to add up its figures."""

from dataclasses import dataclass, field
from pathlib import Path

from ..market.bid import Offer
from ..market.case import Case
from ..market.errors import Problem
from ..market.firms import CapacityFirm
from ..runtime.config import Config
from .case import read_case
from .findings import Findings, listed
from .tables.offers import read_offers
from .tables.reading import CaseReading


@dataclass(frozen=True)
class Checked:
    """All that reading a case has found.

    Attributes:
        case: None if there are errors.
        offers: None if there are errors, or no offers table.
        errors: What makes the case unusable.
        warnings: What is left out, or may not be what the user meant.
        notes: What was read from where, and how.
    """

    case: Case | None
    offers: tuple[Offer, ...] | None
    errors: list[Problem]
    warnings: list[Problem]
    notes: list[Problem] = field(default_factory=list, compare=False)


def check_case(path: str | Path, *, config: Config | None = None) -> Checked:
    """Reads the folder or workbook at `path`. It raises nothing, and runs no firm's code."""
    findings = Findings()
    case = offers = None
    with findings.going_on():
        reading = CaseReading(path, config, findings)
        case = read_case(reading)
        offers = read_offers(reading, case)
    if findings.errors:
        case = offers = None
    return Checked(
        case,
        offers,
        findings.listed_errors(),
        listed(findings.warnings),
        [*dict.fromkeys(findings.notes)],
    )


@dataclass(frozen=True)
class FirmTotal:
    """One firm's capacity and load in one family, over all its places and classes.

    Attributes:
        days: On how many days it has a row.
        first_capacity: The capacity on the first of those days. Likewise `first_load`.
        capacity: The sum over all days. Likewise `load`.
    """

    firm: str
    family: str
    unit: str
    days: int
    first_capacity: float
    first_load: float
    capacity: float
    load: float


def totals_by_firm(case: Case) -> list[FirmTotal]:
    """A total for each firm of the capacity table and each of its families."""
    totals = []
    for firm in (firm for firm in case.firms if isinstance(firm, CapacityFirm)):
        for family in dict.fromkeys(row.family for row in firm.rows):
            rows = [row for row in firm.rows if row.family == family]
            days = {row.day for row in rows}
            first_day = min(days)
            first = [row for row in rows if row.day == first_day]
            totals.append(
                FirmTotal(
                    firm.id,
                    family,
                    case.unit(family),
                    len(days),
                    sum(row.capacity for row in first),
                    sum(row.load for row in first),
                    sum(row.capacity for row in rows),
                    sum(row.load for row in rows),
                )
            )
    return totals
