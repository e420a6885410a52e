"""Where a run stands: its events, folded."""

from collections import Counter
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from ...market.bid import Bid
from ...optim.plan.commitments import NO_COMMITMENTS
from ...optim.plan.results import Coordination
from .events import (
    UNKNOWN,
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

Status = Literal["running", "waiting", "done"]


@dataclass(frozen=True)
class Round:
    """One coordination, with the bids that took part and the search spent to get there."""

    plan: Coordination
    bids: tuple[Bid, ...]
    contacts: int
    quotes: int
    time: datetime
    ignores_terms: bool = False


class State:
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
        self.keys: set[str] = set()
        """Those of the actions that have been recorded."""
        self.coordinated = False
        """Whether that step has seen the current admitted set. Likewise the next two."""
        self.repriced = False
        self.briefed = False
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

    def status(self, *, is_live: bool) -> Status:
        if self.next_step is None:
            return "done"
        return "waiting" if is_live and self.next_step == "engage" else "running"

    @property
    def has_current_plan(self) -> bool:
        """Whether the plan and its needs have seen every answer and every other change."""
        return self.next_step in ("retrieve", "engage", None)

    @property
    def contacts_left(self) -> int | None:
        if self.settings.budget is None:
            return None
        return max(self.settings.budget - len(self.contacts) - len(self.requests), 0)

    def copy(self) -> "State":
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
        if event.key:
            self.keys.add(event.key)
        if self.rounds and self.rounds[-1].ignores_terms and event.author != UNKNOWN:
            self.coordinated = False
        match event:
            case Coordinated():
                self._coordinated(event)
            case Repriced():
                self.repriced = True
                self.to_screen = bool(event.qualifying)
            case Withdrawn():
                self._drop(event.bids)
                self.lapsed |= _by_id(event.bids)
            case Briefed():
                self.needs = event.needs
                self.stop_cause = event.stop
                self.briefed = True
            case Retrieved():
                self.requests |= _by_provider(event.requests)
                self.stop_cause = event.stop
            case Engaged():
                self._engaged(event)
            case Screened():
                self._screened(event)
            case Amended():
                self.coordinated &= event.settings.method == self.settings.method
                self.settings = event.settings
                self.requests = _by_provider(event.requests)
                self.briefed = False
            case Committed():
                self._committed(event)
            case Listed():
                self.listed[event.provider.id] = event
                self.last_listed = event
                self.briefed = False
            case Updated():
                self.update = event
                self.commitments = event.commitments
                self.coordinated = False
            case CarriedOver():
                self._carried_over(event)

    def _coordinated(self, event: Coordinated) -> None:
        self.planned_update = self.update
        self.revision = event.revision or self.revision
        self.weighed.update(event.plan.uptake)
        self.admitted |= {id: self.held.pop(id) for id in event.taken}
        self.held |= {id: self.admitted.pop(id) for id in event.displaced}
        bids = tuple(self.admitted.values())
        ignores_terms = event.ignores_terms and not all(b.conditions.are_plain for b in bids)
        if ignores_terms:
            bids = tuple(bid.model_copy(update={"terms": None}) for bid in bids)
        contacts = len(self.contacts)
        self.rounds.append(
            Round(event.plan, bids, contacts, self.quotes, event.time, ignores_terms)
        )
        self.coordinated = True
        self.repriced = False
        self.briefed = False

    def _screened(self, event: Screened) -> None:
        self.to_screen = False
        if event.is_trial:
            self.weighed.update(self.held)
        if event.admitted:
            self.admitted[event.bid.id] = self.held.pop(event.bid.id)
            self.coordinated = False

    def _committed(self, event: Committed) -> None:
        for bid in event.bids:
            if bid.conditions.booked:
                self.held.pop(bid.id, None)
            (self.held if bid.id in self.held else self.admitted)[bid.id] = bid
        if event.requests is not None:
            self.requests = _by_provider(event.requests)
        self.commitments = event.commitments
        self.coordinated = False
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
        self.requests = _by_provider(event.requests)
        self.held = _by_id(event.held)
        self.admitted = _by_id(event.admitted)
        self.lapsed = _by_id(event.lapsed)
        for bid in (*event.held, *event.admitted, *event.lapsed):
            digits = bid.id.rpartition("#")[2]
            number = int(digits) if digits.isdecimal() else 0
            self.bids_from[bid.provider] = max(self.bids_from[bid.provider], number)
        self.commitments = event.commitments
        changes_plan = event.admitted or event.commitments != NO_COMMITMENTS
        self.coordinated = not changes_plan and not any(bid.terms for bid in event.held)


def _by_id(bids: Iterable[Bid]) -> dict[str, Bid]:
    return {bid.id: bid for bid in bids}


def _by_provider(requests: Iterable[Request]) -> dict[str, Request]:
    return {request.provider: request for request in requests}
