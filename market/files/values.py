"""One value as a person types it. Each parser raises ValueError with the cause and remedy."""

import math
from datetime import date

from ..commodity import FAMILIES, QUALITIES, Family, Quality, lane
from ..errors import suggest
from ..region import Region


def parse_family(text: str) -> Family:
    for family in FAMILIES:
        if family == text.strip().casefold():
            return family
    raise ValueError(f"{text!r} is not a family. {suggest(text, FAMILIES)}")


def parse_quality(text: str) -> Quality:
    for quality in QUALITIES:
        if quality == text.strip().casefold():
            return quality
    raise ValueError(f"{text!r} is not a class. {suggest(text, QUALITIES)}")


def parse_location(text: str, region: Region) -> str:
    if ">" in text:
        origin, _, destination = text.partition(">")
        return lane(parse_location(origin, region), parse_location(destination, region))
    for cell in region.cells:
        if text.strip().casefold() in map(str.casefold, (cell.id, cell.name, *cell.aliases)):
            return cell.id
    raise ValueError(f"{text!r} is not a cell. {suggest(text, region.cell_by_id)}")


def parse_day(text: str, region: Region) -> date:
    day = date.fromisoformat(text.strip())
    if day not in region.days:
        raise ValueError(f"{text!r} is not a day. {suggest(text, map(str, region.days))}")
    return day


def parse_number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(f"{text!r} is not a finite number. Write it in digits.")
    return value
