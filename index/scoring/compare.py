"""Scores a reader against the truth, and against itself when it reads the same cards again."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass

from ...market.provider import Card
from ...market.region import Region
from ...runtime.config import Config
from ..readers import open_reader
from ..reading import OnProgress, Reading, Usage, read_cards
from ..record import FIELDS
from .accuracy import Accuracy, Truth, score_records, share, values_of


@dataclass(frozen=True)
class Comparison:
    """All but `repeatability` describe the first pass, in which a failure is an empty record."""

    reader: str
    accuracy: Accuracy
    non_verbatim: float | None
    """The share of the reader's values whose quotation is not in the card."""
    repeatability: float | None
    """The share of fields with the same values in every pass."""
    failures: dict[str, str]
    seconds_per_card: float
    tokens: int
    cost: float | None
    notices: tuple[str, ...]


def compare_reader(
    name: str,
    cards: Sequence[Card],
    truths: Mapping[str, Truth],
    region: Region,
    *,
    passes: int = 2,
    config: Config | None = None,
    progress: OnProgress | None = None,
) -> Comparison:
    """A model's answers are kept, with their time and tokens: comparing again costs nothing."""
    by_pass: list[dict[str, Reading]] = [{} for _ in range(passes)]
    with closing(open_reader(name, region, config or Config())) as reader:
        for repeat, readings in enumerate(by_pass):
            for card, reading in read_cards(reader, cards, repeat):
                readings[card.id] = reading
                if progress:
                    progress(repeat * len(cards) + len(readings), passes * len(cards))
    first = [by_pass[0][card.id] for card in cards]
    usage = Usage.total(reading.usage for reading in first)
    proposed = sum(reading.proposed for reading in first)
    repeated = [[readings[card.id] for readings in by_pass] for card in cards if passes > 1]
    return Comparison(
        reader=name,
        accuracy=score_records([reading.record for reading in first], truths, region.vocabulary),
        non_verbatim=sum(reading.unlocated for reading in first) / proposed if proposed else None,
        repeatability=share(
            len({values_of(reading.record, field) for reading in readings}) == 1
            for readings in repeated
            if not any(reading.failure for reading in readings)
            for field in FIELDS
        ),
        failures={r.record.id: r.failure for r in first if r.failure},
        seconds_per_card=usage.seconds / max(len(cards), 1),
        tokens=usage.tokens,
        cost=reader.cost(usage),
        notices=tuple(reader.notices),
    )
