"""A seeded storm: towns along roads, firms that lose capacity for days, and a provider list."""

import math
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import combinations, product
from random import Random

from ...market.bid import Offer
from ...market.case import Case
from ...market.commodity import lane
from ...market.errors import InputError
from ...market.firms import CapacityFirm, CapacityRow
from ...market.options import CaseSettings
from ...market.recourse import Recourse
from ...market.region import Cell, Distance, Region
from ...market.vocabulary import Vocabulary
from .draws import stream
from .storm_providers import StormListing, draw_listings

LANDFALL = date(2027, 9, 6)
TOWNS = [
    start + end
    for end, start in product(
        ("wick", "mere", "holt", "combe", "stow"),
        ("Arl", "Bren", "Cald", "Dun", "Elver", "Farn", "Gled", "Harl"),
    )
]
"""Invented, so that no gazetteer takes one for a real town."""
STORM_RADIUS_KM = 70.0
"""The chance of damage falls to 1/e of its peak at this distance from the first town."""
_VOCABULARY = {
    "storage": {"unit": "pallets", "whole": True},
    "handling": {"unit": "hours", "whole": True},
    "lane": {"unit": "truckloads", "whole": True},
}
_LOSS_COST = {"frozen": (900, 2400), "chilled": (600, 1500)}
_LEND_COST = {"frozen": 1.0, "chilled": 0.7, "ambient": 0.5}


@dataclass(frozen=True)
class Storm:
    """A format 2 case with stays, lost goods and quotes with terms. docs/testbed.md has the draws.

    Attributes:
        seed: Fixes every draw.
        firms: How many firms pool their capacity.
        cells: How many towns there are. The storm is centred on the first.
        days: How many days are planned.
        providers: How long the provider list is; by default five for each firm.
    """

    seed: int
    firms: int = 8
    cells: int = 5
    days: int = 14
    providers: int | None = None

    def __post_init__(self) -> None:
        if min(self.firms, self.cells, self.days) < 2 or self.cells > len(TOWNS):
            raise InputError(
                f"A storm needs at least 2 firms, 2 days and 2 to {len(TOWNS)} cells. "
                "Change the number that is out of range."
            )

    @cached_property
    def case(self) -> Case:
        """What the coordinator knows."""
        return Case(
            name=f"storm-{self.seed}",
            currency="USD",
            region=self._region,
            recourse=_emergency_prices(stream("storm", self.seed, "prices")),
            firms=tuple(self._firm(number) for number in range(self.firms)),
            providers=tuple(listing.provider for listing in self.listings),
            settings=CaseSettings(contact_cost=25, on_mismatch="redirect"),
        )

    @cached_property
    def listings(self) -> tuple[StormListing, ...]:
        """The provider list, with the truth about each entry."""
        count = 5 * self.firms if self.providers is None else self.providers
        return draw_listings(self._region, self._lanes, self.seed, count)

    @property
    def offers(self) -> tuple[Offer, ...]:
        """What the providers would quote."""
        return tuple(offer for listing in self.listings for offer in listing.offers)

    @cached_property
    def _region(self) -> Region:
        cells, distances = _towns_and_roads(stream("storm", self.seed, "roads"), self.cells)
        return Region(
            cells=cells,
            days=tuple(LANDFALL + timedelta(number) for number in range(self.days)),
            distances=distances,
            vocabulary=Vocabulary.model_validate({"families": _VOCABULARY}),
            trade_at="lender",
        )

    @property
    def _lanes(self) -> list[str]:
        """The two roads on which goods leave the first town."""
        first, *others = self._region.cells
        return [lane(first.id, other.id) for other in others[:2]]

    def _firm(self, number: int) -> CapacityFirm:
        random = stream("storm", self.seed, "firm", number)
        region = self._region
        home = region.cells[number % self.cells].id
        exposure = math.exp(-((region.km(region.cells[0].id, home) / STORM_RADIUS_KM) ** 2))
        is_struck = random.random() < 0.9 * exposure or number == 0
        outage = range(max(round(self.days * random.uniform(0.3, 1.0)), 1) if is_struck else 0)
        reach = random.choice((60, 100, 150))
        rows: list[CapacityRow] = []

        def add(size: int, kept: float, surge: float, **fields: object) -> None:
            """A pool keeps a share of its size, and its load surges, while the outage lasts."""
            level = size * random.uniform(0.7, 0.95)
            for day_number, day in enumerate(region.days):
                is_out = day_number in outage
                load = level * (surge if is_out else 1.0) * random.uniform(0.98, 1.02)
                amounts = {"capacity": round(size * kept) if is_out else size, "load": round(load)}
                rows.append(CapacityRow.model_validate({"day": day, **amounts, **fields}))

        for quality in random.sample(sorted(_LEND_COST), 2):
            loss = _LOSS_COST.get(quality)
            add(
                random.randrange(200, 900, 50),
                kept=random.choice((0.0, 0.25, 0.5) if loss else (0.5, 0.75)),
                surge=1.0 if loss else random.uniform(1.0, 1.4),
                family="storage",
                location=home,
                quality=quality,
                lend_cost=_LEND_COST[quality],
                reach_km=reach,
                move_cost=random.randint(4, 8),
                move_cost_km=round(random.uniform(0.1, 0.4), 2),
                loss_cost=loss and random.randrange(*loss, 100),
            )
        if random.random() < 0.5:
            crew = {"family": "handling", "location": home, "quality": "ambient", "lend_cost": 22}
            size = random.randrange(40, 130, 8)
            surge = random.uniform(1.2, 1.8)
            add(size, 0.75, surge, reach_km=reach, transfer_cost=0.1, **crew)
        if random.random() < 0.5:
            trucks = {"family": "lane", "location": random.choice(self._lanes), "lend_cost": 650}
            add(random.randint(3, 8), 0.75, random.uniform(1.3, 2.0), quality="ambient", **trucks)
        return CapacityFirm(id=f"Firm {number + 1}", rows=tuple(rows))


