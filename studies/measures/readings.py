"""The testbed's cards as the chosen reader reads them: once a seed, and never on a worker."""

from functools import lru_cache

from pydantic import TypeAdapter

from ...index.build import build_index
from ...index.record import Record
from ...market.provider import Provider
from ...runtime.config import Config
from ..testbed.generator import Testbed
from ..testbed.model_writer import Writer, WrittenCard
from ..testbed.storm import Storm

_RECORDS = TypeAdapter(tuple[Record, ...])


class Readings:
    """Keeps records as JSON, which is small, can be digested, and can be sent to a worker."""

    def __init__(self, reader: str, config: Config) -> None:
        self._reader = reader
        self._config = config
        self._packed: dict[str, bytes] = {}
        self._writer = Writer(config)
        self._cards: dict[str, list[WrittenCard]] = {}
        self._unread: list[str] = []

    @property
    def writer(self) -> str:
        return self._writer.name

    def providers(self, testbed: Testbed | Storm) -> list[Provider]:
        if (name := repr(testbed)) not in self._cards:
            if isinstance(testbed, Storm):
                self._cards[name] = [WrittenCard(listed) for listed in testbed.case.providers]
            else:
                self._cards[name] = self._writer.cards(testbed)
        return [card.provider for card in self._cards[name]]

    def packed(self, testbed: Testbed | Storm) -> bytes:
        if (name := repr(testbed)) not in self._packed:
            cards = [provider.card for provider in self.providers(testbed)]
            region = (testbed.case if isinstance(testbed, Storm) else testbed.layout).region
            index = build_index(cards, region, self._reader, config=self._config)
            self._unread += index.failures.values()
            self._packed[name] = pack(index.records)
        return self._packed[name]

    def records(self, testbed: Testbed) -> tuple[Record, ...]:
        return unpack(self.packed(testbed))

    def caveats(self) -> list[str]:
        """What must be said beside any result that rests on the cards read so far."""
        cards = [card for written in self._cards.values() for card in written]
        caveats = []
        if cards and self._reader == "offline":
            caveats.append("The offline reader works from rules. It is not a language model.")
        if cards and self.writer == "offline":
            caveats.append("Offline cards repeat a few stock phrases, which flatters any reader.")
        if fallbacks := sum(card.fallback for card in cards):
            caveats.append(
                f"{fallbacks:,} of {len(cards):,} cards are offline ones, since every draft that "
                f"{self.writer} wrote of them was rejected."
            )
        if self._unread:
            caveats.append(
                f"The reader failed on {len(self._unread):,} of {len(cards):,} cards, which count "
                f"as stating nothing. The first cause: {self._unread[0]}"
            )
        return caveats


def pack(records: tuple[Record, ...]) -> bytes:
    return _RECORDS.dump_json(records)


@lru_cache(maxsize=2)
def unpack(packed: bytes) -> tuple[Record, ...]:
    return _RECORDS.validate_json(packed)
