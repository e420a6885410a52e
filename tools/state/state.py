"""Where a run stands: its events, folded."""

from collections import Counter
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from datetime import datetime

from ...market.bid import Bid
from ...optim.plan.commitments import NO_COMMITMENTS
from ...optim.plan.results import Coordination
from .events import (
    Amended,
    Briefed,
    CarriedOver,
    Committed,
    Coordinated,
    Engaged,
    Event,
    Listed,
    Repriced,
    Retrieved,
    Revision,
    Screened,
    Step,
    StopCause,
    Updated,
    Withdrawn,
)
from .messages import Contact, Need, Request
from .settings import Settings


@dataclass(frozen=True)
class Round:
    """One coordination, with the bids that took part and the search spent to get there."""

    plan: Coordination
    bids: tuple[Bid, ...]
    contacts: int
    quotes: int
    time: datetime | None = None


class Progress:
    """The contacts, the quotes and the plans of a run, and which step is due.

    Args:
        settings: The settings before the first event.
        events: The events so far.
    """

    def __init__(self, settings: Settings, events: Iterable[Event] = ()) -> None:
        self.settings = settings
        self.events: list[Event] = []
        self.rounds: list[Round] = []
        self.needs: tuple[Need, ...] = ()
        self.requests: dict[str, Request] = {}
        """Chosen and not yet answered, by provider. Each reserves a contact of the budget."""
        self.contacts: dict[str, Contact] = {}
        self.quotes = 0
        """How many of the contacts brought a quote."""
        self.held: dict[str, Bid] = {}
        """The repository: quoted and not admitted, by bid id."""
        self.admitted: dict[str, Bid] = {}
        self.weighed: set[str] = set()
        """The bids that a plan or a trial has considered."""
        self.lapsed: dict[str, Bid] = {}
        self.bids_from: Counter[str] = Counter()
        self.commitments = NO_COMMITMENTS
        self.listed: dict[str, Listed] = {}
        """The providers that have joined the directory, or whose entries have changed."""
        self.last_listed: Listed | None = None
        self.update: Updated | None = None
        """The latest change to the case. `planned_update` is the one that `plan` has seen."""
        self.planned_update: Updated | None = None
        self.revision: Revision | None = None
        self.stop_cause: StopCause | None = None
        self.coordinated = self.repriced = self.briefed = False
        """Whether that step has seen the current admitted set."""
        self.to_screen = False
        for event in events:
            self.apply(event)

    @property
    def plan(self) -> Coordination | None:
        return self.rounds[-1].plan if self.rounds else None

    @property
    def next_step(self) -> Step | None:
        """The paper's Algorithm 1 as an order: fresh prices, then held bids, then new contacts."""
        if not self.coordinated:
            return "coordinate"
        if not self.repriced:
            return "reprice"
        if self.to_screen:
            return "admit"
        if self.stop_cause:
            return None
        if not self.briefed:
            return "brief"
        return "engage" if self.requests else "retrieve"

    @property
    def contacts_left(self) -> int | None:
        if self.settings.budget is None:
            return None
        return max(self.settings.budget - len(self.contacts) - len(self.requests), 0)

    def copy(self) -> "Progress":
        """A copy that later events do not change."""
        copied = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list | dict | set):
                setattr(copied, name, value.copy())
        return copied

    def request_to(self, provider: str) -> Request | None:
        """The request, open or answered, that was made of a provider."""
        contact = self.contacts.get(provider)
        return contact.request if contact else self.requests.get(provider)

    def live_bids(self, provider: str) -> tuple[Bid, ...]:
        bids = (*self.admitted.values(), *self.held.values())
        return tuple(bid for bid in bids if bid.provider == provider)

    def apply(self, event: Event) -> None:
        self.events.append(event)
        self.stop_cause = None
        if event.time and self.plan and self.plan.use is None:
            # The plan is from run format 1, which left terms out. The next one honours them.
            self.coordinated &= all(bid.conditions.are_plain for bid in self.admitted.values())
        if isinstance(event, Engaged):
            self._engaged(event)
        elif isinstance(event, Retrieved):
            self.requests |= {request.provider: request for request in event.requests}
            self.stop_cause = event.stop
        elif isinstance(event, Coordinated):
            self.planned_update, self.revision = self.update, event.revision or self.revision
            self.weighed.update(event.plan.uptake)
            self.admitted |= {id: self.held.pop(id) for id in event.taken}
            self.held |= {id: self.admitted.pop(id) for id in event.displaced}
            bids = tuple(self.admitted.values())
            self.rounds.append(Round(event.plan, bids, len(self.contacts), self.quotes, event.time))
            self.coordinated, self.repriced, self.briefed = True, False, False
        elif isinstance(event, Repriced):
            self.repriced, self.to_screen = True, bool(event.qualifying)
        elif isinstance(event, Briefed):
            self.needs, self.stop_cause, self.briefed = event.needs, event.stop, True
        elif isinstance(event, Screened):
            self.to_screen = False
            self.weighed.update(self.held if event.is_trial else ())
            if event.admitted:
                self.admitted[event.bid.id] = self.held.pop(event.bid.id)
                self.coordinated = False
        elif isinstance(event, Withdrawn):
            self._drop(event.bids)
            self.lapsed |= {bid.id: bid for bid in event.bids}
        elif isinstance(event, Amended):
            self.coordinated &= event.settings.method == self.settings.method
            self.settings, self.briefed = event.settings, False
            self.requests = {request.provider: request for request in event.requests}
        elif isinstance(event, Committed):
            self._committed(event)
        elif isinstance(event, Listed):
            self.listed[event.provider.id] = self.last_listed = event
            self.briefed = False
        elif isinstance(event, Updated):
            self.update, self.commitments, self.coordinated = event, event.commitments, False
        else:
            self._carried_over(event)

    def _committed(self, event: Committed) -> None:
        for bid in event.bids:
            if bid.conditions.booked:
                self.held.pop(bid.id, None)
            (self.held if bid.id in self.held else self.admitted)[bid.id] = bid
        if event.requests is not None:
            self.requests = {request.provider: request for request in event.requests}
        self.commitments, self.coordinated = event.commitments, False
        self.to_screen &= bool(self.held)

    def _engaged(self, event: Engaged) -> None:
        provider = event.answer.provider
        self.requests.pop(provider, None)
        earlier = self.contacts.get(provider)
        if earlier and not event.adds:
            self._drop(self.live_bids(provider))
        self.quotes += bool(event.answer.offers) - bool(earlier and earlier.answer.offers)
        number = earlier.number if earlier else len(self.contacts) + 1
        self.contacts[provider] = Contact(number=number, request=event.request, answer=event.answer)
        self.held |= _by_id(event.bids)
        self.bids_from[provider] += len(event.bids)
        self.to_screen |= bool(event.bids)

    def _drop(self, bids: Iterable[Bid]) -> None:
        for bid in bids:
            self.held.pop(bid.id, None)
            if self.admitted.pop(bid.id, None):
                self.coordinated = False
        self.to_screen &= bool(self.held)

    def _carried_over(self, event: CarriedOver) -> None:
        self.contacts = {contact.request.provider: contact for contact in event.contacts}
        self.quotes = sum(bool(contact.answer.offers) for contact in event.contacts)
        self.requests = {request.provider: request for request in event.requests}
        self.held = _by_id(event.held)
        self.admitted = _by_id(event.admitted)
        self.lapsed = {bid.id: bid for bid in event.lapsed}
        for bid in (*event.held, *event.admitted, *event.lapsed):
            digits = bid.id.rpartition("#")[2]
            number = int(digits) if digits.isdecimal() else 0
            self.bids_from[bid.provider] = max(self.bids_from[bid.provider], number)
        self.commitments = event.commitments
        changes_plan = event.admitted or event.commitments != NO_COMMITMENTS
        self.coordinated = not changes_plan and not any(bid.terms for bid in event.held)


def _by_id(bids: Iterable[Bid]) -> dict[str, Bid]:
    """Run format 1 has no fee groups: all of a provider's bids came with one fee."""
    return {
        bid.id: bid.model_copy(update={"fee_group": bid.provider})
        if bid.conditions.fixed_fee and bid.fee_group is None
        else bid
        for bid in bids
    }
