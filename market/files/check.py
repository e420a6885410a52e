"""Reads a whole case, offers included, to list everything that is wrong with it."""

from dataclasses import dataclass
from pathlib import Path

from ..bid import Offer
from ..case import Case
from ..config import Config
from ..errors import Problem
from .case import read_case
from .findings import Findings, in_reading_order
from .offers import read_offers
from .reading import Reading


@dataclass(frozen=True)
class Checked:
    case: Case | None
    """None if there are errors."""
    offers: tuple[Offer, ...] | None
    errors: list[Problem]
    warnings: list[Problem]


def check_case(path: str | Path, *, config: Config | None = None) -> Checked:
    findings = Findings()
    case = offers = None
    with findings.going_on():
        reading = Reading(path, config, findings)
        case = read_case(reading)
        offers = read_offers(reading, case)
    if findings.errors:
        case = offers = None
    return Checked(case, offers, *map(in_reading_order, (findings.errors, findings.warnings)))
