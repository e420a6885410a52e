"""What to ask of a provider: a whole need, day by day, and with space the work on its goods."""

from collections.abc import Mapping
from functools import partial
from itertools import accumulate

import numpy as np

from ....state.wants import Want
from ...base import View
from ...outline import Series, WholeNeed
from ..calls import Flags, Floats
from .quotes import term_quotes
from .savings import AreaSources, StayValue

_DECIMALS = 6
"""Beyond these, a plan's quantities are round-off."""


def wants_of(view: View, asked: Mapping[Series, Flags]) -> list[Want]:
    """What to ask for of each series, given the days on which it may be had. Space comes first."""
    daily = {series: _wanted(view, series, is_open) for series, is_open in asked.items()}
    for work in asked:
        space = view.outline.space_for.get(work)
        if space and space in asked:
            worked_on = _goods_for(view, work, daily[work], space) * asked[space]
            daily[space] = np.maximum(daily[space], worked_on)
    in_order = sorted(asked, key=lambda series: series in view.outline.space_for)
    return [_want(view, s, daily[s], asked[s]) for s in in_order if daily[s].any()]


def _needs(view: View, series: Series) -> tuple[list[WholeNeed], list[WholeNeed]]:
    """Those in the area of `series`, and those of them that can reach it."""
    needs = [need for need in view.outline.needs if need.series in view.outline.areas[series]]
    return needs, [need for need in needs if series.location in need.places]


def _wanted(view: View, series: Series, is_open: Flags) -> Floats:
    """By day, all that is short within reach of `series`, or else what is dear there."""
    needs, in_reach = _needs(view, series)
    quotes = term_quotes(view, series)
    value = StayValue(view, series, AreaSources(view, view.outline.areas[series]), quotes)
    helps = is_open & (value.worth[0] > 0)
    short = [sum(n.daily.get(day, 0.0) for n in in_reach or needs) for day in view.region.days]
    if (helps * short).any():
        return helps * short
    dear = value.worth > np.minimum(quotes.price.min(), value.worth[0] / 2)
    replaced = helps * value.edges[dear.sum(axis=0)]
    return np.array([float(f"{quantity:.2g}") for quantity in replaced])


def _goods_for(view: View, work: Series, hours: Floats, space: Series) -> Floats:
    """By day, the goods that go with these hours: the same share of all that is placed."""

    def placed(series: Series) -> Floats:
        sources = AreaSources(view, view.outline.areas[series])
        return np.bincount(sources.day, sources.quantity, len(view.region.days)).astype(float)

    if not hours.any():
        return hours
    return placed(space) * hours.max() / max(placed(work).max(), hours.max())


def _filled(most_a_day: float, yesterday: float, wanted: float) -> float:
    return min(wanted, yesterday + most_a_day)


def _want(view: View, series: Series, daily: Floats, is_open: Flags) -> Want:
    area = view.outline.areas[series]
    in_reach = _needs(view, series)[1]
    first, last = np.flatnonzero(daily)[[0, -1]]
    columns = first + np.flatnonzero(is_open[first : last + 1])
    days = tuple(view.region.days[column] for column in columns)
    amounts = daily[columns].round(_DECIMALS)
    if view.region.vocabulary.family(series.family).whole:
        amounts = np.ceil(amounts)
    arrivals = None
    if series.family in view.outline.stays:
        most = view.outline.most_moved.get(area, np.inf)
        amounts = np.array([*accumulate(amounts, partial(_filled, most), initial=0.0)][1:])
        arrivals = float(np.diff(amounts, prepend=0.0).max().round(_DECIMALS))
    return Want(
        need=series.on(days[0]),
        quantity=float(amounts.max()),
        days=days,
        daily=tuple(amounts.tolist()),
        arrivals=arrivals,
        places=tuple(other.location for other in area if other != series),
        near=in_reach[0].series.location if in_reach else None,
    )
