"""Chooses the provider whose standing capacity would save most, and asks for the whole need."""

from collections import Counter
from dataclasses import replace
from functools import cache
from math import ceil
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ....providers.directory import Directory
from ....state.events import StopCause
from ....state.messages import Request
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

    # One call covers a whole area. A provider who says what else it has covers all that it has.
    column_of = {series: column for column, series in enumerate(chances.series)}
    area = np.array([column_of[areas[series][0]] for series in chances.series])[columns]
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
    series, is_open = chances.series[columns[best]], chances.open_days[pairs[best]]
    choice = _whole_need(view, directory.ids[rows[best]], series, is_open)
    return replace(choice, reason=reason, score=float(saving[best]), chance=float(chance[best]))


def _totals(groups: NDArray[np.intp], amounts: Floats) -> Floats:
    """For each entry, the sum over its group."""
    return np.bincount(groups, amounts)[groups].astype(float)


def _chance_to_show(
    view: View, chances: StandingChances, shares: Floats, request: Request
) -> float:
    """The chance that this request brought the provider's offer to light, if it has one."""
    own = np.flatnonzero(chances.rows == view.directory.row.get(request.provider, -1))
    if request.need and view.on_mismatch != "redirect":
        places, series = (request.need.location, *request.places), Series.of(request.need)
        asked = {series._replace(location=place) for place in places}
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


def _whole_need(view: View, provider: str, series: Series, is_open: Flags) -> Choice:
    """Asks for all that is short within reach of `series`, or else for what is dear there."""
    area, days = view.outline.areas[series], view.region.days
    needs = [need for need in view.outline.needs if need.series in area]
    in_reach = [need for need in needs if series.location in need.places]
    quotes = term_quotes(view, series)
    value = StayValue(view, series, AreaSources(view, area), quotes)
    helps = is_open & (value.worth[0] > 0)
    daily = helps * [sum(n.daily.get(day, 0.0) for n in in_reach or needs) for day in days]
    if not daily.any():
        dear = value.worth > np.minimum(quotes.price.min(), value.worth[0] / 2)
        daily = helps * value.edges[dear.sum(axis=0)]
        daily = np.array([float(f"{quantity:.2g}") for quantity in daily])
    first, last = np.flatnonzero(daily)[[0, -1]]
    asked = tuple(
        day
        for day, may in zip(days, is_open, strict=True)
        if may and days[first] <= day <= days[last]
    )
    quantity = round(float(daily.max()), 6)
    is_whole = view.region.vocabulary.family(series.family).whole
    return Choice(
        provider,
        series.on(asked[0]),
        reason="",
        quantity=ceil(quantity) if is_whole else quantity,
        days=asked,
        places=tuple(other.location for other in area if other != series),
        near=in_reach[0].series.location if in_reach else None,
    )
