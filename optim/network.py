"""A case's firms, ready to be coordinated again and again."""

import time
from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Self, get_args

import numpy as np

from ..market.bid import Bid
from ..market.case import Case
from ..market.config import Config
from ..market.errors import InputError, suggest
from .agent import Vector
from .exact.benchmark import Exact
from .exchange.coordinator import Coordinator, warm_state
from .markets import Market, Outcome, connected, recourse_of, total_of, traded
from .members import Members
from .results import Coordination, Method, Settlement
from .settlement import settle


class Network:
    """Use it as a context manager, or `close` it: remote firms hold connections open.

    It serves one call at a time.
    """

    def __init__(
        self, case: Case, *, allow_python: bool = False, config: Config | None = None
    ) -> None:
        if not case.firms:
            raise InputError("The case has no firms. Add capacity.csv or a file under firms/.")
        if not case.recourse:
            raise InputError("The case has no emergency prices. Add recourse.csv.")
        self._members = Members(case, allow_python, config or Config())
        self._prices = case.price_list
        listings = self._members.listings
        self.commodities = traded(list(listings.values()))
        self.recourse = recourse_of(self.commodities, self._prices)
        self.position = {commodity: k for k, commodity in enumerate(self.commodities)}
        self._markets = [
            Market(firms, self.position, self._prices) for firms in connected(listings)
        ]
        self._coordinator = Coordinator(self._members.agents, self._members.map)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._members.close()

    @property
    def has_remote_firms(self) -> bool:
        return bool(self._members.remote)

    @cached_property
    def exact(self) -> Exact:
        """The planner who sees every model. With a remote firm there is none."""
        return Exact(self._markets, self._members.models())

    def coordinate(
        self,
        bids: Sequence[Bid] = (),
        method: Method = "admm",
        previous: Coordination | None = None,
    ) -> Coordination:
        """The best plan with these bids. Apart from `seconds`, it depends on nothing else."""
        started = time.perf_counter()
        if method not in get_args(Method):
            raise InputError(f"There is no method {method!r}. {suggest(method, get_args(Method))}")
        markets = self._one_exchange if method == "admm-paper" else self._markets
        if method == "exact":
            outcomes = self.exact.outcomes(bids)
        else:
            outcomes = self._coordinator.outcomes(method, markets, bids, previous)

        def gathered(parts: Sequence[Vector]) -> tuple[float, ...]:
            whole = np.zeros(len(self.commodities))
            whole[np.concatenate([market.places for market in markets])] = np.concatenate(parts)
            return tuple(whole.tolist())

        positions = {firm: held for o in outcomes for firm, held in o.positions.items()}
        uptake = {bid: taken for o in outcomes for bid, taken in o.uptake.items()}
        adjusted = [o.adjusted_gaps for o in outcomes if o.adjusted_gaps is not None]
        capped = any(outcome.status == "iteration_cap" for outcome in outcomes)
        return Coordination(
            method=method,
            status="iteration_cap" if capped else outcomes[0].status,
            cost=total_of([outcome.cost for outcome in outcomes]),
            lower_bound=total_of([outcome.lower_bound for outcome in outcomes]),
            iterations=max(outcome.rounds for outcome in outcomes),
            gaps=gathered([outcome.gaps for outcome in outcomes]),
            prices=gathered([outcome.prices for outcome in outcomes]),
            positions={firm: positions[firm] for firm in self._members.agents},
            uptake={bid.id: uptake[bid.id] for bid in bids},
            residuals=_worst_by_round(outcomes),
            warm=None if method == "exact" else warm_state(markets, outcomes),
            adjusted_gaps=gathered(adjusted) if adjusted else None,
            seconds=time.perf_counter() - started,
        )

    def independent(self) -> dict[str, float | None]:
        """Each firm's cost alone, with its share of the cheap emergency tier."""
        return dict(self._alone)

    def settle(self, plan: Coordination, bids: Sequence[Bid]) -> Settlement:
        return settle(plan, bids, self._markets, self.position, self.recourse, self._alone)

    @cached_property
    def _alone(self) -> dict[str, float | None]:
        tariffs = {
            firm: tariff
            for market in self._markets
            for firm, tariff in zip(market.firms, market.tariffs_alone(), strict=True)
        }
        agents = self._members.agents
        costs = self._members.map(lambda firm: agents[firm].alone(tariffs[firm]), agents)
        return dict(zip(agents, costs, strict=True))

    @cached_property
    def _one_exchange(self) -> list[Market]:
        """The paper does not split the pool into markets."""
        return [Market(self._members.listings, self.position, self._prices)]


def _worst_by_round(outcomes: Sequence[Outcome]) -> tuple[tuple[float, float], ...]:
    rounds = zip_longest(*(outcome.residuals for outcome in outcomes), fillvalue=(0.0, 0.0))
    return tuple((max(p for p, _ in pairs), max(d for _, d in pairs)) for pairs in rounds)
