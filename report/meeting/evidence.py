"""A provider's card, with the words that led to the contact marked."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...index.matcher import ATTRIBUTES
from ...index.record import Record

LONGEST_PLAIN = 700
"""A longer stretch without evidence is shown by its two ends."""


class Piece(NamedTuple):
    text: str
    field: str | None
    """The field of the record that these words support, if any."""


def marked(card: str, record: Record | None) -> Iterator[Piece]:
    """Where spans overlap the shorter one shows, since it is the more exact."""
    spans = [(span, f) for f in ATTRIBUTES for span in record.spans(f)] if record else []
    fields: list[str | None] = [None] * len(card)
    for span, field in sorted(spans, key=lambda found: found[0].start - found[0].end):
        if card[span.start : span.end] == span.text:
            fields[span.start : span.end] = [field] * len(span.text)
    start = 0
    for field, run in groupby(fields):
        text = card[start : (start := start + len(list(run)))]
        if field is None and len(text) > LONGEST_PLAIN:
            text = f"{text[: LONGEST_PLAIN // 2]} […] {text[-LONGEST_PLAIN // 4 :]}"
        yield Piece(text, field)
