"""Of all the plans that cost the same, the one that is easiest to carry out.

An optimum is seldom unique: free capacity can be swapped for nothing, and equal lenders can take
turns. So the cost is held, and these are made as small as possible, in this order:

1. in a re-plan, the change from the plan that people were given;
2. the amount that is moved;
3. the number of transfers, and of different pairs over the days;
4. the change in each transfer from day to day, and then what is held away from the taker's site.

The third is a hard problem. Reweighted linear programs get close, and a bounded whole-number
search finishes each part that is small enough, unless the pool is large.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...market.tolerances import DUST
from ..agent import Indices, Vector
from ..markets import SMALL_POOL
from ..model.days import Timeline
from ..model.expressions import Variables, numbered
from ..model.model import Model
from ..plan.commitments import legs_of
from ..plan.results import EMERGENCY
from ..plan.transfers import Holder, Pair, paired
from ..solvers.linear import LinearProgram, is_whole
from ..solvers.program import Entries, SolverError
from .problem import MarketProblem

MOST_CANDIDATES = 20_000
"""Beyond this many possible transfers, only pairs that already trade on some day are tried."""
LARGEST_SEARCH = 300
"""The most possible transfers in a part that gets the whole-number search."""
SEARCH_NODES = 50
SEARCH_GAP = 1e-4
REWEIGHTINGS = 3
GIVEN_UP = 2.0
"""A unit that is given up counts as this many that are moved."""
AWAY_FROM_SITE = 0.02
"""Breaks ties in favour of a transfer at the lender's own site, and then at the borrower's."""
AWAY_FROM_TAKER = 1e-3
"""For each unit and day, against 1 for each unit of change. It only breaks ties."""


def least_moved(
    problem: MarketProblem, program: LinearProgram, x: Vector | None, whole: Indices
) -> tuple[LinearProgram, Vector]:
    """The plans that cost what `x` does and move the least, and one of them.

    Args:
        problem: The market.
        program: Its program, with all that may not change held fixed.
        x: A plan in whole numbers, or None for the program's optimum.
        whole: The variables that must stay whole numbers.
    """
    optimum = program.solve()
    x = optimum.x if x is None else x
    plans = program.at_the_cost_of(x, optimum)
    if planned := legs_of((each.pair, each.quantity) for each in problem.commitments.planned):
        before = np.array([planned.get(way.leg, 0.0) for way in problem.ways])
        model = Model(plans)
        model.charge_distance(Variables(problem.trades.columns), before, 1.0, name="change of plan")
        change = x[problem.trades.columns] - before
        x = np.concatenate([x, np.maximum(change, 0.0), np.maximum(-change, 0.0)])
        plans, x = _best_of(model.program, x, whole)
    moved = np.zeros(len(x))
    moved[problem.trades.columns] = problem.trades.values < 0
    moved[problem.loss_columns] = GIVEN_UP
    return _best_of(replace(plans, c=moved), x, whole)


def _best_of(plans: LinearProgram, x: Vector, whole: Indices) -> tuple[LinearProgram, Vector]:
    """The plans that do best by the objective, and one of them. `x` is any of `plans`."""
    best = plans.solve()
    x = best.x if is_whole(best.x[whole]) else plans.solve(whole, nodes=SEARCH_NODES, start=x).x
    return plans.at_the_cost_of(x, best), x


def fewest_transfers(
    problem: MarketProblem, plans: LinearProgram, x: Vector, whole: Indices
) -> tuple[Vector, dict[Pair, float]]:
    """One of `plans` with few and steady transfers, and those transfers. `x` is one to beat."""
    pairs = paired(problem.legs(x), problem.promised)
    candidates = _candidates(problem, plans, pairs)
    pools = {pair.taking_pool for pair in candidates}
    may_take_turns = len(candidates) > len(pools) and len({day for *_, day in pools}) > 1
    if len(candidates) > len(pairs) or may_take_turns:
        with suppress(SolverError):  # The plan in hand is as cheap, if less tidy.
            return _Pairing(problem, plans, x, whole, candidates, pairs).best()
    return x, pairs


def _open_ways(problem: MarketProblem, plans: LinearProgram) -> list[int]:
    """The ways to trade that any of these plans may use."""
    return np.flatnonzero(plans.upper[problem.trades.columns] > 0).tolist()


def _candidates(
    problem: MarketProblem, plans: LinearProgram, pairs: Mapping[Pair, float]
) -> list[Pair]:
    """The transfers in hand, and any other by which a pool that borrows could be served."""
    borrowing = {pair.taking_pool for pair in pairs}
    sides: dict[object, dict[int, dict[Holder, None]]] = defaultdict(lambda: {1: {}, -1: {}})
    for way in _open_ways(problem, plans):
        holder, commodity, sign = leg = problem.ways[way].leg
        if sign > 0 or leg.pool in borrowing:
            sides[commodity][sign][holder] = None
    commodities = [commodity for commodity in problem.market.commodities if commodity in sides]
    if sum(len(side[1]) * len(side[-1]) for side in sides.values()) <= MOST_CANDIDATES:
        others = (Pair(g, t, c) for c in commodities for g in sides[c][1] for t in sides[c][-1])
    else:
        known = {pair.series: pair for pair in pairs}.values()
        days = sorted({commodity.day for commodity in commodities})
        others = (pair.on(day) for pair in known for day in days)
    possible = (
        pair
        for pair in others
        if pair.giver != pair.taker
        and pair.giver in sides[pair.commodity][1]
        and pair.taker in sides[pair.commodity][-1]
    )
    return list(dict.fromkeys((*pairs, *possible)))


class _Pairing:
    """The equal plans, with one more variable for each possible transfer."""

    def __init__(
        self,
        problem: MarketProblem,
        plans: LinearProgram,
        x: Vector,
        whole: Indices,
        candidates: Sequence[Pair],
        pairs: Mapping[Pair, float],
    ) -> None:
        self._problem = problem
        self._candidates = candidates
        self._width = len(x)
        self._columns = len(x) + np.arange(len(candidates))
        self._start = np.append(x, [pairs.get(pair, 0.0) for pair in candidates])
        needs: dict[object, float] = defaultdict(float)
        for pair, amount in pairs.items():
            needs[pair.taking_pool] += amount
        pools = [pair.taking_pool for pair in candidates]
        self._taker = numbered(pools)
        self._most = np.array([needs[pool] for pool in pools])
        self._series = numbered([pair.series for pair in candidates])
        self._weights = 1 + AWAY_FROM_SITE * np.array([_site_rank(pair) for pair in candidates])
        in_whole = problem.trades.rows[np.isin(problem.trades.columns, whole)]
        commodity = [problem.market.index[pair.commodity] for pair in candidates]
        self._whole = self._columns[np.isin(commodity, in_whole)]

        promised = dict(problem.promised)
        kept = np.array([min(pairs.get(pair, 0.0), promised.get(pair, 0.0)) for pair in candidates])
        model = Model(plans)
        self._transfers = model.variables("transfer", len(candidates), lower=kept, upper=self._most)

        # Each leg is the sum of its transfers, but for the dust that it has now.
        ways = np.array(_open_ways(problem, plans), dtype=np.intp)
        sides = [leg for pair in candidates for leg in pair.legs]
        leg = numbered([*sides, *(problem.ways[way].leg for way in ways.tolist())])
        count = int(leg.max()) + 1
        transferred = Variables(self._columns.repeat(2)).summed_by(leg[: len(sides)], count)
        traded = Variables(problem.trades.columns[ways]).summed_by(leg[len(sides) :], count)
        dust = transferred - traded
        model.require(dust.equals(dust.at(self._start)), name="legs")
        self._program = model.program

    def best(self) -> tuple[Vector, dict[Pair, float]]:
        point = self._start
        for _ in range(REWEIGHTINGS):
            point = self._better(point, self._reweighted(point))
        for part in self._parts() if len(set(self._problem.market.firms)) <= SMALL_POOL else ():
            with suppress(SolverError):
                point = self._searched(point, part)
        point = self._steadied(point)
        amounts = zip(
            self._candidates, point[self._columns].tolist(), self._used(point), strict=True
        )
        return point[: self._width], {pair: amount for pair, amount, used in amounts if used}

    def _used(self, point: Vector) -> np.ndarray:
        return point[self._columns] > DUST * self._most

    def _better(self, point: Vector, other: Vector) -> Vector:
        def count(point: Vector) -> float:
            used = self._used(point)
            return self._weights[used].sum() + len(np.unique(self._series[used]))

        return other if count(other) < count(point) else point

    def _solved(self, program: LinearProgram, point: Vector) -> Vector:
        x = program.solve().x
        if not is_whole(x[self._whole]):
            x = program.solve(self._whole, nodes=SEARCH_NODES).x
        return x[: len(point)]

    def _reweighted(self, point: Vector) -> Vector:
        """A unit costs less in a transfer, and in a pair, that is large already."""
        amounts, series = point[self._columns], self._series
        costs = self._weights / (amounts + self._most / 2)
        days = np.bincount(series)
        costs += (days / (np.bincount(series, amounts + self._most / 2)))[series]
        c = np.append(np.zeros(self._width), costs)
        return self._solved(replace(self._program, c=c, units=self._units), point)

    @property
    def _units(self) -> tuple[float, float]:
        return self._program.units[0], 1 / self._most.max()

    def _parts(self) -> list[np.ndarray]:
        """Marks for the variables of each independent part that is small enough to search."""
        program, width = self._program, len(self._start)
        row, column, _ = program.A.where((program.lower < program.upper)[program.A.columns])
        series = len(program.row_upper) + self._series
        links = Entries.of(width + np.append(row, series), np.append(column, self._columns), 1.0)
        size = width + int(series.max()) + 1
        labels = links.components(size)[:width]
        sizes = np.bincount(labels[self._columns])
        return [labels == part for part in np.flatnonzero((sizes > 1) & (sizes <= LARGEST_SEARCH))]

    def _searched(self, point: Vector, part: np.ndarray) -> Vector:
        """Finds which transfers of one part to use, with a switch for each and for each pair."""
        own, used = np.flatnonzero(part[self._columns]), self._used(point)
        series = np.unique(self._series[own], return_inverse=True)[1]
        takers = {self._candidates[pair].taker for pair in own.tolist()}
        is_least = self._weights[own] @ used[own] <= len(np.unique(self._taker[own]))
        if used[own].all() or (is_least and len(np.unique(series[used[own]])) <= len(takers)):
            return point
        rest = np.flatnonzero(~part)
        others_fixed = self._program.fixing(rest, point[rest])
        model = Model(others_fixed)
        is_made = model.variables("is made", len(own), cost=self._weights[own], upper=1.0)
        is_paired = model.variables("is paired", series.max() + 1, cost=1.0, upper=1.0)
        model.require(self._transfers[own] / self._most[own] <= is_made, name="made if used")
        model.require(is_made <= is_paired[series], name="paired if made")
        start = np.concatenate([point, used[own], np.bincount(series, used[own]) > 0], dtype=float)
        found = model.program.solve(
            is_made.columns, gap=SEARCH_GAP, nodes=SEARCH_NODES, start=start
        )
        chosen = is_made.at(found.x)
        unused = self._columns[own[chosen == 0]]
        return self._better(point, self._solved(others_fixed.fixing(unused, 0.0), point))

    def _steadied(self, point: Vector) -> Vector:
        days = (pair.commodity.day for pair in self._candidates)
        entries = zip(self._series.tolist(), days, strict=True)
        timeline = Timeline(entries, self._problem.region.day_before)
        if not timeline.goes_on.any():
            return point
        unused = self._columns[~self._used(point)]
        model = Model(self._program.fixing(unused, point[unused]))
        is_away = [pair.commodity.location != pair.taker.site for pair in self._candidates]
        model.charge(AWAY_FROM_TAKER * self._transfers.where(np.array(is_away)))
        moves = timeline.change(self._transfers).only(timeline.goes_on)
        model.charge_distance(moves, 0.0, 1.0, name="moves")
        return self._solved(model.program, point)


def _site_rank(pair: Pair) -> int:
    """0 at the giver's own site, 1 at the taker's, and 2 elsewhere. Emergency has no site."""
    if pair.giver.party == EMERGENCY and pair.taker.site:
        return 0 if pair.commodity.location == pair.taker.site else 2
    return (pair.giver.site, pair.taker.site, pair.commodity.location).index(
        pair.commodity.location
    )
