"""Puts together what a policy may see of a run."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ..market.case import Case
from ..market.pools import is_hauled
from ..optim.network import Network
from ..optim.plan.results import Coordination
from .outliner import Outliner
from .plan_ahead import still_ahead
from .policies.base import View
from .providers.directory import Directory
from .providers.draws import tie_order
from .state.messages import Request
from .state.state import State


@dataclass
class _Tally:
    """What the first `contacts` contacts of a run add up to."""

    state: State
    uncontacted: NDArray[np.bool_]
    asked: NDArray[np.int64]
    contacts: int = 0


class Viewer:
    """Makes a policy's `View`. The `seed` orders needs that tie."""

    def __init__(self, case: Case, network: Network, directory: Directory, seed: int) -> None:
        self.case = case
        self.network = network
        self.directory = directory
        keys = ["|".join(map(str, commodity)) for commodity in network.commodities]
        self.need_order = tie_order(seed, "need", keys)
        self.contactable = np.array([not p.do_not_contact for p in case.providers], dtype=bool)
        self._counted: _Tally | None = None

    def plan_ahead(self, state: State) -> Coordination:
        """The latest plan, as far as a new quote could still change it."""
        plan = state.rounds[-1].plan
        return still_ahead(plan, self.network.commodities, self.case.region, state.ledger.today)

    def available(self, state: State) -> NDArray[np.bool_]:
        """By directory row: may be contacted, and has not been."""
        available = self._tally(state).uncontacted.copy()
        row = self.directory.row
        available[[row[provider] for provider in state.requests if provider in row]] = False
        return available

    def _tally(self, state: State) -> _Tally:
        """Counts only the contacts that are new, so that a step does not slow as a run grows."""
        if self._counted is None or self._counted.state is not state:
            asked = np.zeros(len(self.network.position), dtype=np.int64)
            self._counted = _Tally(state, self.contactable.copy(), asked)
        tally = self._counted
        new = len(state.contacts) - tally.contacts
        for contact in islice(reversed(state.contacts.values()), new):
            # A re-planned run may have called providers that the updated case no longer lists.
            if (row := self.directory.row.get(contact.request.provider)) is not None:
                tally.uncontacted[row] = False
            self._count_need(contact.request, tally.asked)
        tally.contacts += new
        return tally

    def _count_need(self, request: Request, asked: NDArray[np.int64]) -> None:
        if request.need and (k := self.network.position.get(request.need)) is not None:
            asked[k] += 1

    def view(self, state: State, wave: list[Request]) -> View:
        """What the policy sees when `wave` has been chosen so far."""
        plan = self.plan_ahead(state)
        bids = state.rounds[-1].bids
        settings = state.settings
        left = state.contacts_left
        contacts = tuple(state.contacts.values())
        available = self.available(state)
        available[[self.directory.row[request.provider] for request in wave]] = False
        asked = self._tally(state).asked.copy()
        for request in wave:
            self._count_need(request, asked)
        return View(
            region=self.case.region,
            currency=self.case.currency,
            commodities=self.network.commodities,
            position=self.network.position,
            recourse=self.network.recourse,
            gaps=plan.search_gaps,
            prices=plan.prices,
            needs=state.needs,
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
        region = self.case.region
        return any(
            row.move_cost
            or row.move_cost_km
            or row.loss_cost is not None
            or is_hauled(row, firm, region)
            for firm in self.case.firms
            if firm.kind == "capacity"
            for row in firm.rows
        )
