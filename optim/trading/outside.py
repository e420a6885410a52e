"""Quotes and emergency capacity as models. Their terms are public, so either method uses them."""

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...market.bid import Bid
from ...market.commodity import Commodity, Family
from ...market.region import Region
from ..agent import Tariff
from ..model.model import Model
from ..model.quoted_days import QuotedDays
from ..model.terms import add_terms
from ..plan.commitments import NO_COMMITMENTS, Commitments, given_by_quotes
from ..plan.results import EMERGENCY, Party
from ..plan.transfers import Holder
from ..solvers.program import Program
from ..solvers.sizes import typical
from .model import TradingModel, Way


class QuoteModel(TradingModel):
    """Some quotes, with their terms.

    Args:
        bids: The quotes. Those that share a fee must be in one model.
        traded: The commodities that exist. A quote's other days are left out.
        region: The case's days.
        most_needed: By family, an amount that no plan needs to exceed. It keeps a quantity that
            stands for "plenty" out of the whole-number conditions, where it would blunt them.
        commitments: Past days are kept only so that the bills are whole. They are no trades.

    Attributes:
        choices: The variables that must be whole numbers.
    """

    def __init__(
        self,
        bids: Sequence[Bid],
        traded: Container[Commodity],
        region: Region,
        most_needed: Mapping[Family, float],
        commitments: Commitments = NO_COMMITMENTS,
    ) -> None:
        supplied = [[each for each in bid.commodities if each in traded] for bid in bids]
        days = [[commodity.day for commodity in own] for own in supplied]
        most = [
            min(bid.quantity * bid.unit_yield, most_needed.get(bid.commodity.family, math.inf))
            for bid in bids
        ]
        quoted = QuotedDays(bids, days, most, region, commitments.today, commitments.past.given())
        limits = np.minimum(quoted.most, quoted.available * quoted.unit_yield)
        limits = np.where(quoted.is_past, quoted.used, limits)
        quoted.model.require(quoted.given <= limits, name="quantity")
        if commitments.are_binding:
            kept = given_by_quotes(commitments.kept)
            floors = np.array([kept.get((bid.id, day), 0.0) for bid, day in quoted.entries])
            floors = np.minimum(floors + quoted.used, limits)
            given = quoted.given
            if commitments.deterrent:
                may_miss = (floors > 0) & ~quoted.is_past
                missed = quoted.variables("missed", per=quoted.days, where=may_miss)
                quoted.model.charge(commitments.deterrent * missed)
                given = given + missed
            quoted.require(given >= floors, name="floors", where=floors > 0)
        add_terms(quoted)

        columns, rows = quoted.places()
        program = quoted.model.program.renumbered(columns, rows)
        given = iter(columns[quoted.given.columns].tolist())
        ways = []
        for bid, commodities in zip(bids, supplied, strict=True):
            holder = Holder.of(Party(kind="provider", id=bid.provider), bid.commodity, bid.id)
            ways += [Way(next(given), holder, commodity, 1) for commodity in commodities]
        ways = [way for way in ways if not commitments.is_past(way.commodity.day)]
        super().__init__("quotes", replace(program, units=(typical(limits), 1.0)), ways)
        self.choices = np.sort(columns[quoted.choices])
        self.links_days = any(bid.later_days and not bid.conditions.are_plain for bid in bids)
        self.capacity_rows = rows[quoted.model.rows["quantity"]]


class Outside:
    """A market's outside supply. It keeps its last quotes, which an exchange needs each round."""

    def __init__(self, commodities: Sequence[Commodity], tariff: Tariff) -> None:
        self._traded = frozenset(commodities)
        self.emergency = _emergency_model(commodities, tariff)
        self._last: tuple[object, QuoteModel] | None = None

    def quotes(
        self,
        bids: Sequence[Bid],
        region: Region,
        most_needed: Mapping[Family, float],
        commitments: Commitments,
    ) -> QuoteModel:
        key = tuple(bids), region, most_needed, commitments
        if self._last is None or self._last[0] != key:
            self._last = key, QuoteModel(bids, self._traded, region, most_needed, commitments)
        return self._last[1]


def _emergency_model(commodities: Sequence[Commodity], tariff: Tariff) -> TradingModel:
    """Every gap costs the cheap tier's price, and its part beyond that tier costs the rest."""
    model = Model(Program.empty())
    tiered = tariff.tier1_capacity > 0
    price = np.where(tiered, tariff.tier1_price, tariff.top_price)
    surcharge = (tariff.top_price - tariff.tier1_price)[tiered]
    gap = model.variables("gap", len(commodities), cost=price)
    beyond = model.variables("beyond the cheap tier", len(surcharge), cost=surcharge)
    model.require(gap[tiered] - beyond <= tariff.tier1_capacity[tiered], name="cheap tier")
    ways = [Way(k, Holder.of(EMERGENCY, own), own, 1) for k, own in enumerate(commodities)]
    return TradingModel(EMERGENCY.id, model.program, ways)
