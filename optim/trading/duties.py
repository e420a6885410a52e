"""Commitments as constraints on a model: past days, booked loans and lenders' limits."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

import numpy as np

from ...market.tolerances import DUST
from ..agent import Duties, Listing, Vector
from ..model.expressions import Expression, Variables, numbered
from ..model.model import Model
from ..plan.commitments import Commitments, PoolKey, pool_keys
from ..plan.transfers import Leg
from ..solvers.program import Program
from .model import TradingModel, Way

TraderT = TypeVar("TraderT", bound=TradingModel)


def with_commitments(trader: TraderT, commitments: Commitments) -> TraderT:
    """A copy of a firm's or some quotes' model that has to honour these commitments."""
    if not commitments.are_binding:
        return trader
    return _bound(trader, commitments.today, *commitments.amounts_and_limits())


def with_duties(trader: TraderT, listing: Listing, duties: Duties) -> TraderT:
    """A copy of a firm's model that has to honour what `Commitments.duties` has told it."""
    pools = pool_keys(trader.id, listing)
    amounts = {
        Leg(pools[pool][0], listing.commodities[k], 1 if amount > 0 else -1): abs(amount)
        for pool, k, amount in duties.trades
    }
    return _bound(trader, duties.today, amounts, {pools[pool]: n for pool, n in duties.limits})


def _bound(
    trader: TraderT,
    today: date | None,
    amounts: Mapping[Leg, float],
    limits: Mapping[PoolKey, float],
) -> TraderT:
    today = today or date.min
    past = [way for way in trader.ways if way.commodity.day < today]
    booked = [way for way in trader.ways if way.leg in amounts and way.commodity.day >= today]
    limited = [way for way in trader.ways if way.sign > 0 and way.leg.pool in limits]
    model = Model(_with_room_for(past, trader))

    traded, agreed = _totals(past, lambda way: way.leg, amounts)
    model.require(traded.equals(agreed), name="past days")
    traded, agreed = _totals(booked, lambda way: way.leg, amounts)
    model.require(traded >= agreed, name="booked loans")
    lent, limit = _totals(limited, lambda way: way.leg.pool, limits)
    model.require(lent <= limit, name="lending limits")

    bound = copy(trader)
    bound.program = model.program
    return bound


def _totals(
    ways: Sequence[Way], key: Callable[[Way], Hashable], figures: Mapping[Any, float]
) -> tuple[Expression, Vector]:
    """For each key of these ways, the sum of their trades, and its figure or 0."""
    keys = list(map(key, ways))
    own = np.array([figures.get(each, 0.0) for each in dict.fromkeys(keys)])
    traded = Variables(np.array([way.column for way in ways], dtype=np.intp))
    return traded.summed_by(numbered(keys), len(own)), own


def _with_room_for(past: Sequence[Way], trader: TradingModel) -> Program:
    """The past fitted the pools. What was left out of it as dust must not break it now."""
    program = trader.program
    is_past = np.isin(program.A.columns, [way.column for way in past])
    rows = np.intersect1d(program.A.rows[is_past], trader.capacity_rows)
    has_free_variable = np.isin(rows, program.A.rows[~is_past])
    slack = 0.0 if program.is_linear else DUST
    b = program.b.copy()
    b[rows] += program.units[0] * np.where(has_free_variable, slack, 1.0)
    return replace(program, b=b)
