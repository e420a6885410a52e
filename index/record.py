"""The typed record that a reader makes of a card: six fields, each value with its evidence."""

from collections.abc import Sequence
from datetime import date
from typing import Any, Generic, Literal, TypeVar

from ..files.places.gazetteer import Site
from ..market.commodity import Family, Quality, built_in_first
from ..market.model import Frozen
from ..market.vocabulary import Vocabulary

Stance = Literal["competitive", "neutral", "premium"]
Band = Literal["small", "medium", "large"]
FIELDS = ("families", "locations", "days", "quality", "quantity", "stance")

Value = TypeVar("Value")


class Span(Frozen):
    """The card's own characters: `text == card.text[start:end]`.

    Evidence from another `column` of the directory is that column's value, and both offsets are 0.
    """

    start: int
    end: int
    text: str
    column: str | None = None


class Claim(Frozen, Generic[Value]):
    """A value that the card states outright (`explicit`) or only implies."""

    value: Value
    explicit: bool = True
    spans: tuple[Span, ...] = ()


class Record(Frozen):
    """What one card says. A field that the card does not state is empty or None.

    Attributes:
        id: The provider's id.
        families: The services on offer.
        shares: Each service's share of the card's mentions of services. It breaks ties in a search.
        locations: Cell ids, and lanes as `origin>destination`.
        days: The days of the case that are open.
        quality: The class on offer or, of several, the one that serves most others.
        other_classes: Any further classes. `classes` gives them all.
        quantity: The size of the offer.
        stance: What the card says of its prices.
        possible: Families, classes and cells that the card does not claim, but may have: a
            "cold store" may have a freezer. They earn no credit, and are not ruled out.
        denied: Families and classes to which a column of the directory says no.
        sites: Where on the map the provider is, even outside every cell.
        is_far: Whether its address is far from every cell, and it names none.
        other_trade: Signs that it sells something else, such as software. It is ranked last.
        corrected: Those of `FIELDS` that a person has corrected.
    """

    id: str
    families: tuple[Claim[Family], ...] = ()
    locations: tuple[Claim[str], ...] = ()
    days: tuple[Claim[date], ...] = ()
    quality: Claim[Quality] | None = None
    other_classes: tuple[Claim[Quality], ...] = ()
    quantity: Claim[Band] | None = None
    stance: Claim[Stance] | None = None
    possible: tuple[str, ...] = ()
    denied: tuple[str, ...] = ()
    sites: tuple[Site, ...] = ()
    is_far: bool = False
    other_trade: Claim[str] | None = None
    corrected: tuple[str, ...] = ()
    shares: tuple[tuple[Family, float], ...] = ()

    @property
    def classes(self) -> tuple[Claim[Quality], ...]:
        """Every class on offer, `quality` first."""
        return (self.quality, *self.other_classes) if self.quality else self.other_classes

    def claims(self, field: str) -> tuple[Claim[Any], ...]:
        """The claims of one of `FIELDS`. Those of "quality" are all the classes."""
        stated = self.classes if field == "quality" else getattr(self, field)
        if isinstance(stated, tuple):
            return stated
        return () if stated is None else (stated,)

    def spans(self, field: str) -> list[Span]:
        """The distinct evidence for a field, in the card's order and then from columns."""
        found = dict.fromkeys(span for claim in self.claims(field) for span in claim.spans)
        return sorted(found, key=lambda span: (span.column is not None, span.start, span.end))

    def count_claims(self) -> int:
        return sum(len(self.claims(field)) for field in FIELDS)

    def __reduce__(self) -> tuple[Any, ...]:
        # pickle cannot name a class such as Claim[Family], so a record travels as plain data.
        return Record.model_validate, (self.model_dump(),)


def class_fields(claims: Sequence[Claim[Quality]], vocabulary: Vocabulary) -> dict[str, Any]:
    """A record's `quality` and `other_classes`, from all the classes that a card offers.

    Args:
        claims: One claim for each class, in any order.
        vocabulary: Says which class serves which. A class is left out if another of the claims
            serves all that it does: "dry and chilled" is chilled.
    """
    served = {
        claim.value: {name for name in vocabulary.classes if vocabulary.covers(claim.value, name)}
        for claim in claims
    }
    kept = [c for c in claims if not any(served[c.value] < other for other in served.values())]
    kept.sort(key=lambda c: (-len(served[c.value]), not c.explicit, built_in_first(c.value)))
    return {"quality": kept[0] if kept else None, "other_classes": tuple(kept[1:])}
