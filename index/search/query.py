"""Understands a need that is typed in plain words."""

from collections.abc import Sequence
from pathlib import Path

from ...market.errors import InputError
from ...market.region import Region, day_name
from ..matcher import ATTRIBUTES
from ..offline.periods import find_periods
from ..offline.reader import OfflineReader
from ..record import Record


def understand(text: str, region: Region, vocabulary: Sequence[Path] = ()) -> Record:
    """The need as a record. An attribute that the text leaves out may be anything.

    Args:
        text: Any of a service, a place or lane, a day and a class. A place may be any town.
        region: The case's cells, days, families and classes.
        vocabulary: Files of further words for the offline reader.

    Raises:
        InputError: If the text names nothing that is known, or only days outside the case.
    """
    # Unlike a provider, a coordinator may call a cell by its id.
    cells = [
        cell.model_copy(update={"aliases": (*cell.aliases, cell.id)}) if len(cell.id) > 1 else cell
        for cell in region.cells
    ]
    reader = OfflineReader(region.replace(cells=tuple(cells)), vocabulary)
    need = reader.read_need(text)
    passage = reader.passage(text)
    if not need.days and (period := next(find_periods(passage, sorted(region.days)), None)):
        raise InputError(
            f"{passage.span(period.first, period.last).text!r} leaves no day of this case. "
            f"Name one of: {', '.join(map(day_name, region.days))}."
        )
    if not need.sites and not any(map(need.claims, ATTRIBUTES)):
        example = f"chilled storage in {region.cells[0].name} on {region.days[0]:%A}"
        raise InputError(
            f"{text[:80]!r} names no service, place, day or class that is known. "
            f"Try words such as {example!r}, or search by keyword with --bm25."
        )
    return need
