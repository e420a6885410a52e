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
from .exchange.coordinator import exchange_all, warm_state
from .exchange.floor import Floor
from .exchange.paper import PaperExchange
from .markets import Market, Outcome, connected, merged, recourse_of, total_of, traded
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
        self._firms = [firm.id for firm in case.firms]
        self.commodities = traded([member.listing for member in self._members.all])
        self.recourse = recourse_of(self.commodities, self._prices)
        self.position = {commodity: k for k, commodity in enumerate(self.commodities)}
        groups = connected(self._members.all)
        self._markets = [Market(group, self.position, self._prices) for group in groups]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._members.close()

    @property
    def has_remote_firms(self) -> bool:
        return self._members.any_remote

    @cached_property
    def exact(self) -> Exact:
        """The planner who sees every model. With a remote firm there is none."""
        return Exact(self._markets)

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
            outcomes = exchange_all(method, markets, bids, previous, self._members.map)

        def gathered(parts: Sequence[Vector]) -> tuple[float, ...]:
            whole = np.zeros(len(self.commodities))
            whole[np.concatenate([market.places for market in markets])] = np.concatenate(parts)
            return tuple(whole.tolist())

        positions = merged(part for outcome in outcomes for part in outcome.positions.items())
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
            positions={firm: positions[firm] for firm in self._firms},
            uptake={bid.id: uptake[bid.id] for bid in bids},
            residuals=_worst_by_round(outcomes),
            warm=None if method == "exact" else warm_state(markets, outcomes),
            adjusted_gaps=gathered(adjusted) if adjusted else None,
            seconds=time.perf_counter() - started,
        )

    def paper_prices_by_round(self) -> Vector:
        """[round, commodity]: the unclipped prices of `admm-paper`, from a cold start."""
        (market,), rounds = self._one_exchange, []
        PaperExchange(Floor(market, self._members.map), (), None).iterate(rounds.append)
        return np.array(rounds)[:, np.argsort(market.places)]

    def independent(self) -> dict[str, float | None]:
        """Each firm's cost alone, with its share of the cheap emergency tier."""
        return dict(self._alone)

    def settle(self, plan: Coordination, bids: Sequence[Bid]) -> Settlement:
        return settle(plan, bids, self._markets, self.position, self.recourse, self._alone)

    @cached_property
    def _alone(self) -> dict[str, float | None]:
        agents = [agent for market in self._markets for agent in market.agents]
        tariffs = [tariff for market in self._markets for tariff in market.tariffs_alone()]
        costs = self._members.map(lambda agent, tariff: agent.alone(tariff), agents, tariffs)
        by_firm: dict[str, list[float | None]] = {firm: [] for firm in self._firms}
        for agent, cost in zip(agents, costs, strict=True):
            by_firm[agent.id].append(cost)
        return {firm: total_of(parts) for firm, parts in by_firm.items()}

    @cached_property
    def _one_exchange(self) -> list[Market]:
        """The paper does not split the pool into markets."""
        return [Market(self._members.all, self.position, self._prices)]


def _worst_by_round(outcomes: Sequence[Outcome]) -> tuple[tuple[float, float], ...]:
    rounds = zip_longest(*(outcome.residuals for outcome in outcomes), fillvalue=(0.0, 0.0))
    return tuple((max(p for p, _ in pairs), max(d for _, d in pairs)) for pairs in rounds)
