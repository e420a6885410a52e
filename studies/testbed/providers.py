"""The truth about outside providers: what each could do, and what it really offers."""

from dataclasses import dataclass
from datetime import date
from random import Random
from typing import Literal

from ...index.record import Band
from ...market.bid import Offer
from ...market.commodity import Commodity, Family, Quality, cells_of
from ...market.recourse import Recourse
from . import parameters as p
from .draws import draw, stream, tidy
from .emergency import marginal_cost
from .layouts import NetworkLayout
from .parameters import CLASSES

ProviderKind = Literal["competitive", "terse", "expensive", "distractor"]
KINDS: tuple[ProviderKind, ...] = ("competitive", "terse", "expensive", "distractor")
MIXES = {
    ("regional", "reference"): (63, 62, 50, 75),
    ("regional", "thin"): (25, 50, 63, 112),
    ("small", "reference"): (20, 20, 16, 24),
    ("small", "thin"): (8, 16, 20, 36),
}
"""Providers of each kind. The paper gives all but the last, which has the thin market's shares."""

SECOND_FAMILY = 0.2
RELATED: dict[Family, tuple[Family, ...]] = {
    "storage": ("handling",),
    "handling": ("storage", "processing"),
    "processing": ("handling", "storage"),
    "dock": ("lane", "handling"),
    "lane": ("dock",),
}
PLACES = (0.45, 0.35, 0.20)
"""The chances that a provider serves one, two or three places."""
DAYS = (0.15, 0.30, 0.55)
"""The chances that it is open for one, two or three days in a row."""
HIGHER_CLASS = 0.15
BANDS: tuple[Band, ...] = ("small", "medium", "large")


@dataclass(frozen=True)
class Capability:
    """What a provider could do. Its offer is for one commodity within this."""

    families: tuple[Family, ...]
    locations: tuple[str, ...]
    days: tuple[date, ...]
    quality: Quality

    def covers(self, need: Commodity) -> bool:
        return (
            need.family in self.families
            and need.location in self.locations
            and need.day in self.days
            and CLASSES.index(self.quality) >= CLASSES.index(need.quality)
        )


@dataclass(frozen=True)
class Profile:
    """The hidden truth about one provider. `band` is the size of its offer."""

    id: str
    kind: ProviderKind
    capability: Capability
    band: Band
    offers: tuple[Offer, ...]
    """Empty for a distractor, which fails verification whatever it is asked for."""


def draw_profiles(
    layout: NetworkLayout,
    prices: dict[Commodity, Recourse],
    seed: int,
    mix: tuple[int, ...],
    offers_each: int = 1,
) -> tuple[Profile, ...]:
    """Two mixes of one size share every draw, and differ only in who is of which kind."""
    kinds: list[ProviderKind] = [kind for kind, n in zip(KINDS, mix, strict=True) for _ in range(n)]
    stream(seed, "kinds").shuffle(kinds)
    commodities = list(prices)
    profiles = []
    for number, kind in enumerate(kinds, 1):
        provider = f"P{number:03}"
        random = stream(seed, "provider", number)
        first = random.choice(commodities)
        capability = _capability(first, layout, random)
        size = random.random()
        others = [other for other in commodities if other != first and capability.covers(other)]
        random.shuffle(others)
        offered = [] if kind == "distractor" else [first, *others][:offers_each]
        offers = (_offer(provider, kind, key, prices[key], size, random) for key in offered)
        profiles.append(Profile(provider, kind, capability, BANDS[int(size * 3)], tuple(offers)))
    return tuple(profiles)


def _capability(offered: Commodity, layout: NetworkLayout, random: Random) -> Capability:
    families: list[Family] = [offered.family]
    if random.random() < SECOND_FAMILY:
        families.append(random.choice(RELATED[offered.family]))

    lanes = sorted({lane for _, routes in layout.crossdocks.values() for lane in routes})
    region = layout.region
    base = cells_of(offered.location)[0]

    def near(location: str) -> bool:
        return region.km(base, cells_of(location)[0]) <= layout.reach_km

    choices = lanes if offered.family == "lane" else [cell.id for cell in region.cells]
    nearby = [place for place in choices if place != offered.location and near(place)]
    random.shuffle(nearby)
    (further,) = random.choices(range(len(PLACES)), PLACES)
    locations = [offered.location, *nearby[:further]]
    if "lane" in families[1:]:
        locations.append(random.choice([lane for lane in lanes if near(lane)] or lanes))
    elif "lane" in families and len(families) > 1:
        locations.append(base)

    (length,) = random.choices(range(1, len(DAYS) + 1), DAYS)
    length = min(length, len(region.days))
    windows = [region.days[n : n + length] for n in range(len(region.days) - length + 1)]
    days = random.choice([window for window in windows if offered.day in window])

    rank = CLASSES.index(offered.quality) + (random.random() < HIGHER_CLASS)
    quality = CLASSES[min(rank, len(CLASSES) - 1)]
    # Sorted, so that the order on a card does not give the offer away.
    return Capability(tuple(sorted(families)), tuple(sorted(locations)), days, quality)


def _offer(
    provider: str,
    kind: ProviderKind,
    commodity: Commodity,
    recourse: Recourse,
    size: float,
    random: Random,
) -> Offer:
    least, most = p.OFFER_QUANTITY
    if kind == "expensive":
        price = draw(random, p.EXPENSIVE_PRICE, recourse.top_price)
    else:
        price = draw(random, p.COMPETITIVE_PRICE, marginal_cost(commodity))
    quantity = tidy((least + size * (most - least)) * p.LOT[commodity.family])
    return Offer(provider=provider, commodity=commodity, unit_price=price, quantity=quantity)
