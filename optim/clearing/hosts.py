"""A market in which goods are followed to each host, as a dispatch list must follow them.

It is the market's own program, with the firms' moves between cells replaced by moves between
hosts. Each loan is then a variable, and each truck too.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from ...market.tolerances import ROUND_OFF
from ..agent import Indices, Vector
from ..model.expressions import Variables, numbered
from ..model.model import Model
from ..plan.moves import Goods, is_trip, place_of
from ..plan.results import Move, Place
from ..plan.transfers import Pair
from ..solvers.linear import NO_COLUMNS, LinearProgram, is_whole
from ..solvers.trucks import WholeNumbers
from ..trading.haulage import Haulage, Owner, Stock, limit_doors, net_changes
from ..trading.limits import OVERRUN
from .problem import MarketProblem

TIE = 1e-4
"""What a unit that is moved, or borrowed away from home, costs more, in typical unit costs."""


def stay_of(pair: Pair) -> Pair:
    """The same loan, on no day in particular."""
    return pair.on(date.min)


class HostProblem:
    """The variables are those of the market, and then the loans, the moves and the trucks.

    Args:
        problem: The market.
        program: Its program, with all that may not change held fixed.
        stays: The loans that may be made, of the families that are hauled.

    Attributes:
        whole: The variables that must be whole numbers in a written plan.
    """

    def __init__(
        self, problem: MarketProblem, program: LinearProgram, stays: Iterable[Pair]
    ) -> None:
        self._problem = problem
        self._days = [
            day for day in problem.region.days_and_next if not problem.commitments.is_past(day)
        ]
        model = Model(_without_haulage(problem, program))
        self._add_loans(model, list(stays))
        self._haul(model)
        trucks = self._haulage.pay_by_the_truck(model)
        self.whole = WholeNumbers(trucks, *self._whole_units(), problem.choices)
        tie = TIE * program.units[1]
        model.charge(tie * self._haulage.moved)
        model.charge(tie * Variables(problem.borrowed_away))
        self.program = model.program.reduced()

    def pairs(self, x: Vector) -> dict[Pair, float]:
        """The loans of a plan."""
        amounts = zip(self._pairs, self._held.at(x).tolist(), strict=True)
        return {pair: amount for pair, amount in amounts if amount > ROUND_OFF}

    def moves(self, x: Vector, in_fractions: bool) -> list[Move]:
        """The moves of a plan, each with the cost of its trucks or of its share of them."""
        haulage = self._haulage
        quantities = haulage.moved.at(x)
        moves = []
        for n in np.flatnonzero(quantities > ROUND_OFF).tolist():
            route, quantity = haulage.routes[n], float(quantities[n])
            rules = self._problem.region.vocabulary.family(route.family)
            trucks = rules.trucks_for(quantity) if is_trip(route.origin, route.destination) else 0
            paid = quantity / haulage.per_truck[n] if in_fractions else trucks
            cost = float(paid * route.cost)
            moves.append(route._replace(quantity=quantity, trucks=trucks, cost=cost))
        return moves

    def _add_loans(self, model: Model[LinearProgram], stays: list[Pair]) -> None:
        """Each trade in a hauled family is the sum of its loans."""
        problem = self._problem
        ways = [
            n for n, w in enumerate(problem.ways) if w.commodity.family in problem.hauled_families
        ]
        legs = [problem.ways[n].leg for n in ways]
        possible = set(legs)
        daily = (stay.on(day) for stay in stays for day in self._days)
        self._pairs = [pair for pair in daily if possible.issuperset(pair.legs)]
        self._held = model.variables("loan", len(self._pairs))
        leg = numbered([*legs, *(leg for pair in self._pairs for leg in pair.legs)])
        columns = problem.trades.columns[np.array(ways, dtype=np.intp)]
        traded = Variables(columns).summed_by(leg[: len(ways)], len(possible))
        lent = Variables(self._held.columns.repeat(2)).summed_by(leg[len(ways) :], len(possible))
        model.require((traded - lent).equals(0.0), name="legs")
        floors = problem.commitments.floors()
        floor = np.array([floors.get(pair, 0.0) for pair in self._pairs])
        (floored,) = floor.nonzero()
        missed = model.variables("missed", len(floored), cost=problem.commitments.deterrent)
        model.require(self._held[floored] + missed >= floor[floored], name="floors")

    def _stocks(self) -> dict[Pair, Stock]:
        problem = self._problem
        yesterday = max(filter(problem.commitments.is_past, problem.region.days), default=None)
        stocks = {
            stay_of(pair): Stock(quantity, {})
            for pair, quantity, *_ in problem.commitments.past.transfers
            if pair.commodity.day == yesterday and pair.commodity.family in problem.hauled_families
        }
        for pair, column in zip(self._pairs, self._held.columns.tolist(), strict=True):
            stocks.setdefault(stay_of(pair), Stock(0.0, {})).columns[pair.commodity.day] = column
        return {stay: stock for stay, stock in stocks.items() if stay.giver != stay.taker}

    def _haul(self, model: Model[LinearProgram]) -> None:
        """Every loan counts against its host's doors, also one to a pool that is not hauled."""
        problem = self._problem
        hauled = [firm.hauled for firm in problem.firms if firm.hauled]
        growth: Mapping[Goods, Mapping[date, float]] = {
            goods: own for each in hauled for goods, own in each.growth.items()
        }
        away: dict[Goods, dict[Place, Stock]] = defaultdict(dict)
        others = []
        in_place: dict[tuple[str, str | None], float] = defaultdict(float)
        for stay, stock in self._stocks().items():
            goods = stay.taker, stay.commodity.family
            for holder in (stay.giver, stay.taker):
                in_place[holder.party.id, holder.site] += stock.opening
            if goods in growth:
                away[goods][place_of(stay)] = stock
            elif stay.giver.party.kind == "firm":
                others.append((stay.giver, stay, stock))
        owners = {goods: Owner(growth[goods], own) for goods, own in away.items()}
        self._haulage = Haulage(model, owners, self._days, problem.region)
        self._haulage.move_once_a_day(model)
        passages = [*self._haulage.passages(), *net_changes(model, others, self._days)]
        limits = {door: limit for each in hauled for door, limit in each.limits.items()}
        limit_doors(model, passages, limits, in_place, OVERRUN * problem.commitments.deterrent)

    def _whole_units(self) -> tuple[Indices, Indices]:
        """Stock in fractions, which a plan of other data has left, cannot leave in whole units."""
        problem = self._problem
        if not is_whole(np.array([stock.opening for stock in self._stocks().values()])):
            return NO_COLUMNS, NO_COLUMNS
        is_whole_way = np.isin(problem.trades.columns, problem.whole_columns).tolist()
        own = zip(problem.ways, is_whole_way, strict=True)
        families = {way.commodity.family for way, is_own in own if is_own}
        loans = np.array([pair.commodity.family in families for pair in self._pairs], dtype=bool)
        moves = np.array([route.family in families for route in self._haulage.routes], dtype=bool)
        goods = np.append(self._held.columns[loans], self._haulage.moved.columns[moves])
        return goods, problem.whole_columns


def _without_haulage(problem: MarketProblem, program: LinearProgram) -> LinearProgram:
    is_hauling_column = np.zeros(len(program.c), dtype=bool)
    is_hauling_row = np.zeros(program.height, dtype=bool)
    for firm, columns, rows in zip(problem.firms, problem.columns, problem.rows, strict=False):
        if firm.hauled:
            is_hauling_column[columns][firm.hauled.first_column :] = True
            is_hauling_row[rows][firm.hauled.first_row :] = True
    return replace(
        program.fixing(np.flatnonzero(is_hauling_column), 0.0),
        A=program.A.where(~is_hauling_row[program.A.rows]),
        corner=None,
    )
