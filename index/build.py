"""Reads a directory's cards into typed records, reading only those that the store lacks."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field

from ..market.provider import Card, Provider
from ..market.region import Region
from ..runtime.config import Config
from ..runtime.storage import digest
from .columns import with_columns
from .corrections import with_corrections
from .readers import open_reader
from .reading import OnProgress, Usage, read_cards
from .record import Record
from .settings import OFFLINE


@dataclass(frozen=True)
class IndexResult:
    """One record per card, in order. `read_now`, `tokens` and `cost` count this call alone."""

    reader: str
    records: tuple[Record, ...]
    failures: dict[str, str] = field(default_factory=dict)
    """The cause for each card that could not be read. Its record is empty, and is not stored."""
    read_now: int = 0
    tokens: int = 0
    cost: float | None = 0.0
    notices: tuple[str, ...] = ()


def build_index(
    cards: Sequence[Card],
    region: Region,
    reader: str = OFFLINE,
    *,
    providers: Sequence[Provider] = (),
    config: Config | None = None,
    progress: OnProgress | None = None,
) -> IndexResult:
    """The record of each card. A card that fails gets an empty one, and the rest go on.

    Args:
        cards: The providers' descriptions.
        region: The case's cells, days and vocabulary.
        reader: Its name in the settings.
        providers: The directory. Its columns, and then its corrections, are laid over the records.
        config: The settings.
        progress: Is told how many of how many cards are done.

    Raises:
        OpenpoolError: For a fault that every card would meet, such as a refused key.
    """
    config = config or Config()
    with closing(open_reader(reader, region, config)) as opened:
        if not cards:
            return IndexResult(reader, ())
        from .store.records import RecordStore, is_usable

        store = RecordStore(opened.fingerprint, region, config)
        keys = [card_key(card) for card in cards]
        distinct = dict(zip(keys, cards, strict=True))
        held = store.get({key: card.id for key, card in distinct.items()}) if is_usable() else {}
        unread = [card for key, card in distinct.items() if key not in held]
        new: dict[str, Record] = {}
        causes: dict[str, str] = {}
        usages: list[Usage] = []
        read_now = 0
        if progress:
            progress(len(cards) - len(unread), len(cards))
        for done, (card, reading) in enumerate(read_cards(opened, unread), start=1):
            if reading.failure:
                causes[card_key(card)] = reading.failure
            else:
                new[card_key(card)] = reading.record
            if not reading.recalled:
                usages.append(reading.usage)
                read_now += not reading.failure
            if progress:
                progress(len(cards) - len(unread) + done, len(cards))
        if is_usable():
            store.put(new)
    held |= new
    usage = Usage.total(usages)
    records = [_record_of(card, held.get(key)) for key, card in zip(keys, cards, strict=True)]
    notices = list(opened.notices)
    return IndexResult(
        reader,
        with_corrections(with_columns(records, providers, region, notices), providers, region),
        {card.id: causes[key] for key, card in zip(keys, cards, strict=True) if key in causes},
        read_now,
        usage.tokens,
        opened.cost(usage),
        tuple(notices),
    )


def card_key(card: Card) -> str:
    """Cards with the same text share a reading, whatever their ids."""
    return digest(card.text)


def _record_of(card: Card, record: Record | None) -> Record:
    if record is None:
        return Record(id=card.id)
    return record if record.id == card.id else record.model_copy(update={"id": card.id})
