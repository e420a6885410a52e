"""Writes an episode as an ordinary case folder, with the facts behind its cards."""

import json
from collections.abc import Sequence
from pathlib import Path

from ...files.writing.folder import write_case
from ...index.record import FIELDS
from ...market.case import Case
from ...market.errors import InputError, Problem
from .generator import Testbed
from .hauls import Hauls
from .model_writer import Writer, WrittenCard
from .storm import Storm


def export_episode(
    folder: Path, testbed: Testbed, state: str, writer: Writer
) -> tuple[Case, Sequence[WrittenCard]]:
    """Writes the episode of `testbed` in `state`, with cards by `writer`, to a new folder."""
    _require_new(folder)
    episode = testbed.episode(state)
    cards = writer.cards(testbed)
    case = episode.case.replace(providers=[card.provider for card in cards])
    write_case(folder, case, episode.offers)
    truths = (
        {"id": facts.id, "style": facts.style}
        | {field: getattr(facts, field) for field in FIELDS}
        | {"indirect": facts.indirect, "writer": writer.name, "fallback": card.fallback}
        for facts, card in zip(episode.disclosures, cards, strict=True)
    )
    lines = (json.dumps(truth, default=str) + "\n" for truth in truths)
    (folder / "truth.jsonl").write_text("".join(lines), encoding="utf-8")
    return case, cards


def export_storm(folder: Path, storm: Storm | Hauls) -> None:
    """Writes the storm and its hidden offers to a new folder."""
    _require_new(folder)
    write_case(folder, storm.case, storm.offers)


def _require_new(folder: Path) -> None:
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        message = "already exists and is not an empty folder. Name a new one."
        raise InputError([Problem(message, str(folder))])
