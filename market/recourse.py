"""Emergency capacity: what a shortage costs when nobody in the pool can cover it."""

from collections.abc import Collection, Iterable
from datetime import date
from typing import Self

from pydantic import model_validator

from .commodity import Commodity, Family, Quality
from .model import Frozen, NonNegative, Positive

SCALE_FLOOR = 0.01
DETERRENT = 1e4
"""No plan pays this many times the dearest emergency price for a unit, if it has any choice."""


class Recourse(Frozen):
    """One row of the emergency price list. A blank location, day or quality covers all.

    Attributes:
        tier1_price: The price of each of the first `tier1_capacity` units.
        tier2_price: The price of each further unit. None if the first price has no limit.
        scale: The size against which a gap is ranked, if not `tier1_capacity`.
    """

    family: Family
    location: str | None = None
    day: date | None = None
    quality: Quality | None = None
    tier1_price: Positive
    tier1_capacity: NonNegative | None = None
    tier2_price: Positive | None = None
    scale: Positive | None = None

    @model_validator(mode="after")
    def _has_rising_tiers(self) -> Self:
        if self.tier2_price is not None:
            if self.tier2_price < self.tier1_price:
                raise ValueError("tier2_price is below tier1_price; raise it or leave it blank")
            if self.tier1_capacity is None:
                raise ValueError("a tier2_price needs a tier1_capacity; fill it in")
        return self

    @property
    def kink(self) -> float:
        """The gap at which the top price starts to apply; 0 for a linear cost."""
        return 0.0 if self.tier2_price is None else self.tier1_capacity or 0.0

    @property
    def top_price(self) -> float:
        """The price of a unit beyond the `kink`."""
        return self.tier2_price or self.tier1_price

    @property
    def sigma(self) -> float:
        """The size against which a gap in this commodity is measured."""
        return self.scale or (1.0 if self.tier2_price is None else max(self.kink, SCALE_FLOOR))

    @property
    def blanks(self) -> int:
        """How many of location, day and quality the row leaves open."""
        return (self.location, self.day, self.quality).count(None)

    def cost(self, gap: float) -> float:
        """What it costs to buy `gap` units in an emergency (equation 4)."""
        return self.tier1_price * min(gap, self.kink) + self.top_price * max(gap - self.kink, 0.0)


class PriceList:
    """Finds the row that prices a commodity: the one with the fewest blanks.

    No row covers the `unpriced` places, not even one with a blank location.
    """

    def __init__(self, rows: Iterable[Recourse], unpriced: Collection[str] = ()) -> None:
        self._unpriced = unpriced
        self._rows: dict[tuple[object, ...], list[Recourse]] = {}
        self._found: dict[Commodity, Recourse | None] = {}
        self._dearest: dict[Family, float] = {}
        for row in rows:
            self._dearest[row.family] = max(row.top_price, self._dearest.get(row.family, 0.0))
            key = row.family, row.location, row.day, row.quality
            self._rows.setdefault(key, []).append(row)

    def closest(self, commodity: Commodity) -> list[Recourse]:
        """All covering rows with the fewest blanks. More than one is a tie."""
        if commodity.location in self._unpriced:
            return []
        rows = [
            row
            for location in (commodity.location, None)
            for day in (commodity.day, None)
            for quality in (commodity.quality, None)
            for row in self._rows.get((commodity.family, location, day, quality), ())
        ]
        fewest = min((row.blanks for row in rows), default=0)
        return [row for row in rows if row.blanks == fewest]

    def get(self, commodity: Commodity) -> Recourse | None:
        """The row that prices `commodity`, or None if there is no emergency supply of it."""
        if commodity not in self._found:
            self._found[commodity] = next(iter(self.closest(commodity)), None)
        return self._found[commodity]

    def deterrent(self, family: Family) -> float:
        """A price for a unit at which a plan does a thing only if nothing else can be done."""
        return DETERRENT * self._dearest.get(family, 1.0)

    def for_planning(self, commodity: Commodity) -> Recourse:
        """As `get`. Where there is no emergency supply, it has an empty tier and a deterrent."""
        family = commodity.family
        return self.get(commodity) or Recourse(
            family=family,
            location=commodity.location,
            tier1_price=self._dearest.get(family, 1.0),
            tier1_capacity=0.0,
            tier2_price=self.deterrent(family),
            scale=1.0,
        )
