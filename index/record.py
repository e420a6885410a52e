"""The typed record that a reader makes of a card: six fields, each value with its evidence."""

from datetime import date
from typing import Any, Generic, Literal, TypeVar

from ..market.commodity import Family, Quality
from ..market.model import Frozen

Stance = Literal["competitive", "neutral", "premium"]
Band = Literal["small", "medium", "large"]
FIELDS = ("families", "locations", "days", "quality", "quantity", "stance")

Value = TypeVar("Value")


class Span(Frozen):
    """The card's own characters: `text == card.text[start:end]`."""

    start: int
    end: int
    text: str


class Claim(Frozen, Generic[Value]):
    """A value that the card states outright (`explicit`) or only implies."""

    value: Value
    explicit: bool = True
    spans: tuple[Span, ...] = ()


class Record(Frozen):
    """A field that the card does not state is empty or None."""

    id: str
    families: tuple[Claim[Family], ...] = ()
    locations: tuple[Claim[str], ...] = ()
    days: tuple[Claim[date], ...] = ()
    quality: Claim[Quality] | None = None
    quantity: Claim[Band] | None = None
    stance: Claim[Stance] | None = None

    def claims(self, field: str) -> tuple[Claim[Any], ...]:
        stated = getattr(self, field)
        if isinstance(stated, tuple):
            return stated
        return () if stated is None else (stated,)

    def spans(self, field: str) -> list[Span]:
        """The distinct evidence for a field, in the card's order."""
        found = {(s.start, s.end): s for claim in self.claims(field) for s in claim.spans}
        return [found[place] for place in sorted(found)]

    def count_claims(self) -> int:
        return sum(len(self.claims(field)) for field in FIELDS)

    def __reduce__(self) -> tuple[Any, ...]:
        # pickle cannot name a class such as Claim[Family], so a record travels as plain data.
        return Record.model_validate, (self.model_dump(),)
