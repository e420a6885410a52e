"""Where a run stands: its events, folded."""

from collections import Counter
from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from ...market.bid import Bid
from ...optim.plan.results import Coordination
from .entries import Entry, Limit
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
from .ledger import Ledger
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
        self.calls = 0
        """How many of the contacts count against the budget. A standing offer does not."""
        self.quotes = 0
        """How many of those brought a quote."""
        self.held: dict[str, Bid] = {}
        """The repository: quoted and not admitted, by bid id."""
        self.admitted: dict[str, Bid] = {}
        self.weighed: set[str] = set()
        """The bids that a plan or a trial has considered."""
        self.lapsed: dict[str, Bid] = {}
        self.bids_from: Counter[str] = Counter()
        self.expired: set[str] = set()
        self.ledger = Ledger()
        self.listed: dict[str, Listed] = {}
        """The providers that have joined the directory, or whose entries have changed."""
        self.last_listed: Listed | None = None
        self.updates: tuple[Updated, ...] = ()
        """The changes to the case since it was last revised. `plan` has seen `planned_updates`."""
        self.planned_updates = self.updates
        self.revision: Revision | None = None
        self.stop_cause: StopCause | None = None
        self.keys: set[str] = set()
        """Those of the actions that have been recorded."""
        self.coordinated = False
        """Whether that step has seen the current admitted set. Likewise the next two."""
        self.repriced = False
        self.briefed = False
        self.plan_stands = False
        """Whether the next plan is the latest one again, with what has been agreed of it."""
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
    def is_told(self) -> bool:
        """Whether people may have been told the plan, so that a change has to be worth a call."""
        has_new_figures = any(update.firms or update.inputs for update in self.updates)
        return bool(self.rounds and (self.ledger.entries or has_new_figures))

    @property
    def contacts_left(self) -> int | None:
        if self.settings.budget is None:
            return None
        return max(self.settings.budget - self.calls - len(self.requests), 0)

    def copy(self) -> "State":
        """A copy that later events do not change."""
        copied = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list | dict | set):
                setattr(copied, name, value.copy())
        return copied

    def with_entries(self, entries: Iterable[Entry]) -> "State":
        """A copy whose ledger has these entries too."""
        copied = self.copy()
        copied._enter(tuple(entries))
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
            self._needs_plan()
        match event:
            case Coordinated():
                self._coordinated(event)
            case Repriced():
                self.repriced = True
                self.to_screen = bool(event.qualifying)
            case Withdrawn():
                self._drop(event.bids)
                self.lapsed |= _by_id(event.bids)
                if event.has_expired:
                    self.expired.update(_by_id(event.bids))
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
                if event.settings.method != self.settings.method:
                    self._needs_plan()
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
                self._updated(event)
            case CarriedOver():
                self._carried_over(event)

    def _coordinated(self, event: Coordinated) -> None:
        self.planned_updates = self.updates
        self.plan_stands = False
        self.revision = event.revision or self.revision
        self.weighed.update(event.plan.uptake)
        self.admitted |= {id: self.held.pop(id) for id in event.taken}
        self.held |= {id: self.admitted.pop(id) for id in event.displaced}
        bids = tuple(self.admitted.values())
        ignores_terms = event.ignores_terms and not all(b.conditions.are_plain for b in bids)
        if ignores_terms:
            bids = tuple(bid.model_copy(update={"terms": None}) for bid in bids)
        self.rounds.append(
            Round(event.plan, bids, self.calls, self.quotes, event.time, ignores_terms)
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
            self._needs_plan()

    def _needs_plan(self) -> None:
        self.coordinated = False
        self.plan_stands = False

    def _committed(self, event: Committed) -> None:
        was_current = self.coordinated or self.plan_stands
        self._needs_plan()
        self.plan_stands = event.keeps_plan and was_current and not self.to_screen
        self._enter(event.entries)
        if event.requests is not None:
            self.requests = _by_provider(event.requests)

    def _enter(self, entries: tuple[Entry, ...]) -> None:
        self.ledger = self.ledger.with_entries(entries)
        for entry in entries:
            id = getattr(entry, "account", "")
            if (bid := self.held.get(id) or self.admitted.get(id)) is None:
                continue
            bid = self.ledger.as_agreed(bid)
            is_ended = isinstance(entry, Limit) and entry.reason != "short"
            is_used = any(used == id for used, _ in self.ledger.past.given())
            if is_ended and not (bid.conditions.booked or is_used):
                self._drop([bid])
                self.lapsed[id] = bid
            elif id in self.held and not bid.conditions.booked:
                self.held[id] = bid
            else:
                self.held.pop(id, None)
                self.admitted[id] = bid
        self.to_screen &= bool(self.held)

    def _updated(self, event: Updated) -> None:
        self._needs_plan()
        if event.inputs is None:
            self.updates = (*self.updates, event)
            return
        self.updates = (event,)
        self.listed = {}
        self.last_listed = None
        last_day = event.inputs.case.region.days[-1]
        for bids in (self.held, self.admitted):
            for id, bid in bids.items():
                if bid.open_ended:
                    bids[id] = self.ledger.as_agreed(bid.until(last_day))

    def _engaged(self, event: Engaged) -> None:
        provider = event.answer.provider
        self.requests.pop(provider, None)
        earlier = self.contacts.get(provider)
        if earlier and not event.adds:
            self._drop(self.live_bids(provider))
        if not event.request.is_standing:
            self.calls += earlier is None
            self.quotes += bool(event.answer.offers) - bool(earlier and earlier.answer.offers)
        number = earlier.number if earlier else len(self.contacts) + 1
        self.contacts[provider] = Contact(number=number, request=event.request, answer=event.answer)
        self.held |= _by_id(event.bids)
        self.bids_from[provider] += len(event.bids)
        self.to_screen |= bool(event.bids)
        self.plan_stands &= not event.bids
        known = [cell for update in self.updates for cell in update.cells]
        if towns := tuple(bid.site for bid in event.bids if bid.site and bid.site not in known):
            self._updated(Updated(what="A provider's town is added", cells=towns))

    def _drop(self, bids: Iterable[Bid]) -> None:
        for bid in bids:
            self.held.pop(bid.id, None)
            if self.admitted.pop(bid.id, None):
                self._needs_plan()
        self.to_screen &= bool(self.held)

    def _carried_over(self, event: CarriedOver) -> None:
        self.contacts = {contact.request.provider: contact for contact in event.contacts}
        self.calls = len(self.contacts)
        self.quotes = sum(bool(contact.answer.offers) for contact in event.contacts)
        self.requests = _by_provider(event.requests)
        self.held = _by_id(event.held)
        self.admitted = _by_id(event.admitted)
        self.lapsed = _by_id(event.lapsed)
        for bid in (*event.held, *event.admitted, *event.lapsed):
            digits = bid.id.rpartition("#")[2]
            number = int(digits) if digits.isdecimal() else 0
            self.bids_from[bid.provider] = max(self.bids_from[bid.provider], number)
        self._enter(event.entries)
        changes_plan = event.admitted or event.entries
        self.coordinated = not changes_plan and not any(bid.terms for bid in event.held)


def _by_id(bids: Iterable[Bid]) -> dict[str, Bid]:
    return {bid.id: bid for bid in bids}


def _by_provider(requests: Iterable[Request]) -> dict[str, Request]:
    return {request.provider: request for request in requests}
