"""Reads a directory's cards into typed records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ..market.config import Config
from ..market.provider import Card
from ..market.region import Region
from .offline.reader import OfflineReader
from .record import Record


@dataclass(frozen=True)
class IndexResult:
    reader: str
    records: tuple[Record, ...]
    failures: dict[str, str] = field(default_factory=dict)
    read_now: int = 0
    tokens: int = 0
    cost: float | None = 0.0


def build_index(
    cards: Sequence[Card],
    region: Region,
    reader: str = "offline",
    *,
    config: Config | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> IndexResult:
    records = tuple(map(OfflineReader(region).read, cards))
    if progress:
        progress(len(cards), len(cards))
    return IndexResult(reader, records, read_now=len(cards))
