"""On what terms a quote that is left would be taken, so that the coordinator can haggle."""

import math
from collections.abc import Callable, Sequence
from datetime import date

from ...market.bid import Bid
from ...market.tolerances import HALF_A_CENT
from ...optim.plan.costs import quote_lines, total
from ..workspace import Workspace
from .planning import best_plan, least_gain

TRIALS = 2
"""Plans that are made in search of the price. The price that is given holds, however few."""
HALVINGS = 20
FIGURES = 3
"""A price is rounded down to so many figures."""


class Haggle:
    """Tries a quote on other terms, beside the `others` that are held."""

    def __init__(self, workspace: Workspace, bid: Bid, others: Sequence[Bid], cost: float) -> None:
        self._workspace = workspace
        self._bid = bid
        self._others = others
        self._cost = cost

    def findings(self) -> dict[str, float | None]:
        """The fields of `Screened` that say so."""
        bid = self._bid
        terms = bid.conditions
        found: dict[str, float | None] = {}
        price = 0.0
        if terms.need_choices:
            lighter = bid.model_copy(update={"terms": terms.without_choices(), "fee_group": None})
            saving, worth, use = self._tried(lighter)
            found["saving_without_terms"] = saving
            price = self._highest(self._at_price, bid.unit_price, worth, use)
            if terms.minimum:
                minimum = math.floor(self._highest(self._with_minimum, terms.minimum, worth, use))
                found["highest_minimum"] = minimum or None
        for _ in range(TRIALS):
            _, worth, use = self._tried(self._at_price(price))
            higher = self._highest(self._at_price, bid.unit_price, worth, use)
            if higher <= price:
                break
            price = higher
        return found | {"highest_price": _rounded_down(price) if price else None}

    def _tried(self, bid: Bid) -> tuple[float, float, dict[date, float]]:
        """What that quote saves, the most that its use could be billed, and that use."""
        workspace = self._workspace
        plan = best_plan(workspace, self._others, [bid])
        commodities = workspace.network.commodities
        use = {commodities[k].day: units for k, units in plan.use.get(bid.id, {}).items()}
        saving = self._cost - (self._cost if plan.cost is None else plan.cost)
        return saving, saving + self._bill(bid, use) - least_gain(workspace) - HALF_A_CENT, use

    def _highest(
        self, changed: Callable[[float], Bid], high: float, worth: float, use: dict[date, float]
    ) -> float:
        """The highest figure below `high` at which that use is billed no more than it is worth."""
        low = 0.0
        for _ in range(HALVINGS if use else 0):
            middle = (low + high) / 2
            if self._bill(changed(middle), use) <= worth:
                low = middle
            else:
                high = middle
        return low

    def _bill(self, bid: Bid, use: dict[date, float]) -> float:
        return total(quote_lines([bid], {bid.id: use}, self._workspace.case.region))

    def _at_price(self, price: float) -> Bid:
        return self._bid.model_copy(update={"unit_price": price})

    def _with_minimum(self, minimum: float) -> Bid:
        terms = self._bid.conditions.model_copy(update={"minimum": minimum})
        return self._bid.model_copy(update={"terms": terms})


def _rounded_down(price: float) -> float:
    step = 10.0 ** (math.floor(math.log10(price)) + 1 - FIGURES)
    return float(f"{math.floor(price / step) * step:.{FIGURES}g}")
