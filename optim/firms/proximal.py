"""A firm's answer to the exchange:  minimise F(q) + ½ Σ penalty (q − target)².

From one round to the next few constraints change, so a warm active-set solver (DAQP) answers in
microseconds. Clarabel takes over for large or conic models, and whenever DAQP fails
or its answer breaks a constraint.
"""

from dataclasses import replace
from typing import Any

import daqp
import numpy as np

from ...market.tolerances import FLOAT_ERROR
from ..agent import Vector
from ..solvers.program import NONNEGATIVE, ZERO, Entries
from ..solvers.sizes import ordinary
from ..trading.model import TradingModel

Daqp: Any = daqp  # it ships no types
LARGEST_DENSE = 250
FAR_ABOVE = 1e4
EQUALITY, UNBOUNDED = 5, 1e30
SETTINGS = {"primal_tol": 1e-10, "eps_prox": -1e-4, "eta_prox": 1e-10, "iter_limit": 1000}


class ProximalSolver:
    """Solves the paper's equation 8 for one model, again and again."""

    def __init__(self, model: TradingModel) -> None:
        self._model = model
        program, (commodity, column, sign) = model.program, model.injection
        # Unless days are linked, lending and borrowing one commodity from one pool never pays,
        # so their cross term can go. Most firms are then left with a diagonal.
        by_commodity: dict[int, list[int]] = {}
        for way, k in enumerate(commodity.tolist()):
            by_commodity.setdefault(k, []).append(way)
        pairs = [
            (i, j)
            for group in by_commodity.values()
            for i in group
            for j in group
            if i == j or model.links_days or len(group) > 2 or _differ(model, *group)
        ]
        first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        self._squares = Entries(column[first], column[second], sign[first] * sign[second])
        self._squared = commodity[first]
        linear = (program.rows_in(ZERO) | program.rows_in(NONNEGATIVE)).all()
        self._dense = _ActiveSet(model) if linear and 0 < len(program.c) <= LARGEST_DENSE else None
        self._penalty = b""
        self._dearest = ordinary([program.units[1], *program.c]).max()

    def _reset(self) -> None:
        self._penalty = b""
        if self._dense:
            self._dense.reset()

    def solve(self, target: Vector, penalty: Vector, fresh: bool = True) -> Vector:
        """The model's variables. Unless `fresh`, the solver starts from its last answer."""
        if fresh:
            self._reset()
        program = self._model.program
        c = self._model.costs_less_income(penalty * target)
        if self._dense:
            if penalty.tobytes() != self._penalty:
                self._dense.curve(self._hessian(penalty))
                self._penalty = penalty.tobytes()
            if (x := self._dense.solve(c)) is not None:
                return x
            self._reset()
        # Clarabel fails on a prohibitive cost, and one far above all prices has the same effect.
        ceiling = FAR_ABOVE * max(abs(penalty * target).max(initial=0.0), self._dearest)
        c = np.where(program.c > self._dearest, np.minimum(c, ceiling), c)
        return replace(program, P=self._hessian(penalty), c=c).solve(sharp=True).x

    def _hessian(self, penalty: Vector) -> Entries:
        squares = self._squares._replace(values=self._squares.values * penalty[self._squared])
        return Entries.join(self._model.program.P, squares)


def _differ(model: TradingModel, first: int, second: int) -> bool:
    one, other = model.ways[first], model.ways[second]
    return one.holder != other.holder or one.sign == other.sign


class _ActiveSet:
    """The model in DAQP's dense form, in its typical units, with simple bounds set apart."""

    def __init__(self, model: TradingModel) -> None:
        program = model.program
        self._width = width = len(program.c)
        self._quantity, self._price = program.units
        A, b = program.A.dense(len(program.b), width), program.b / self._quantity
        equal, terms = program.rows_in(ZERO), np.count_nonzero(A, axis=1)
        lower, upper = np.full(width, -UNBOUNDED), np.full(width, UNBOUNDED)
        simple = (terms == 1) & ~equal
        row, column = (A * simple[:, None]).nonzero()
        slope = A[row, column]
        np.maximum.at(lower, column[slope < 0], (b[row] / slope)[slope < 0])
        np.minimum.at(upper, column[slope > 0], (b[row] / slope)[slope > 0])
        general = ~simple & ((terms > 0) | (b < 0))
        self._A = np.ascontiguousarray(A[general])
        self._upper = np.append(upper, b[general])
        self._lower = np.append(lower, np.where(equal, b, -UNBOUNDED)[general])
        self._sense = np.append(np.zeros(width), EQUALITY * equal[general]).astype(np.intc)
        self._solver: Any = None

    def reset(self) -> None:
        self._solver = None

    def curve(self, hessian: Entries) -> None:
        H = hessian.dense(self._width, self._width) * (self._quantity / self._price)
        if self._solver is not None and self._solver.update(H=H) >= 0:
            return
        self._solver = solver = Daqp.Model()
        solver.settings = SETTINGS
        bounds = self._upper.copy(), self._lower.copy(), self._sense.copy()
        if solver.setup(H, np.zeros(self._width), self._A, *bounds)[0] < 0:
            self._solver = None

    def solve(self, c: Vector) -> Vector | None:
        if self._solver is None:
            return None
        self._solver.update(f=c / self._price)
        x, _, status, _ = self._solver.solve()
        if status <= 0:
            return None
        levels = np.concatenate([x, self._A @ x])
        violation = np.maximum(levels - self._upper, self._lower - levels).max()
        return x * self._quantity if violation <= FLOAT_ERROR * max(abs(x).max(), 1.0) else None
