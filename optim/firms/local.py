"""A firm whose model is in this process, as the exchange sees it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, wraps
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np

from ..agent import Listing, Tariff, Vector
from .model import FirmModel
from .program import ZERO, SolverError, sums
from .proximal import ProximalSolver

ROUNDING = (1e-10, 1e-8, 1e-6)
"""By what share of a typical quantity a position may overfill a pool: the least that works."""

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


def _naming_the_firm(
    method: Callable[Concatenate["LocalAgent", Arguments], Answer],
) -> Callable[Concatenate["LocalAgent", Arguments], Answer]:
    @wraps(method)
    def named(self: "LocalAgent", *args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        try:
            return method(self, *args, **kwargs)
        except SolverError as error:
            raise type(error)(f"Firm {self.id} has no plan: {error}. Check its model.") from None

    return named


class LocalAgent:
    def __init__(self, model: FirmModel) -> None:
        self.id = model.id
        self.model = model

    @cached_property
    def _solver(self) -> ProximalSolver:
        return ProximalSolver(self.model)

    def listing(self) -> Listing:
        return self.model.listing()

    @_naming_the_firm
    def propose(self, target: Vector, penalty: Vector, fresh: bool) -> Vector:
        if fresh:
            self._solver.reset()
        return self.model.injections(self._solver.solve(target, penalty))

    @_naming_the_firm
    def firm_up(self, target: Vector, penalty: Vector) -> Vector:
        model, (column, pool, _, sign, _) = self.model, self.model.trades
        x = self._solver.solve(target, penalty)
        borrowed = sums(pool, x[column] * (sign < 0), len(model.pools))
        needed = np.maximum(borrowed - np.maximum(model.spare(x), 0.0), 0.0)
        kept = np.divide(needed, borrowed, out=np.zeros_like(needed), where=borrowed > 0)
        x[column] = np.maximum(x[column], 0.0) * np.where(sign < 0, kept[pool], 1.0)
        return model.injections(x)

    @_naming_the_firm
    def cost(self, injections: Vector) -> float:
        model = self.model
        program = model.program.with_rows(model.injection, injections, ZERO)
        size = max(model.program.units[0], abs(injections).max(initial=0.0))
        limits = np.zeros(len(program.b))
        limits[model.pool_rows] = limits[model.lending_rows] = size
        for share in ROUNDING[:-1]:
            with suppress(SolverError):
                return program.value(replace(program, b=program.b + share * limits).solve().x)
        return program.value(replace(program, b=program.b + ROUNDING[-1] * limits).solve().x)

    @_naming_the_firm
    def bound(self, prices: Vector) -> float:
        program, trades = self.model.program, self.model.trades
        c = program.c.copy()
        c[trades.column] -= trades.sign * prices[trades.commodity]
        return replace(program, c=c).solve().bound

    @_naming_the_firm
    def alone(self, tariff: Tariff) -> float:
        program = self.model.on_its_own(tariff)
        return program.value(program.solve().x)
