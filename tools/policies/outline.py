"""A plan as a policy may see it: what is short over all its days, and what covers it now."""

from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ...market.commodity import Commodity, Family, Quality


class Series(NamedTuple):
    """A commodity without its day."""

    family: Family
    location: str
    quality: Quality

    @staticmethod
    def of(commodity: Commodity) -> "Series":
        return Series(commodity.family, commodity.location, commodity.quality)

    def on(self, day: date) -> Commodity:
        return Commodity(self.family, self.location, day, self.quality)


class WholeNeed(NamedTuple):
    """All that one place is short of one family and class.

    Attributes:
        series: The family and class, and the place of the goods or the work.
        daily: The units that are bought at emergency prices or given up, on each such day.
        cost: What those units cost in all.
        places: Where the firms that are short would go for capacity, the nearest first.
    """

    series: Series
    daily: dict[date, float]
    cost: float
    places: tuple[str, ...]


class PlanSource(NamedTuple):
    """Units that the plan gets on one day: from a tier, a quote or the firms, or by losing goods.

    Attributes:
        position: The commodity's place in `View.commodities`.
        quantity: How many units.
        price: What each costs that day, fees included. A firm's own cost is private, and is 0.
        carriage: What its borrowers pay for the distance, for each unit and day.
        reach: Where those borrowers could go instead.
        is_lost: Whether the units are goods that were given up.
    """

    position: int
    quantity: float
    price: float
    carriage: float
    reach: set[Series]
    is_lost: bool = False


@dataclass(frozen=True)
class Outline:
    """What `View.outline` holds.

    Attributes:
        needs: The whole needs, the dearest first.
        sources: All that a new quote could replace.
        areas: For each series, those of its family and class that some chain of firms can reach
            from it, itself included. Capacity at one of them may relieve any other.
        space_for: For work that follows the goods, the space at its place that holds them.
        stays: The families that hold goods, which must be brought there.
        most_moved: For an area whose short sites all have limited doors, what those pass in a day.
    """

    needs: list[WholeNeed] = field(default_factory=list)
    sources: list[PlanSource] = field(default_factory=list)
    areas: dict[Series, tuple[Series, ...]] = field(default_factory=dict)
    space_for: dict[Series, Series] = field(default_factory=dict)
    stays: set[Family] = field(default_factory=set)
    most_moved: dict[tuple[Series, ...], float] = field(default_factory=dict)
