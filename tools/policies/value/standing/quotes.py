"""What a quote for a term is likely to look like: a broad prior, then the run's own quotes."""

from collections import defaultdict
from itertools import product
from typing import NamedTuple

import numpy as np

from ...base import View
from ...outline import Series
from ..calls import STANCE_PRICE, Floats, stance_of

PRIOR_PRICES = (0.35, 0.55, 0.75, 0.95)
"""A day's price with all fees, over the lowest emergency price of the family and class."""
PRIOR_FACTORS = {"storage": (0.65, 1.5)}
"""By family, factors for price and size: a warehouse is cheaper and larger than trailers."""
PRIOR_SIZES = (0.4, 1.0, 2.0)
"""A quote's quantity, over the typical size."""
PRIOR_QUOTES = 3.0
"""The prior counts as this many quotes."""
PRIOR_READY, PRIOR_LATE = 4.0, 2.0
"""As if this many providers had been open on every day, and on every day but the first."""
OTHER_CLASS = 0.5
"""What a quote of the same family counts for in another class."""


class TermQuotes(NamedTuple):
    """Likely quotes from a provider with a neutral stance. Each array has one row for each.

    Attributes:
        weight: Its probability.
        price: For one unit and day.
        block: The days that are billed together.
        move_fee: For each unit, once.
        fixed_fee: Once.
        minimum: The fewest units that are billed.
        size: The most units on a day.
        is_open: [quote, day of the case].
    """

    weight: Floats
    price: Floats
    block: Floats
    move_fee: Floats
    fixed_fee: Floats
    minimum: Floats
    size: Floats
    is_open: Floats


def term_quotes(view: View, series: Series) -> TermQuotes:
    """The quotes that are likely for the family and class of `series`, at any place."""
    directory = view.directory
    tiers = [
        recourse
        for commodity, recourse in zip(view.commodities, view.recourse, strict=True)
        if (commodity.family, commodity.quality) == (series.family, series.quality)
    ]
    lowest = min(tier.tier1_price for tier in tiers)
    typical = _typical_size(view, series, max(tier.kink for tier in tiers))
    price_factor, size_factor = PRIOR_FACTORS.get(series.family, (1.0, 1.0))
    lowest, typical = price_factor * lowest, size_factor * typical
    prior = list(product(PRIOR_PRICES, PRIOR_SIZES))
    quotes = [
        (PRIOR_QUOTES / len(prior), price * lowest, 1.0, 0.0, 0.0, 0.0, size * typical)
        for price, size in prior
    ]
    for offer in (offer for contact in view.contacts for offer in contact.answer.offers):
        if offer.commodity.family == series.family:
            row, terms, units = (
                directory.row.get(offer.provider),
                offer.conditions,
                offer.unit_yield,
            )
            stance = 1.0 if row is None else STANCE_PRICE[stance_of(directory.records[row])]
            quotes.append(
                (
                    1.0 if offer.commodity.quality == series.quality else OTHER_CLASS,
                    offer.daily_price / units / stance,
                    terms.block,
                    (terms.move_fee or 0.0) / units,
                    terms.fixed_fee or 0.0,
                    (terms.minimum or 0.0) * units,
                    offer.quantity * units,
                )
            )
    # Which days a provider has free is taken to be independent of its trade and its prices.
    combined = [
        (weight * count, *terms, is_open)
        for (weight, *terms), (is_open, count) in product(quotes, _open_days(view).items())
    ]
    weights, *rest = (np.array(column, float) for column in zip(*combined, strict=True))
    return TermQuotes(weights / weights.sum(), *rest)


def _open_days(view: View) -> dict[tuple[bool, ...], float]:
    """Each pattern of open days, with the number of providers that have shown it."""
    days = view.region.days
    counts: dict[tuple[bool, ...], float] = defaultdict(float)
    counts[tuple(True for _ in days)] += PRIOR_READY
    counts[tuple(day > days[0] or len(days) == 1 for day in days)] += PRIOR_LATE
    for contact in view.contacts:
        if quoted := {day for offer in contact.answer.offers for day in offer.days}:
            counts[tuple(day in quoted for day in days)] += 1
    return counts


def _typical_size(view: View, series: Series, cheap_tier: float) -> float:
    """Half of the family's mean need, or twice the cheap emergency tier if that is more."""
    needs = [max(n.daily.values()) for n in view.outline.needs if n.series.family == series.family]
    if size := max(2 * cheap_tier, sum(needs) / 2 / max(len(needs), 1)):
        return size
    sources = view.outline.sources
    own = (s.quantity for s in sources if view.commodities[s.position].family == series.family)
    return max(own, default=1.0)
