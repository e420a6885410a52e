"""Chooses the provider whose standing capacity would save most, and asks for the whole need."""

from collections import Counter
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ....providers.directory import Directory
from ....state.messages import Request, StopCause
from ...base import Choice, View
from ...outline import Series
from ..calls import (
    Flags,
    Floats,
    cause_to_stop,
    first_of_best,
    net_values,
    quote_rates,
    reason_for,
)
from .asking import wants_of
from .chances import StandingChances
from .quotes import term_quotes
from .savings import AreaSources, StayValue

PRIOR_ANSWERS = np.array([3.0, 2.0])
"""Before any call, providers are taken to have quoted and refused this often."""

_chances: WeakKeyDictionary[Directory, StandingChances] = WeakKeyDictionary()


def choose_whole_need(view: View) -> Choice | StopCause:
    """The best next call if providers have standing capacity, or why there is none."""
    directory = view.directory
    if directory not in _chances:
        _chances[directory] = StandingChances(directory, view.commodities, view.region)
    chances, areas = _chances[directory], view.outline.areas
    shares = chances.shares(view)
    shown = [_chance_to_show(view, chances, shares, contact.request) for contact in view.contacts]
    pairs = np.flatnonzero(view.available[chances.rows])
    rows, columns = chances.rows[pairs], chances.columns[pairs]
    rate, share = quote_rates(view, shown, PRIOR_ANSWERS)[rows], shares[pairs]
    has_reason = chances.has_reason[pairs]
    value = rate * share * _savings(view, chances, pairs)

    # One call covers a whole area, with the work that follows its goods. A provider who says what
    # else it has covers all that it has.
    column_of = {areas[series]: column for column, series in enumerate(chances.series)}
    spaces = [view.outline.space_for.get(series, series) for series in chances.series]
    area = np.array([column_of[areas[space]] for space in spaces])[columns]
    keys = rows if view.on_mismatch == "redirect" else rows * len(chances.series) + area
    call = np.unique(keys, return_inverse=True)[1]
    chance, saving = rate * np.minimum(_totals(call, share), 1.0), _totals(call, value)
    net = net_values(view, chance, saving, has_reason) * (value > 0)
    if not view.long_shots:
        # What the card gives no reason to ask for must not be what pays for the call.
        net *= net_values(view, chance, _totals(call, value * has_reason), has_reason) > 0
    if not net.any():
        return cause_to_stop(view, value * (has_reason | view.long_shots))

    # Within a wave the areas take turns, since answers in one would crowd each other out.
    asked = Counter(areas.get(Series.of(r.need)) for r in view.open_requests if r.need)
    turn = 1 + np.array([asked[areas[series]] for series in chances.series])[columns]
    merit = net * _totals(call, value / turn) / np.maximum(saving, 1e-300)
    own = (call == call[first_of_best(merit, directory.tie_order[rows])]) & (net > 0)
    best = first_of_best(own * value / turn, columns.astype(float))
    reason = reason_for(chance[best], saving[best], view.currency, has_reason=has_reason[best])
    first, *others = wants_of(view, _asked_together(view, chances, pairs[best]))
    return Choice(
        provider=directory.ids[rows[best]],
        reason=reason,
        score=float(saving[best]),
        chance=float(chance[best]),
        together=tuple(others),
        **dict(first),
    )


def _totals(groups: NDArray[np.intp], amounts: Floats) -> Floats:
    """For each entry, the sum over its group."""
    return np.bincount(groups, amounts)[groups].astype(float)


def _chance_to_show(
    view: View, chances: StandingChances, shares: Floats, request: Request
) -> float:
    """The chance that this request brought the provider's offer to light, if it has one."""
    own = np.flatnonzero(chances.rows == view.directory.row.get(request.provider, -1))
    if request.need and view.on_mismatch != "redirect":
        asked = {
            Series.of(want.need)._replace(location=place)
            for want in request.wants
            if want.need
            for place in (want.need.location, *want.places)
        }
        own = [pair for pair in own if chances.series[chances.columns[pair]] in asked]
    return min(float(shares[own].sum()), 1.0)


def _savings(view: View, chances: StandingChances, pairs: NDArray[np.intp]) -> Floats:
    """What each pair's quote is expected to save, if it comes. Like cards are valued once."""
    quotes = cache(lambda family, quality: term_quotes(view, Series(family, "", quality)))
    sources = cache(lambda area: AreaSources(view, area))

    @cache
    def stay_value(series: Series) -> StayValue:
        area = view.outline.areas[series]
        return StayValue(view, series, sources(area), quotes(series.family, series.quality))

    def saving(pair: int) -> float:
        value, row = stay_value(chances.series[chances.columns[pair]]), chances.rows[pair]
        price, size = float(chances.price_factor[row]), float(chances.size_factor[row])
        return value.expected_saving(price, size, chances.open_days[pair])

    _, first, kind = np.unique(chances.kind[pairs], return_index=True, return_inverse=True)
    return np.array([saving(pair) for pair in pairs[first]], float)[kind]


def _asked_together(view: View, chances: StandingChances, pair: int) -> dict[Series, Flags]:
    """The pair's series, and the space or work that goes with it if the card names that too."""
    chosen = chances.series[chances.columns[pair]]
    space = view.outline.space_for.get(chosen, chosen)
    asked = {chosen: chances.open_days[pair]}
    for other in np.flatnonzero((chances.rows == chances.rows[pair]) & chances.has_reason):
        series = chances.series[chances.columns[other]]
        if view.outline.space_for.get(series, series) == space:
            asked[series] = chances.open_days[other]
    return asked
