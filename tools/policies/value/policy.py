from functools import lru_cache

import numpy as np

from ...events import StopCause
from ..base import Choice, Policy, View
from .chances import chances_in, offer_rates
from .quotes import likely_quotes, stance_of
from .terrain import Terrain, saving

REGRET = 0.0


@lru_cache(maxsize=2)
def _static(directory, commodities, recourse):
    return Terrain(commodities, recourse), np.array([stance_of(r) for r in directory.records])


_memo = {}


class ValuePolicy(Policy):
    stops_without_gap = False

    def choose(self, view: View) -> Choice | StopCause:
        chances = chances_in(view.directory, tuple(view.commodities))
        if _memo.get("d") is not view.directory:
            _memo["d"] = view.directory
            _memo["s"] = (
                Terrain(view.commodities, view.recourse),
                np.array([stance_of(r) for r in view.directory.records]),
            )
        terrain, stance = _memo["s"]
        quotes = likely_quotes(view, terrain)
        gaps, prices = np.asarray(view.gaps), np.asarray(view.prices)
        flat, slope = terrain.depths(gaps, prices, quotes.sizes[:, 1])
        live = np.flatnonzero(prices > 0)
        at = (live, None, None, None)
        s = saving(
            prices[at],
            flat[at],
            slope[at],
            terrain.tier1_price[at] * quotes.price_ratios[None, :, :, None],
            quotes.sizes[live][:, None, None, :],
        )
        worth = np.zeros((len(prices), 3))
        worth[live] = (s.mean(axis=3) * quotes.weights).sum(axis=2)
        rows, columns = chances.rows, chances.columns
        chance = chances.share * offer_rates(view, chances)[rows] * view.available[rows]
        value = chance * worth[columns, stance[rows]]
        n = len(view.available)
        best = np.zeros(n)
        np.maximum.at(best, rows, value)
        total = np.bincount(rows, value, n)
        gain = total if view.on_mismatch == "redirect" else best
        if gain.max() <= view.contact_cost:
            return "not_worth_contacting"
        rank = gain - REGRET * (total - best) * best / np.maximum(total, 1e-300)
        row = np.lexsort((view.directory.tie_order, -rank))[0]
        own = np.flatnonzero(rows == row)
        i = own[np.lexsort((view.need_order[columns[own]], -value[own]))[0]]
        return Choice(view.directory.ids[row], view.commodities[columns[i]], "", float(gain[row]))
