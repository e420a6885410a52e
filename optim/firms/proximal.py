"""A firm's answer to the exchange:  minimise F(q) + ½ Σ penalty (q − target)².

From one round to the next few constraints change, so a warm active-set solver (DAQP) answers in
microseconds. Clarabel takes over for large or conic models, and whenever DAQP fails
or its answer breaks a constraint.
"""

from dataclasses import replace
from typing import Any

import daqp
import numpy as np

from ..agent import Vector
from .model import FirmModel
from .program import NONNEGATIVE, ZERO, Entries

Daqp: Any = daqp  # it ships no types
LARGEST_DENSE = 250
EQUALITY, UNBOUNDED = 5, 1e30
SETTINGS = {"primal_tol": 1e-10, "eps_prox": -1e-4, "eta_prox": 1e-10, "iter_limit": 1000}
VIOLATION = 1e-9


class ProximalSolver:
    def __init__(self, model: FirmModel) -> None:
        self._model = model
        program, trades = model.program, model.trades
        # Lending and borrowing one commodity from one pool never pays, so their cross term can
        # go. Most firms are then left with a diagonal that is positive in every trade.
        by_commodity: dict[int, list[int]] = {}
        for trade, commodity in enumerate(trades.commodity.tolist()):
            by_commodity.setdefault(commodity, []).append(trade)
        pool = trades.pool.tolist()
        pairs = [
            (i, j)
            for group in by_commodity.values()
            for i in group
            for j in group
            if i == j or len({pool[t] for t in group}) > 1
        ]
        first, second = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
        signs = trades.sign[first] * trades.sign[second]
        self._squares = Entries(trades.column[first], trades.column[second], signs)
        self._squared = trades.commodity[first]
        linear = (program.rows_in(ZERO) | program.rows_in(NONNEGATIVE)).all()
        self._dense = _ActiveSet(model) if linear and 0 < len(program.c) <= LARGEST_DENSE else None
        self._penalty = b""

    def reset(self) -> None:
        self._penalty = b""
        if self._dense:
            self._dense.reset()

    def solve(self, target: Vector, penalty: Vector) -> Vector:
        program, trades = self._model.program, self._model.trades
        c = program.c.copy()
        c[trades.column] -= trades.sign * (penalty * target)[trades.commodity]
        if self._dense:
            if penalty.tobytes() != self._penalty:
                self._dense.curve(self._hessian(penalty))
                self._penalty = penalty.tobytes()
            if (x := self._dense.solve(c)) is not None:
                return x
            self.reset()
        return replace(program, P=self._hessian(penalty), c=c).solve(sharp=True).x

    def _hessian(self, penalty: Vector) -> Entries:
        squares = self._squares._replace(values=self._squares.values * penalty[self._squared])
        return Entries.join(self._model.program.P, squares)


class _ActiveSet:
    """The model in DAQP's dense form, in its typical units, with simple bounds set apart."""

    def __init__(self, model: FirmModel) -> None:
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
        return x * self._quantity if violation <= VIOLATION * max(abs(x).max(), 1.0) else None
