"""A case's firms, ready to be coordinated again and again."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Self, get_args

import numpy as np

from ..market.bid import Bid, Offer
from ..market.case import Case
from ..market.errors import InputError, suggest
from ..market.options import Method, SettlementRule
from ..runtime.activity import Activity
from ..runtime.config import Config
from .agent import CostAlone, Vector
from .exact.benchmark import Exact
from .exchange.coordinator import Exchange, Task, warm_state
from .exchange.group import FirmGroup, talk_together
from .exchange.negotiation import Goal
from .exchange.paper import PaperExchange
from .markets import Market, MarketResult, by_market, combined, total_of
from .members import Members
from .model.quoted_days import longer_stays
from .partition import Partition
from .plan.check import check_plan, door_use
from .plan.commitments import NO_COMMITMENTS, Commitments
from .plan.costs import quote_lines, total
from .plan.details import PlanDetails
from .plan.firm_plan import firm_plan
from .plan.results import Coordination, Settlement
from .plan.settlement import settle
from .plan.whole import with_past

DEFAULT_GAP = 1e-4


class Network:
    """Use it as a context manager, or `close` it: remote firms hold connections open.

    It serves one call at a time. Firms with no commodity in common are planned apart, unless a
    quote's terms join them.

    Args:
        case: The firms, the region and the emergency prices.
        allow_python: Whether to run the code of python firms.
        config: The settings for remote firms.
        clean: Whether plans are for people to carry out: in whole numbers where they should be,
            and with few transfers. Without it, a plan is the bare result of its method.
    """

    def __init__(
        self,
        case: Case,
        *,
        allow_python: bool = False,
        config: Config | None = None,
        clean: bool = True,
    ) -> None:
        if not case.firms:
            raise InputError("The case has no firms. Add capacity.csv or a file under firms/.")
        if not case.recourse:
            raise InputError("The case has no emergency prices. Add recourse.csv.")
        self._case, self._clean = case, clean
        with Activity("Setting up the firms"):
            self._members = Members(case, allow_python, config or Config())
        self._partition = Partition(case, self._members.all, clean)
        self._everyone = self._partition.everyone
        self.position = self._everyone.index
        self.commodities = self._everyone.commodities
        self.recourse = self._everyone.recourse
        self._exchange = Exchange(case.region, self._members.ask)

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
        self.resolve("exact")
        return Exact(self._partition.masters_for(()))

    def resolve(self, method: Method) -> Method:
        """The method that `auto` stands for. One that cannot work here is an InputError."""
        if method not in get_args(Method):
            raise InputError(f"There is no method {method!r}. {suggest(method, get_args(Method))}")
        remote = [firm.id for firm in self._case.firms if firm.kind == "remote"]
        if method == "exact" and remote:
            raise InputError(
                f"The exact method needs every firm's model, but firm {remote[0]} is remote and "
                "keeps its model private. Use --method admm."
            )
        return method if method != "auto" else "admm" if remote else "exact"

    def trades(self, offer: Offer) -> bool:
        """Whether some firm trades what the offer supplies, on any of its days."""
        return any(commodity in self.position for commodity in offer.commodities)

    def check_commitments(self) -> None:
        """Refuses to hold past days and booked loans, if some firm cannot be held to them."""
        for agent, listing in self._members.all:
            if listing.pools is None:
                raise InputError(
                    f"Past days and booked loans cannot be held, since firm {agent.id} does not "
                    "say which of its sites trades. Ask it to take part with this version of "
                    "openpool, and to withhold neither items nor costs."
                )

    def is_judged_by_price(self, bid: Bid) -> bool:
        """Not if it has terms, if its place has no price, or if work and space go together."""
        family = bid.commodity.family
        is_tied = family in self._tied_families
        return bid.conditions.are_plain and bid.site is None and not is_tied

    def weighed_together(self, bids: Sequence[Bid]) -> list[Bid]:
        """The bids of the markets in which prices alone cannot judge some bid."""
        if all(map(self.is_judged_by_price, bids)):
            return []
        groups = by_market(self._partition.markets_for(bids), bids)
        joint = {b.id for own in groups if not all(map(self.is_judged_by_price, own)) for b in own}
        return [bid for bid in bids if bid.id in joint]

    def coordinate(
        self,
        bids: Sequence[Bid] = (),
        method: Method = "admm",
        previous: Coordination | None = None,
        time_limit: float = math.inf,
        gap: float = DEFAULT_GAP,
        *,
        commitments: Commitments = NO_COMMITMENTS,
        in_fractions: bool = False,
    ) -> Coordination:
        """The best plan. Apart from `seconds`, it depends on nothing but these arguments.

        Args:
            bids: The quotes that the plan may use.
            method: How the firms coordinate.
            previous: The plan before, from which an exchange starts.
            time_limit: The seconds after which a market's search for whole numbers ends with the
                best plan so far. Only then can the result depend on the machine.
            gap: `admm` ends once its plan is certified to be within this share of the optimum.
            commitments: The past days and the booked loans, which the plan may not change.
            in_fractions: Whether trucks may be fractions. Such a plan is quick, and only a trial.
        """
        started, method = time.perf_counter(), self.resolve(method)
        if commitments.are_binding:
            self.check_commitments()
        if method == "exact":
            masters = self._partition.masters_for(bids)
            markets = [master.market for master in masters]
            parts = []
            with Activity("Planning") as activity:
                for master, own in zip(masters, by_market(markets, bids), strict=True):
                    activity.detail = f"market {len(parts) + 1} of {len(masters)}"
                    held = master.market.part_of(commitments)
                    parts.append(master.outcome(own, time_limit, held, in_fractions))
        else:
            goal = Goal(gap, time_limit, self._clean, in_fractions)
            markets, parts = self._exchanged(method, bids, goal, previous, commitments)
        whole = combined(self._everyone, markets, parts)
        idle = [bid for bid in bids if not self.trades(bid)]  # They cost only if they are booked.
        if fees := total(quote_lines(idle, {}, self._case.region)):
            cost = total_of([whole.cost, fees])
            whole = replace(whole, cost=cost, lower_bound=total_of([whole.lower_bound, fees]))
        adjusted = whole.adjusted_gaps
        ahead = Coordination(
            method=method,
            status=whole.status,
            cost=whole.cost,
            lower_bound=whole.lower_bound,
            iterations=whole.rounds,
            gaps=tuple(whole.gaps.tolist()),
            prices=tuple(whole.prices.tolist()),
            positions={firm.id: whole.positions[firm.id] for firm in self._case.firms},
            uptake={bid.id: max(whole.use.get(bid.id, {}).values(), default=0.0) for bid in bids},
            use=whole.use,
            transfers=None if whole.transfers is None else tuple(whole.transfers),
            losses=tuple(whole.losses),
            waits=tuple(whole.waits),
            moves=tuple(sorted(whole.moves, key=lambda move: move.day)),
            bottlenecks=tuple(sorted(whole.bottlenecks, key=lambda each: -each.saving)),
            residuals=tuple(whole.residuals),
            warm=warm_state(whole),
            adjusted_gaps=None if adjusted is None else tuple(adjusted.tolist()),
            seconds=time.perf_counter() - started,
        )
        plan = with_past(ahead, commitments, self.commodities, self.recourse, bids)
        return self._checked(plan, bids, commitments) if self._clean else plan

    def paper_prices_by_round(self) -> Vector:
        """[round, commodity]: the unclipped prices of `admm-paper`, from a cold start."""
        rounds: list[Vector] = []
        paper = PaperExchange(FirmGroup(self._everyone), (), None)
        talk_together([paper.iterate(rounds.append)], self._members.ask)
        return np.array(rounds)

    def independent(self) -> dict[str, float | None]:
        """Each firm's cost alone, with its share of the cheap emergency tier."""
        return dict(self._alone)

    def settle(
        self, plan: Coordination, bids: Sequence[Bid], rule: SettlementRule = "market"
    ) -> Settlement:
        """Who pays whom for a plan that was made with these bids."""
        details = PlanDetails(self._case, self.commodities, plan, bids)
        with Activity("Working out the payments"):
            return settle(details, rule, self._everyone.tier1_claims(), self._alone)

    def send_plan(
        self, plan: Coordination, bids: Sequence[Bid], settlement: Settlement
    ) -> list[str]:
        """Gives each remote firm its own part of a settled plan. It returns what went wrong."""
        details = PlanDetails(self._case, self.commodities, plan, bids)
        parts = {firm: firm_plan(firm, details, settlement) for firm in self._members.remote}
        return self._members.send_plans(parts)

    def _checked(
        self, plan: Coordination, bids: Sequence[Bid], commitments: Commitments
    ) -> Coordination:
        """The plan with the use of its doors, if it keeps to every limit."""
        listings = [(agent.id, listing) for agent, listing in self._members.all]
        doors = door_use(PlanDetails(self._case, self.commodities, plan, bids), listings)
        plan = plan.model_copy(update={"doors": tuple(doors)})
        check_plan(PlanDetails(self._case, self.commodities, plan, bids), listings, commitments)
        return plan

    def _exchanged(
        self,
        method: Method,
        bids: Sequence[Bid],
        goal: Goal,
        previous: Coordination | None,
        commitments: Commitments,
    ) -> tuple[list[Market], list[MarketResult]]:
        """`admm-paper` leaves to `admm` the markets that the paper's model does not cover."""
        markets = self._partition.markets_for(bids)
        is_bound = commitments.are_binding or self._everyone.has_limits
        wants_papers = method == "admm-paper" and not is_bound
        tasks = [
            Task(
                market,
                own,
                wants_papers and self._is_in_paper(market, own),
                market.part_of(commitments),
            )
            for market, own in zip(markets, by_market(markets, bids), strict=True)
        ]
        if all(task.is_papers for task in tasks):  # The paper does not split the pool.
            tasks = [
                Task(self._everyone, by_market([self._everyone], bids)[0], True, NO_COMMITMENTS)
            ]
        same = previous if previous and previous.method == method else None
        return [task.market for task in tasks], self._exchange.clear(tasks, goal, same)

    def _is_in_paper(self, market: Market, bids: Sequence[Bid]) -> bool:
        rules = self._case.region.vocabulary.family
        return not (
            any(listing.has_stays for listing in market.listings)
            or not all(map(self._case.price_list.get, market.commodities))
            or (self._clean and any(rules(family).whole for family in market.families))
            or not all(bid.conditions.are_plain for bid in bids)
            or any(longer_stays(bid, self._case.region) for bid in bids)
        )

    @cached_property
    def _tied_families(self) -> set[str]:
        rules = self._case.region.vocabulary.family
        families = {commodity.family for commodity in self.commodities}
        return {each for f in families if (goods := rules(f).follows) for each in (f, goods)}

    @cached_property
    def _alone(self) -> dict[str, float | None]:
        agents, by_firm = self._everyone.agents, {firm.id: [] for firm in self._case.firms}
        rules = self._case.region.vocabulary.family
        questions = []
        for (agent, listing), tariff in zip(
            self._members.all, self._everyone.tariffs_alone(), strict=True
        ):
            # A firm on its own would have to buy whole units too.
            whole = (k for k, c in enumerate(listing.commodities) if rules(c.family).whole)
            whole_trucks = self._clean and listing.limits is not None
            question = CostAlone(tariff, tuple(whole) if self._clean else (), whole_trucks)
            questions.append((agent, question))
        for agent, answer in zip(agents, self._members.ask(questions), strict=True):
            by_firm[agent.id].append(answer.cost)
        return {firm: total_of(parts) for firm, parts in by_firm.items()}
