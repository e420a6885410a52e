"""A seeded outage in which doors, closed weekends and whole trucks decide the plan."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from random import Random

from ...market.bid import Offer
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.firms import CapacityFirm, CapacityRow, DoorLimit
from ...market.provider import Provider
from ...market.recourse import Recourse
from ...market.region import Cell, Region
from ...market.terms import DAYS_IN, Terms
from ...market.vocabulary import Vocabulary
from .draws import stream
from .storm import LANDFALL, TOWNS

PER_TRUCK = 26
_SIDE_KM = 60
"""The towns lie in a square of this side."""
_SATURDAY = 5
_STORAGE = {
    "unit": "pallets",
    "whole": True,
    "per_truck": PER_TRUCK,
    "truck_cost": 60,
    "truck_cost_km": 1.56,
}
_EMERGENCY = {"frozen": (6, 40, 22), "chilled": (5, 40, 16), "ambient": (2.5, 80, 7)}
"""The first price, how many pallets are to be had at it, and the price of the rest."""
_DAILY_RATE = {"frozen": (2.0, 4.6), "chilled": (1.0, 2.4), "ambient": (0.5, 1.2)}
_CARD = {"frozen": "Frozen", "chilled": "Refrigerated", "ambient": "Dry"}


@dataclass(frozen=True)
class Hauls:
    """A format 3 case of pallet storage. docs/testbed.md has the draws.

    Attributes:
        seed: Fixes every draw.
        firms: How many firms pool their space. Every third is struck, from the first on.
        cells: How many towns there are.
        days: How many days are planned.
        providers: How many providers there are, each with a quote; by default 4 for 3 firms.
    """

    seed: int
    firms: int = 6
    cells: int = 4
    days: int = 10
    providers: int | None = None

    def __post_init__(self) -> None:
        if min(self.firms, self.cells, self.days) < 2 or self.cells > len(TOWNS):
            raise InputError(
                f"Hauls need at least 2 firms, 2 days and 2 to {len(TOWNS)} cells. "
                "Change the number that is out of range."
            )

    @cached_property
    def case(self) -> Case:
        """What the coordinator knows."""
        return Case(
            name=f"hauls-{self.seed}",
            currency="USD",
            region=self._region,
            recourse=tuple(
                Recourse(
                    family="storage",
                    quality=quality,
                    tier1_price=first,
                    tier1_capacity=pallets,
                    tier2_price=further,
                )
                for quality, (first, pallets, further) in _EMERGENCY.items()
            ),
            firms=self._firms,
            providers=tuple(map(self._provider, self.offers)),
        )

    @cached_property
    def offers(self) -> tuple[Offer, ...]:
        """What the providers would quote."""
        count = 4 * self.firms // 3 if self.providers is None else self.providers
        return tuple(self._offer(number) for number in range(1, count + 1))

    @cached_property
    def _region(self) -> Region:
        random = stream("hauls", self.seed, "towns")
        return Region(
            cells=tuple(
                Cell(
                    id=name.lower(),
                    name=name,
                    x_km=random.randint(0, _SIDE_KM),
                    y_km=random.randint(0, _SIDE_KM),
                )
                for name in TOWNS[: self.cells]
            ),
            days=tuple(LANDFALL + timedelta(number) for number in range(self.days)),
            vocabulary=Vocabulary.model_validate({"families": {"storage": _STORAGE}}),
            trade_at="lender",
        )

    @cached_property
    def _firms(self) -> tuple[CapacityFirm, ...]:
        return tuple(self._firm(number) for number in range(self.firms))

    def _firm(self, number: int) -> CapacityFirm:
        random = stream("hauls", self.seed, "firm", number)
        home = self._region.cells[number % self.cells].id
        is_struck = number % 3 == 0
        outage = round(self.days * random.uniform(0.5, 0.9)) if is_struck else 0
        rows = [
            row
            for quality in random.sample(sorted(_EMERGENCY), 2)
            for row in self._pool(random, home, quality, outage)
        ]
        limit = PER_TRUCK * random.choice((5, 8, 12))
        has_weekends_off = not is_struck and random.random() < 0.5
        doors = (
            DoorLimit(
                location=home,
                day=day,
                move_limit=0 if has_weekends_off and day.weekday() >= _SATURDAY else limit,
            )
            for day in self._region.days
        )
        return CapacityFirm(id=f"Firm {number + 1}", rows=tuple(rows), doors=tuple(doors))

    def _pool(self, random: Random, home: str, quality: str, outage: int) -> Iterator[CapacityRow]:
        size = random.randrange(300, 1300, 50)
        left = round(size * random.choice((0.0, 0.0, 0.5)))
        level = size * random.uniform(0.7, 0.9)
        for number, day in enumerate(self._region.days):
            yield CapacityRow(
                family="storage",
                location=home,
                day=day,
                quality=quality,
                capacity=left if number < outage else size,
                load=round(level * random.uniform(0.95, 1.05)),
                lend_cost=0.6,
                reach_km=70,
                move_cost=4,
            )

    def _offer(self, number: int) -> Offer:
        random = stream("hauls", self.seed, "provider", number)
        quality = sorted(_CARD)[number % len(_CARD)]
        days = self._region.days[random.choice((0, 0, 1, 2)) * self.days // 10 :]
        first, *later = days[: random.choice((len(days), max(7 * self.days // 10, 1)))]
        per = random.choice(("month", "month", "week", "day"))
        quantity = random.randrange(350, 650, 50)
        return Offer(
            provider=f"P{number}",
            commodity=Commodity("storage", random.choice(self._region.cells).id, first, quality),
            later_days=tuple(later),
            unit_price=round(random.uniform(*_DAILY_RATE[quality]) * DAYS_IN[per], 2),
            quantity=quantity,
            terms=Terms(
                per=per,
                block_days=random.choice((None, 14)) if per == "month" else None,
                minimum=random.choice((None, 100, quantity // 2)),
                fixed_fee=random.choice((None, None, 300, 1000)),
                move_fee=random.choice((6, 9, 14)),
                move_limit=PER_TRUCK * random.choice((4, 6)),
            ),
        )

    def _provider(self, offer: Offer) -> Provider:
        town = self._region.place_name(offer.commodity.location)
        return Provider(
            id=offer.provider,
            name=f"Provider {offer.provider.removeprefix('P')}",
            description=f"{_CARD[offer.commodity.quality]} pallet storage in {town}.",
        )
