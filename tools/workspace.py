"""What the six steps work with, apart from the progress of the run."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ..market.bid import Bid
from ..market.case import Case
from ..optim.network import Network
from ..optim.plan.results import Coordination
from .outliner import Outliner, still_ahead
from .policies.base import Policy, View
from .providers.directory import Directory
from .providers.draws import tie_order
from .providers.simulated import SimulatedDesk
from .state.messages import Request
from .state.state import Progress


@dataclass
class _Tally:
    """What the first `contacts` contacts of a run add up to."""

    progress: Progress
    uncontacted: NDArray[np.bool_]
    asked: NDArray[np.int64]
    contacts: int = 0


class Workspace:
    """The large things that no step changes.

    Args:
        case: The case.
        network: Its firms.
        directory: Its providers' read cards.
        policy: Chooses the contacts.
        desk: Answers them in a simulation; None if a person does.
        seed: Orders needs that tie.
    """

    def __init__(
        self,
        case: Case,
        network: Network,
        directory: Directory,
        policy: Policy,
        desk: SimulatedDesk | None,
        seed: int,
    ) -> None:
        self.case = case
        self.network = network
        self.directory = directory
        self.policy = policy
        self.desk = desk
        keys = ["|".join(map(str, commodity)) for commodity in network.commodities]
        self.need_order = tie_order(seed, "need", keys)
        self.contactable = np.array([not p.do_not_contact for p in case.providers], dtype=bool)
        self._counted: _Tally | None = None

    def price_of(self, bid: Bid, progress: Progress) -> float:
        """What a unit is worth to the pool, on the bid's best day."""
        prices, position = progress.rounds[-1].plan.prices, self.network.position
        return max((prices[position[c]] for c in bid.commodities if c in position), default=0.0)

    def plan(
        self, progress: Progress, held: Iterable[Bid], also: Iterable[Bid] = ()
    ) -> Coordination:
        """The best plan with the admitted bids, `also`, and the `held` that prices cannot judge."""
        settings, admitted = progress.settings, progress.admitted
        weighed = self.network.weighed_together([*admitted.values(), *held])
        weighed += [bid for bid in also if bid not in weighed]
        bids = [*admitted.values(), *(bid for bid in weighed if bid.id not in admitted)]
        return self.network.coordinate(
            bids,
            settings.method,
            progress.plan,
            settings.time_limit,
            settings.gap,
            commitments=progress.commitments,
        )

    def plan_ahead(self, progress: Progress) -> Coordination:
        """The latest plan, as far as a new quote could still change it."""
        plan, today = progress.rounds[-1].plan, progress.commitments.today
        return still_ahead(plan, self.network.commodities, today)

    def available(self, progress: Progress) -> NDArray[np.bool_]:
        """By directory row: may be contacted, and has not been."""
        available, row = self._tally(progress).uncontacted.copy(), self.directory.row
        available[[row[provider] for provider in progress.requests if provider in row]] = False
        return available

    def _tally(self, progress: Progress) -> "_Tally":
        """Counts only the contacts that are new, so that a step does not slow as a run grows."""
        if self._counted is None or self._counted.progress is not progress:
            asked = np.zeros(len(self.network.position), dtype=np.int64)
            self._counted = _Tally(progress, self.contactable.copy(), asked)
        tally, new = self._counted, len(progress.contacts) - self._counted.contacts
        for contact in islice(reversed(progress.contacts.values()), new):
            # A re-planned run may have called providers that the updated case no longer lists.
            if (row := self.directory.row.get(contact.request.provider)) is not None:
                tally.uncontacted[row] = False
            self._count_need(contact.request, tally.asked)
        tally.contacts += new
        return tally

    def _count_need(self, request: Request, asked: NDArray[np.int64]) -> None:
        if request.need and (k := self.network.position.get(request.need)) is not None:
            asked[k] += 1

    def view(self, progress: Progress, wave: list[Request]) -> View:
        """What the policy sees when `wave` has been chosen so far."""
        plan, bids = self.plan_ahead(progress), progress.rounds[-1].bids
        settings = progress.settings
        position, left = self.network.position, progress.contacts_left
        contacts = tuple(progress.contacts.values())
        available = self.available(progress)
        available[[self.directory.row[request.provider] for request in wave]] = False
        asked = self._tally(progress).asked.copy()
        for request in wave:
            self._count_need(request, asked)
        return View(
            region=self.case.region,
            currency=self.case.currency,
            commodities=self.network.commodities,
            position=position,
            recourse=self.network.recourse,
            gaps=plan.search_gaps,
            prices=plan.prices,
            needs=progress.needs,
            asked=asked,
            need_order=self.need_order,
            directory=self.directory,
            available=available,
            contacts=contacts,
            open_requests=tuple(wave),
            contacts_left=None if left is None else left - len(wave),
            contact_cost=settings.contact_cost,
            quote_cost=settings.quote_cost,
            on_mismatch=settings.on_mismatch,
            seed=settings.seed,
            long_shots=settings.long_shots,
            cost=plan.cost,
            has_stays=self._has_stays,
            make_outline=lambda: self._outliner.outline(plan, bids),
        )

    @cached_property
    def _outliner(self) -> Outliner:
        return Outliner(self.case, self.network.commodities)

    @cached_property
    def _has_stays(self) -> bool:
        rows = (row for firm in self.case.firms if firm.kind == "capacity" for row in firm.rows)
        return any(row.move_cost or row.move_cost_km or row.loss_cost is not None for row in rows)
