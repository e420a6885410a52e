"""The public price list as arrays, and what more capacity would save at today's prices."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ....market.commodity import Commodity
from ....market.recourse import Recourse

Floats = NDArray[np.float64]

SPAN = 2.0
HIDDEN = 1.0
TIERS = 2.0


class Terrain:
    """Arrays follow the commodities. Those of one `group` stand in for each other through firms."""

    def __init__(self, commodities: Sequence[Commodity], recourse: Sequence[Recourse]) -> None:
        self.tier1_price = np.array([row.tier1_price for row in recourse])
        self.kink = np.array([row.kink for row in recourse])
        self.family = _numbered(commodity.family for commodity in commodities)
        self.group = _numbered(
            (family, location if family == "lane" else None, day, quality)
            for family, location, day, quality in commodities
        )

    def typical_shortage(self, gaps: Floats) -> Floats:
        """By commodity, a size in its family's own unit, taken from public figures alone."""
        tier = np.bincount(self.family, self.kink) / np.bincount(self.family)
        short = np.maximum(np.bincount(self.family, gaps > 0), 1)
        size = np.maximum(TIERS * tier, np.bincount(self.family, gaps) / short)[self.family]
        known = size > 0
        worth = (size * self.tier1_price)[known].mean() if known.any() else self.tier1_price.mean()
        return np.where(known, size, worth / self.tier1_price)

    def depths(self, gaps: Floats, prices: Floats, sizes: Floats) -> tuple[Floats, Floats]:
        """How much more the pool takes at today's price, and how much more before it is sated."""
        dear = np.maximum(gaps - self.kink, 0)
        flat = np.bincount(self.group, dear)[self.group]
        cheap = np.bincount(self.group, gaps - dear)[self.group]
        return flat, SPAN * cheap + HIDDEN * sizes


def saving(price: Floats, flat: Floats, slope: Floats, quote: Floats, size: Floats) -> Floats:
    """The area between the quote and a price that holds for `flat` units, then falls to 0."""
    margin = np.maximum(price - quote, 0)
    fall = np.maximum(price, 1e-300) / slope
    beyond = np.clip(size - flat, 0, margin / fall)
    return margin * (np.minimum(size, flat) + beyond) - fall * beyond**2 / 2


def _numbered(keys: Iterable[Hashable]) -> NDArray[np.int_]:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys])
