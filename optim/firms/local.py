"""A firm whose model is in this process, as the exchange sees it."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...market.tolerances import DUST, LAST_DIGITS, ROUND_OFF, SIMPLEX_ERROR
from ..agent import (
    NO_DUTIES,
    CostAlone,
    CostOf,
    Duties,
    FirmAnswer,
    FirmUp,
    Item,
    Listing,
    PlanAt,
    PlanNear,
    Propose,
    Question,
    Vector,
)
from ..model.expressions import Variables
from ..model.model import Model
from ..solvers.linear import LinearProgram
from ..solvers.mixed import best_whole, best_with
from ..solvers.program import SolverError
from ..solvers.trucks import WholeNumbers, in_whole_trucks
from .model import FirmModel
from .proximal import ProximalSolver

ROUNDING = (0.0, LAST_DIGITS, SIMPLEX_ERROR, ROUND_OFF)
"""By what share of a typical quantity a position may overfill a pool: the least that works."""
ENDLESS = 1e4
"""Borrowing this many typical quantities of one commodity stands for borrowing without end."""
ALONE_SECONDS = 5.0
DUTIES_KEPT = 2
ANSWERS_KEPT = 8


class LocalAgent:
    """Answers the exchange's questions from a firm's model.

    Args:
        model: The firm's model, or that of one of its independent parts.
        is_free: False if the model has duties, and so may have to borrow what it does not use.
    """

    def __init__(self, model: FirmModel, is_free: bool = True) -> None:
        self.id = model.id
        self.model = model
        self._is_free = is_free
        self._with_duties: dict[Duties, LocalAgent] = {}
        self._answers_at: dict[bytes, FirmAnswer] = {}

    @cached_property
    def _solver(self) -> ProximalSolver:
        return ProximalSolver(self.model)

    @property
    def is_over(self) -> bool:
        """Whether it has nothing left to decide."""
        return not len(self.model.program.c)

    def listing(self) -> Listing:
        """What the firm trades."""
        return self.model.listing()

    def answer(self, question: Question) -> FirmAnswer:
        """The full answer, with nothing withheld. A model with no plan raises a SolverError."""
        try:
            return self._answer(question)
        except SolverError as error:
            raise type(error)(f"Firm {self.id} has no plan: {error}. Check its model.") from None

    def _answer(self, question: Question) -> FirmAnswer:
        model = self.model
        match question:
            case Propose(target, penalty, fresh):
                return FirmAnswer(model.injections(self._solver.solve(target, penalty, fresh)))
            case FirmUp(target, penalty):
                x = self._solver.solve(target, penalty)
                return FirmAnswer(model.injections(model.without_idle_borrowing(x)))
            case PlanNear(duties=duties) | PlanAt(duties=duties) if self.under(duties).is_over:
                cost = model.program.constant
                return FirmAnswer(np.zeros(len(model.commodities)), cost, cost, ())
            case PlanNear(target, penalty, duties):
                bound = self.under(duties)
                return bound._itemised(bound._solver.solve(target, penalty))
            case PlanAt(prices, duties):
                return self.under(duties)._best_at(prices)
            case CostOf(injections):
                return FirmAnswer(cost=self._cost_of(injections))
            case CostAlone() if model.needs_nothing:
                return FirmAnswer(cost=model.program.constant)
            case CostAlone():
                return FirmAnswer(cost=self._cost_alone(question))

    def _cost_alone(self, question: CostAlone) -> float:
        tariff, whole, whole_trucks = question
        model = self.model
        commodity, column, _ = model.injection
        integers = column[np.isin(commodity, whole)]
        program = model.on_its_own(tariff, whole)
        if not (model.hauled and whole_trucks):
            return best_whole(program, integers, ALONE_SECONDS).cost
        alone = Model(LinearProgram.of(program))
        trucks = model.hauled.haulage.pay_by_the_truck(alone)
        is_goods = np.array(
            [(way.holder, way.commodity.family) in model.hauled.growth for way in model.ways], bool
        )
        numbers = WholeNumbers(trucks, np.intersect1d(integers, column[is_goods]), integers)
        x = in_whole_trucks(alone.program, alone.program.solve().x, numbers, np.inf)
        return float(alone.program.c @ x) + alone.program.constant

    def under(self, duties: Duties) -> "LocalAgent":
        """The same agent with these duties. The last few are kept."""
        if duties == NO_DUTIES:
            return self
        bound = self._with_duties.pop(duties, None) or LocalAgent(self.model.under(duties), False)
        self._with_duties = dict([*self._with_duties.items(), (duties, bound)][-DUTIES_KEPT:])
        return bound

    def _best_at(self, prices: Vector) -> FirmAnswer:
        """The last few are kept: a market's new prices often leave this agent's as they were."""
        key = prices.astype(float).tobytes()
        answer = self._answers_at.pop(key, None) or self._solved_at(prices)
        self._answers_at = dict([*self._answers_at.items(), (key, answer)][-ANSWERS_KEPT:])
        return answer

    def _solved_at(self, prices: Vector) -> FirmAnswer:
        model = self.model
        program = replace(model.program, c=model.costs_less_income(prices))
        # A negative price pays for borrowing, perhaps by more than borrowing costs.
        commodity, column, sign = model.injection
        paid = column[(sign < 0) & (prices[commodity] < 0)]
        most = ENDLESS * program.units[0]
        if len(paid):
            bounded = Model(program)
            bounded.require(Variables(paid) <= most, name="endless borrowing")
            program = bounded.program
        best = best_with(program)
        bound = -np.inf if (best.x[paid] > most / 2).any() else best.bound
        x = model.without_idle_borrowing(best.x) if self._is_free else best.x
        return self._itemised(x)._replace(bound=bound)

    def _itemised(self, x: Vector) -> FirmAnswer:
        model = self.model
        dust = DUST * model.program.units[0]
        column = model.injection.columns
        made = np.flatnonzero(x[column] > dust).tolist()
        items = [self._item(n, float(x[column[n]])) for n in made]
        for pool, (lost, cost) in model.losses.items():
            if (amount := float(x[lost])) > dust:
                items.append(Item(pool, None, -amount, 0.0, cost * amount))
        operations = np.where(np.arange(len(x)) < model.operation_count, x, 0.0)
        cost = model.program.value(operations)
        options = tuple(self._item(n, 1.0) for n in model.other_days_of(made))
        return FirmAnswer(model.injections(x), cost, items=tuple(items), options=options)

    def _item(self, number: int, amount: float) -> Item:
        model = self.model
        way = model.ways[number]
        what = int(model.pool_of_way[number]), int(model.injection.rows[number]), way.sign * amount
        return Item(*what, way.rate * amount, way.move_rate * amount)

    def _cost_of(self, injections: Vector) -> float:
        model = self.model
        held = Model(model.program)
        held.require(model.injected.equals(injections), name="injections")
        program = held.program
        limits = np.zeros(len(program.b))
        limits[model.capacity_rows] = max(model.program.units[0], abs(injections).max(initial=0.0))
        # An interior-point solver needs some room, and the simplex method does not.
        shares = ROUNDING[:-1] if program.is_linear else ROUNDING[1:-1]
        for share in shares:
            with suppress(SolverError):
                return best_with(replace(program, b=program.b + share * limits)).cost
        return best_with(replace(program, b=program.b + ROUNDING[-1] * limits)).cost
