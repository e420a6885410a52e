"""Variants of a case that put coordination to the test."""

import random
from collections.abc import Callable
from typing import Any

from ....market.case import Case

LOADS = {"demand", "arrivals", "load"}
QUANTITIES = LOADS | {
    "capacity",
    "storage",
    "handling",
    "dock",
    "opening_stock",
    "overtime_hours",
    "tier1_capacity",
    "scale",
}
CONGESTION = {"congestion", "overtime_congestion"}


def perturbed(case: Case, seed: int) -> Case:
    """Each firm's load moves by up to a quarter, and every quantity and cost by up to 15%."""
    rng = random.Random(seed)
    surge = {firm.id: rng.uniform(0.75, 1.25) for firm in case.firms}

    def factor(owner: str | None, kind: str) -> float:
        return rng.uniform(0.85, 1.15) * (surge[owner] if owner and kind == "load" else 1.0)

    return _multiplied(case, factor)


def rescaled(case: Case, quantities: float = 1.0, prices: float = 1.0) -> Case:
    """The same case in other units: its optimum is `quantities × prices` times as large."""
    factors = {"load": quantities, "quantity": quantities, "price": prices}
    factors["congestion"] = prices / quantities
    return _multiplied(case, lambda _, kind: factors[kind])


def with_linear_recourse(case: Case) -> Case:
    linear = {"tier1_capacity": None, "tier2_price": None, "scale": None}
    return case.replace(recourse=tuple(row.model_copy(update=linear) for row in case.recourse))


def enlarged(case: Case, copies: int, seed: int) -> Case:
    """Perturbed copies of every firm in the same cells, so that all copies trade together."""
    firms = [
        firm.model_copy(update={"id": f"{firm.id}.{copy}"})
        for copy in range(copies)
        for firm in perturbed(case, seed * copies + copy).firms
    ]
    return case.replace(firms=tuple(firms), recourse=rescaled(case, copies).recourse)


def one_market(case: Case, copies: int, seed: int) -> Case:
    """As many firms as `enlarged` has, all of the commonest kind, so that they form one market."""
    kinds = [firm.kind for firm in case.firms]
    alike = tuple(firm for firm in case.firms if firm.kind == max(kinds, key=kinds.count))
    return enlarged(case.replace(firms=alike), copies * len(kinds) // len(alike), seed)


def _multiplied(case: Case, factor: Callable[[str | None, str], float]) -> Case:
    def walk(value: Any, owner: str | None, within: str = "", name: str = "") -> Any:
        if isinstance(value, dict):
            return {key: walk(part, owner, name, key) for key, part in value.items()}
        if isinstance(value, tuple):
            return tuple(walk(part, owner, within, name) for part in value)
        kind = _kind(within, name)
        return value * factor(owner, kind) if kind and isinstance(value, float) else value

    recourse = [walk(row.model_dump(), None) for row in case.recourse]
    for row in recourse:
        if row["tier2_price"] is not None:
            row["tier2_price"] = max(row["tier2_price"], row["tier1_price"])
    firms = [walk(firm.model_dump(), firm.id) for firm in case.firms]
    return case.replace(recourse=recourse, firms=firms)


def _kind(within: str, name: str) -> str | None:
    if name in LOADS:
        return "load"
    if name in QUANTITIES or (name == "hours" and within != "tasks"):
        return "quantity"
    if name in CONGESTION:
        return "congestion"
    return "price" if name.endswith(("_cost", "_price")) else None
