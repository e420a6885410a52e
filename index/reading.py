"""What every reader has in common, and the reading of many cards with one."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Protocol

from ..market.provider import Card
from ..runtime.storage import digest
from .record import Record

OnProgress = Callable[[int, int], None]


@dataclass
class Usage:
    """The tokens and the time that some reading took."""

    input_tokens: int = 0
    output_tokens: int = 0
    seconds: float = 0.0

    @property
    def tokens(self) -> int:
        return self.input_tokens + self.output_tokens

    def add(self, input_tokens: int, output_tokens: int) -> None:
        self.input_tokens += input_tokens
        self.output_tokens += output_tokens

    @staticmethod
    def total(usages: Iterable["Usage"]) -> "Usage":
        total = Usage()
        for usage in usages:
            total.add(usage.input_tokens, usage.output_tokens)
            total.seconds += usage.seconds
        return total


@dataclass(frozen=True)
class Reading:
    """What came of reading one card.

    Attributes:
        record: What the card says. It is empty after a failure.
        usage: What the reading took, now or when the card was first read.
        failure: Why the card could not be read.
        recalled: Whether a stored answer was used, so that nothing was paid now.
    """

    record: Record
    usage: Usage = field(default_factory=Usage)
    failure: str | None = None
    recalled: bool = False
    proposed: int = 0
    """How many values the reader gave, before their evidence was checked."""
    unlocated: int = 0
    """How many of them came with a quotation that is not in the card."""


class Reader(Protocol):
    """A reader is given the region and one card at a time, and nothing else of a case."""

    fingerprint: str
    """Changes with anything that could change a record."""
    concurrency: int
    notices: list[str]

    def reading(self, card: Card, repeat: int = 0) -> Reading:
        """Raises OpenpoolError only for a fault that every other card would meet too."""
        ...

    def cost(self, usage: Usage) -> float | None: ...

    def close(self) -> None: ...


def read_cards(
    reader: Reader, cards: Sequence[Card], repeat: int = 0
) -> Iterator[tuple[Card, Reading]]:
    """Yields each card with its reading, as they arrive. On a stop, those under way finish first.

    Args:
        reader: It reads up to `reader.concurrency` cards at once.
        cards: The cards to read.
        repeat: Which of several fresh readings of each card this is.
    """
    waiting = iter(cards)
    # One card goes first, alone, so that a bad key or a refused setting is met only once.
    for card in waiting:
        reading = reader.reading(card, repeat)
        yield card, reading
        if reader.concurrency > 1 and not reading.recalled:
            break
    with ThreadPoolExecutor(reader.concurrency) as pool:
        running: dict[Future[Reading], Card] = {}
        while True:
            for card in islice(waiting, reader.concurrency - len(running)):
                running[pool.submit(reader.reading, card, repeat)] = card
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()


@cache
def code_digest() -> str:
    """The version of the code and the word lists that make a record. It keys nothing paid for."""
    root = Path(__file__).parents[1]
    found = (path for layer in ("index", "files", "market") for path in (root / layer).rglob("*"))
    files = sorted(path for path in found if path.suffix in (".py", ".yaml"))
    return digest(*(hashlib.sha256(path.read_bytes()).hexdigest() for path in files))
