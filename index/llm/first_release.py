"""Finds the answers that release 0.1.0 paid for.

That release put a case's cells and days in the question, so its answers are silent on all others.
They serve the case that they were read for, and any case with only some of its cells and days.
"""

import json
from contextlib import suppress
from datetime import date
from pathlib import Path

import yaml

from ...market.region import Region
from ...runtime.storage import digest, write_whole
from ..record import Record
from ..settings import ModelSettings
from .answer import readings_folder
from .prompt import (
    BANDS,
    FAMILY_NAMES,
    STANCES,
    claim_or_null,
    claims,
    object_of,
    one_of,
    prompt_text,
    question,
)

Cells = dict[str, list[str]]
"""Each cell's id, with its name and then its aliases."""

_NOTE = "read-for"
"""A file that is added to such a folder once its case is known. The key alone does not tell."""


def earlier_folders(settings: ModelSettings, region: Region) -> list[Path]:
    """The folders with answers of this model that cover all the cells and days of `region`."""
    cells = {cell.id: [cell.name, *cell.aliases] for cell in region.cells}
    days = [day.isoformat() for day in region.days]
    own = readings_folder() / _key(settings, cells, days)
    if own.is_dir() and not (own / _NOTE).exists():
        with suppress(OSError):  # the answers are of use in a cache that cannot be written to
            write_whole(own / _NOTE, json.dumps({"cells": cells, "days": days}))
    found = [own] if own.is_dir() else []
    for note in sorted(readings_folder().glob(f"*/{_NOTE}")):
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            asked = json.loads(note.read_bytes())
            covers = {*days} <= {*asked["days"]} and cells.items() <= asked["cells"].items()
            if covers and note.parent.name == _key(settings, asked["cells"], asked["days"]):
                found.append(note.parent)
    return list(dict.fromkeys(found))


def with_frozen_possible(record: Record) -> Record:
    """That release had no frozen class. It called a freezer chilled, and kept one class a card."""
    if all(claim.value == "ambient" for claim in record.classes):
        return record
    return record.model_copy(update={"possible": tuple(sorted({*record.possible, "frozen"}))})


def _key(settings: ModelSettings, cells: Cells, days: list[str]) -> str:
    """As that release made it, from the settings, the messages and the schema."""
    shaping = {"base_url", "model", "temperature", "reasoning_effort", "max_tokens"}
    calendar = {str(day): f"{day:%A} {day.day} {day:%B}" for day in map(date.fromisoformat, days)}
    opening = yaml.safe_load(prompt_text("reader_first_release.yaml"))
    cell = one_of(*cells)
    schema = object_of(
        families=claims(10, value=one_of(*FAMILY_NAMES)),
        sites=claims(2 * len(cells), value=cell),
        lanes=claims(min(len(cells) ** 2, 60), origin=cell, destination=cell),
        days=claims(len(days), value=one_of(*days)),
        quality=claim_or_null("ambient", "chilled", "pharma"),
        quantity=claim_or_null(*BANDS),
        stance=claim_or_null(*STANCES),
    )
    messages = [*opening, question(cells=cells, calendar=calendar, card="")]
    return digest(settings.model_dump_json(include=shaping), messages, schema)
