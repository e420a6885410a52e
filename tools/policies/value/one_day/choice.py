"""Chooses a provider and one commodity, for providers who have one offer for one day."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ....providers.directory import Directory
from ....state.messages import StopCause
from ...base import Choice, View
from ..calls import Floats, cause_to_stop, first_of_best, net_values, reason_for, stance_of
from .chances import Chances, offer_rates
from .quotes import likely_quotes
from .recourse import RecourseArrays
from .savings import Savings

LOOK_AHEAD = 40
"""How many of the next best providers are weighed when a need is chosen."""
ARRIVING = 0.5
"""The share of their expected supply that is taken to come before the search ends."""
TODAY = 0.05
"""A little weight on the saving now. It decides if later providers would cover every need."""


class _Background(NamedTuple):
    """What does not change during a run."""

    chances: Chances
    recourse: RecourseArrays
    stance: NDArray[np.int_]


_backgrounds: WeakKeyDictionary[Directory, _Background] = WeakKeyDictionary()


def choose_one_day(view: View) -> Choice | StopCause:
    """The best next call under the paper's protocol, or why there is none."""
    options = _Options(view)
    if not options.worth_calling.any():
        return cause_to_stop(view, options.value * (options.has_reason | view.long_shots))
    row = options.best_provider()
    pair = options.best_pair_of(row)
    chance, expected = options.chance_of_quote(pair), options.expected_saving(pair)
    reason = reason_for(chance, expected, view.currency, has_reason=options.has_reason[pair])
    need = view.commodities[options.columns[pair]]
    return Choice(view.directory.ids[row], need, reason, expected, chance=chance)


class _Options:
    """Every pair of a provider still to call and a commodity that it may offer, valued."""

    def __init__(self, view: View) -> None:
        chances, self._recourse, stance = _background(view)
        self._view, self._redirects = view, view.on_mismatch == "redirect"
        self._quotes = likely_quotes(view, self._recourse)
        self._savings = Savings(view, self._recourse, self._quotes)
        left = view.available[chances.rows]
        self.rows, self.columns = chances.rows[left], chances.columns[left]
        self._stance = stance[self.rows]
        self.chance = chances.share[left] * offer_rates(view, chances)[self.rows]
        self.value = self.chance * self._savings.expected()[self.columns, self._stance]

        # A provider who names its real offer pays off whichever need it is asked for.
        self._quoted = self._provider_total(self.chance) if self._redirects else self.chance
        self._saved = self._provider_total(self.value) if self._redirects else self.value
        self.has_reason = chances.has_reason[left]
        net = net_values(view, self._quoted, self._saved, self.has_reason)
        self.worth_calling = (net > 0) & (self.value > 0)

        # Within a wave, needs take turns, since answers on one need would crowd each other out.
        asked = [view.position[r.need] for r in view.open_requests if r.need is not None]
        self._turn = 1 + np.bincount(np.array(asked, int), minlength=len(view.prices))[self.columns]
        spread = self.value / self._turn
        spread = self._provider_total(spread) if self._redirects else spread
        self._net = np.where(self.worth_calling, net * spread / np.maximum(self._saved, 1e-300), 0)
        self._best = np.zeros(len(view.available))
        np.maximum.at(self._best, self.rows, self._net)

    def best_provider(self) -> int:
        return first_of_best(self._best, self._view.directory.tie_order)

    def best_pair_of(self, row: int) -> int:
        """A provider is contacted only once, so ask for what later ones will not bring."""
        own = np.flatnonzero((self.rows == row) & self.worth_calling)
        merit = self.value[own]
        if len(own) > 1 and not self._redirects:
            later = self._savings.expected(self._supply_ahead(row))
            merit = self.chance[own] * later[self.columns[own], self._stance[own]] + TODAY * merit
        ties = self._view.need_order[self.columns[own]]
        return int(own[first_of_best(merit / self._turn[own], ties)])

    def chance_of_quote(self, pair: int) -> float:
        return min(float(self._quoted[pair]), 1.0)

    def expected_saving(self, pair: int) -> float:
        return float(self._saved[pair])

    def _supply_ahead(self, row: int) -> Floats:
        """By commodity, what the next best providers are expected to bring to its group."""
        order = np.lexsort((self._view.directory.tie_order, -self._best))
        coming = np.zeros(len(self._best), dtype=bool)
        coming[order[:LOOK_AHEAD]], coming[row] = True, False
        # Each will be asked for its own best need, or for one nearly as good.
        leaning = (self._net / np.maximum(self._best[self.rows], 1e-300)) ** 3 * coming[self.rows]
        asked = leaning / np.maximum(self._provider_total(leaning), 1e-300)
        quotes = np.bincount(self.columns, asked * self.chance, len(self._view.commodities))
        return ARRIVING * self._recourse.group_total(quotes * self._quotes.typical_size)

    def _provider_total(self, amounts: Floats) -> Floats:
        return np.bincount(self.rows, amounts)[self.rows].astype(float)


def _background(view: View) -> _Background:
    """A directory belongs to one run, and so to one list of commodities."""
    directory = view.directory
    if directory not in _backgrounds:
        _backgrounds[directory] = _Background(
            Chances(directory, view.commodities),
            RecourseArrays(view.commodities, view.recourse),
            np.array([stance_of(record) for record in directory.records]),
        )
    return _backgrounds[directory]
