"""What a likely quote would save over a whole stay, from the plan's prices and sources."""

from itertools import pairwise

import numpy as np

from ...base import View
from ...outline import Series
from ..calls import Flags, Floats
from .quotes import TermQuotes

RELAYED = 0.4
"""The chance that capacity can still be passed on to a firm that cannot reach it by itself.

Another firm must then move its own goods out and lend its space, and how much it has is private.
"""

_STEPS = np.concatenate([[0.0], np.geomspace(1e-3, 1.0, 48)])


class AreaSources:
    """The plan's sources in one area, as arrays. All the area's series are valued from them.

    Attributes:
        day: Each source's place among the days of the case.
        there: The plan's price where it is.
        bridge: For lost goods, what a day at the top emergency price would add to that.
        is_short: Whether the area has a need.
    """

    def __init__(self, view: View, area: tuple[Series, ...]) -> None:
        day_of = {
            k: column
            for series in area
            for column, day in enumerate(view.region.days)
            if (k := view.position.get(series.on(day))) is not None
        }
        own = [source for source in view.outline.sources if source.position in day_of]
        self.day = np.array([day_of[source.position] for source in own], np.intp)
        self.quantity = np.array([source.quantity for source in own])
        self.price = np.array([source.price for source in own])
        self.carriage = np.array([source.carriage for source in own])
        self.there = np.array([view.prices[source.position] for source in own])
        top = np.array([view.recourse[source.position].top_price for source in own])
        self.bridge = (top - self.there) * [source.is_lost for source in own]
        self.reach = [source.reach for source in own]
        self.is_short = any(need.series in area for need in view.outline.needs)


class StayValue:
    """What the first, second and every further unit of one series is worth on each day.

    A new unit replaces the dearest source in its area that is still left. That saves the source's
    price, less what the plan's prices say it costs to get from there to here. If here is the
    better place, it also saves up to the carriage that is now paid.

    Args:
        view: The plan's prices and outline.
        series: Where the units would be.
        sources: Those of its area.
        quotes: The likely quotes, whose sizes say how many units matter.

    Attributes:
        edges: Rising quantities from 0. Each step between two of them is valued as one.
        worth: [step, day of the case]: what a unit of that step would save.
    """

    def __init__(
        self, view: View, series: Series, sources: AreaSources, quotes: TermQuotes
    ) -> None:
        self._view, self._series, self._sources, self._quotes = view, series, sources, quotes
        # A quote may say "plenty", so the steps end where nothing is left to replace.
        daily = np.bincount(sources.day, sources.quantity)
        most = daily.max(initial=0) if sources.is_short else max([*daily, quotes.size.min()])
        self.edges = _STEPS * min(quotes.size.max(), most)
        relayed = self._replacing(np.ones(len(sources.day), bool))
        direct = self._replacing(np.array([series in reach for reach in sources.reach], bool))
        self.worth, self._if_closed = RELAYED * relayed + (1 - RELAYED) * direct

    def expected_saving(self, price_factor: float, size_factor: float, is_open: Flags) -> float:
        """The mean over the likely quotes. Each step is taken if it covers its own bill.

        Args:
            price_factor: How much dearer than the likely quotes this provider is.
            size_factor: How much larger.
            is_open: The days of the case on which it may have capacity.
        """
        quotes = self._quotes
        price, block = (price_factor * quotes.price)[:, None], quotes.block[:, None]
        open_days = quotes.is_open * is_open
        # Axes: quote, step, day.
        worth = self.worth * open_days[:, None, :]
        is_used = worth > np.where(block > 1, 0.0, price)[:, :, None]
        rent = price * block * np.ceil(is_used.sum(axis=2) / block)
        extra = quotes.move_fee[:, None] + (1 - open_days) @ self._if_closed.T
        margin = (worth * is_used).sum(axis=2) - rent - extra
        filled = np.minimum(self.edges, size_factor * quotes.size[:, None])
        taken = np.diff(filled) * (margin > 0)
        unused = np.maximum(quotes.minimum - taken.sum(axis=1), 0.0) * rent[:, 0]
        saved = (taken * margin).sum(axis=1) - unused - quotes.fixed_fee
        return float(quotes.weight @ np.maximum(saved, 0.0))

    def _replacing(self, counts: Flags) -> Floats:
        """Two tables by step and day: a unit's worth, and the extra cost if it is not there.

        `counts` marks the sources that the unit could replace. Goods are saved only if they are
        kept on every day. So a day that a quote leaves out must be bridged at the top
        emergency price.
        """
        view, sources, middles = self._view, self._sources, (self.edges[1:] + self.edges[:-1]) / 2
        places = [view.position.get(self._series.on(day)) for day in view.region.days]
        here = np.array([0.0 if k is None else view.prices[k] for k in places])
        nearer = np.minimum(here[sources.day] - sources.there, sources.carriage)
        saved = np.maximum(np.minimum(sources.price + nearer, here[sources.day]), 0.0)
        bridge = sources.bridge * (saved > 0)
        ranked = np.lexsort((-bridge, -saved, sources.day))
        ranked = ranked[counts[ranked]]
        quantity = sources.quantity[ranked]
        starts = np.searchsorted(sources.day[ranked], np.arange(len(places) + 1))
        # By step and day, the place in `ranked` of what is replaced, if any of that day is left.
        at = np.column_stack(
            [
                start + quantity[start:end].cumsum().searchsorted(middles)
                for start, end in pairwise(starts)
            ]
        )
        is_left = at < starts[1:]
        worth = np.zeros(is_left.shape)
        if_closed = np.zeros(is_left.shape)
        replaced = ranked[at[is_left]]
        worth[is_left] = saved[replaced]
        if_closed[is_left] = bridge[replaced]
        if not sources.is_short:
            # Firms keep their backlog and overtime to themselves; only the price shows it.
            unseen = np.outer(1 - middles / self._quotes.size.min(), here)
            worth = np.maximum(worth, unseen)
        return np.array([worth, if_closed])