def _towns_and_roads(random: Random, count: int) -> tuple[tuple[Cell, ...], tuple[Distance, ...]]:
    """Each town lies down a road from an earlier one. Close towns also have a road between them."""
    points = [(0.0, 0.0)]
    roads: set[tuple[int, int]] = set()
    while len(points) < count:
        start = random.randrange(len(points))
        angle = random.uniform(0, 2 * math.pi)
        x, y = points[start]
        km = random.uniform(25, 60)
        point = round(x + km * math.cos(angle), 1), round(y + km * math.sin(angle), 1)
        if all(math.dist(point, other) >= 20 for other in points):
            roads.add((start, len(points)))
            points.append(point)
    by_road = [[math.inf] * count for _ in points]
    for a, b in combinations(range(count), 2):
        straight = math.dist(points[a], points[b])
        if (a, b) in roads or straight < 45:
            by_road[a][b] = by_road[b][a] = straight * random.uniform(1.1, 1.3)
    for via, a, b in product(range(count), repeat=3):
        by_road[a][b] = min(by_road[a][b], by_road[a][via] + by_road[via][b])
    cells = tuple(
        Cell(id=name.lower(), name=name, x_km=x, y_km=y)
        for name, (x, y) in zip(TOWNS, points, strict=False)
    )
    return cells, tuple(
        Distance(origin=cells[a].id, destination=cells[b].id, km=round(by_road[a][b]))
        for a, b in combinations(range(count), 2)
    )


def _emergency_prices(random: Random) -> tuple[Recourse, ...]:
    """Cold storage may be so dear, once the hired trailers are full, that goods are given up."""
    trailer = random.uniform(6, 25)
    scarcity = math.exp(random.uniform(math.log(3), math.log(25)))
    tiers = (
        ("storage", "frozen", trailer, random.choice((26, 52)), scarcity),
        ("storage", "chilled", 0.8 * trailer, random.choice((26, 52)), scarcity),
        ("storage", "ambient", random.uniform(2, 4), 80, random.uniform(2, 3)),
        ("handling", "ambient", random.uniform(45, 60), 16, random.uniform(1.4, 2)),
        ("lane", "ambient", random.uniform(1400, 1800), 1, random.uniform(1.4, 2)),
    )
    return tuple(
        Recourse(
            family=family,
            quality=quality,
            tier1_price=round(price, 1),
            tier1_capacity=capacity,
            tier2_price=round(price * step, 1),
        )
        for family, quality, price, capacity, step in tiers
    )
