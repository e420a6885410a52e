"""What a run has achieved at one moment. A snapshot: later steps do not change it."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property, wraps
from typing import Literal, NamedTuple, Self, TypeVar

from ...index.record import Record
from ...market.bid import Bid
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.model import Frozen
from ...optim.plan.check import SOLVER_ERROR
from ...optim.plan.commitments import Commitments, Promise, pair_of
from ...optim.plan.details import PlanDetails
from ...optim.plan.results import Coordination, Loss, Settlement, Transfer, Wait
from ...optim.plan.settlement import charges_of
from ...optim.plan.whole import promises_of
from .events import DECISIONS, UNKNOWN, Engaged, Event, Step, StopCause, person_of
from .inputs import Catalogue, Inputs
from .ledger import Ledger, totals_of
from .messages import Contact, Need, Request
from .settings import Settings
from .standing import booked_loans, commitments_of
from .state import Round, State, Status

Derived = TypeVar("Derived")
TaskStatus = Literal["planned", "booked", "assumed", "done"]


class Shortage(NamedTuple):
    """`gap` and `cost` count emergency capacity, and goods that are given up or wait."""

    commodity: Commodity
    gap: float
    cost: float


@dataclass(frozen=True)
class SearchCosts:
    """What the search cost, by equation 24. None of it is part of an operating cost."""

    reading: float
    registration: float
    contacts: float
    quotes: float

    @property
    def total(self) -> float:
        return self.reading + self.registration + self.contacts + self.quotes


@dataclass(frozen=True, repr=False)
class Result:
    """A run at one moment: its figures, its plan and its open requests. docs/api.md lists them.

    Attributes:
        inputs: The case, and where it came from.
        catalogue: What the firms trade and what the cards say.
        registered: How many providers have confirmed something in advance.
        settlement: The payments, once they have been worked out.
    """

    inputs: Inputs
    catalogue: Catalogue
    _state: State
    registered: int
    settlement: Settlement | None = None

    def __repr__(self) -> str:
        shown = ("status", "fixed_cost", "final_cost", "contacts", "admitted", "stop_cause")
        return f"Result({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    @property
    def case(self) -> Case:
        """What is planned for."""
        return self.inputs.case

    @property
    def settings(self) -> Settings:
        """The settings at this moment."""
        return self._state.settings

    @property
    def live(self) -> bool:
        """Whether a person answers the contacts."""
        return self.inputs.offers is None

    @property
    def next_step(self) -> Step | None:
        """The step that is due, or None if the run is done."""
        return self._state.next_step

    @property
    def status(self) -> Status:
        """`waiting` means that a person must give an answer."""
        return self._state.status(is_live=self.live)

    @property
    def stop_cause(self) -> StopCause | None:
        """Why the search has ended, if it has."""
        return self._state.stop_cause

    @property
    def plan(self) -> Coordination | None:
        """The latest plan, if one has been made."""
        return self._state.plan

    @property
    def fixed_cost(self) -> float | None:
        """The operating cost when the firms pool but nobody outside is called."""
        if self._state.revision:
            return self._state.revision.fixed_cost
        return self._state.rounds[0].plan.cost if self._state.rounds else None

    @property
    def final_cost(self) -> float | None:
        """The cost of the latest plan, with every fee, move and loss."""
        return self.plan.cost if self.plan else None

    @property
    def independent_cost(self) -> float | None:
        """The cost if every firm went alone; known once the run is settled."""
        if self.settlement is None:
            return None
        costs = [account.alone for account in self.settlement.accounts]
        return None if None in costs else sum(cost or 0.0 for cost in costs)

    @property
    def saving(self) -> float | None:
        """What the outside capacity saves, after paying for it and before search costs."""
        return difference(self.fixed_cost, self.final_cost)

    @property
    def net_saving(self) -> float | None:
        """`saving`, less what the search cost."""
        return difference(self.saving, self.ledger.total)

    @property
    def contacts(self) -> int:
        """How many providers have been contacted."""
        return self._state.calls

    @property
    def quotes(self) -> int:
        """The contacts that reached a quotation."""
        return self._state.quotes

    @property
    def admitted(self) -> list[str]:
        """Provider ids, in the order of their first admission."""
        return list(dict.fromkeys(bid.provider for bid in self._state.admitted.values()))

    @property
    def today(self) -> date | None:
        """The first day that a plan may still change; None until a day has been set."""
        return self.record.today

    @property
    def warnings(self) -> tuple[str, ...]:
        """What reading the case and its cards brought up."""
        return *self.inputs.warnings, *self.catalogue.notices

    @property
    def requests(self) -> list[Request]:
        """The contacts that have been chosen and not yet answered."""
        return list(self._state.requests.values())

    @property
    def events(self) -> Sequence[Event]:
        """What has happened up to this moment, in order."""
        return self._state.events

    @property
    def rounds(self) -> Sequence[Round]:
        """Every plan so far, with the quotes that took part in it."""
        return self._state.rounds

    @property
    def needs(self) -> tuple[Need, ...]:
        """What the latest brief found short, the most urgent first."""
        return self._state.needs

    @property
    def record(self) -> Ledger:
        """What has been agreed, and what has happened."""
        return self._state.ledger

    @cached_property
    def commitments(self) -> Commitments:
        """What the record requires of a plan."""
        return commitments_of(self.record, self.case)

    @cached_property
    def unmet_loans(self) -> list[Promise]:
        """What is booked, and its lender can no longer give. It stands until a person ends it."""
        standing = booked_loans(self.record, self.case)
        if self.plan is None or self.plan.transfers is None or not self._state.coordinated:
            return standing.unmet
        # Only the plan shows what the doors rule out.
        commodities = self.catalogue.commodities
        made = {pair_of(each, commodities): each.quantity for each in self.plan.transfers}
        lacking = ((loan, loan.quantity - made.get(loan.pair, 0.0)) for loan in standing.held)
        shut_out = [loan.cut_to(n) for loan, n in lacking if n > SOLVER_ERROR * loan.quantity]
        return [*standing.unmet, *shut_out]

    @property
    def is_over(self) -> bool:
        """Whether the last day has passed."""
        return self.record.is_past(self.case.region.days[-1])

    def has_passed(self, day: date) -> bool:
        """Once the response is over, so have the day of the return and any that are booked."""
        return self.is_over or self.record.is_past(day)

    def is_done(self, account: str, day: date) -> bool:
        """Whether the account's tasks of that day have been confirmed, as they now stand."""
        return self.record.is_confirmed(account, day, self._planned_totals.get((account, day), 0.0))

    def task_status(self, accounts: Iterable[str], day: date, is_booked: bool) -> TaskStatus:
        """That of a task of these accounts, which rests on an agreement or does not."""
        if all(self.is_done(account, day) for account in accounts):
            return "done"
        if self.has_passed(day):
            return "assumed"
        return "booked" if is_booked else "planned"

    @cached_property
    def _planned_totals(self) -> dict[tuple[str, date], float]:
        return totals_of(self.planned)

    @cached_property
    def planned(self) -> list[Promise]:
        """`transfers`, in the form that the ledger has. `promises` also has what they cost."""
        commodities = self.catalogue.commodities
        return [Promise(pair_of(each, commodities), each.quantity) for each in self.transfers]

    @cached_property
    def promises(self) -> list[Promise]:
        return promises_of(self.details, self.charges, self.settlement) if self.details else []

    @property
    def expired_bids(self) -> Container[str]:
        """The ids of the lapsed quotes whose time ran out."""
        return self._state.expired

    @property
    def open_requests(self) -> Mapping[str, Request]:
        """`requests`, by provider."""
        return self._state.requests

    @property
    def contacted(self) -> Mapping[str, Contact]:
        """Each contact with its answer, by provider."""
        return self._state.contacts

    @property
    def admitted_bids(self) -> Mapping[str, Bid]:
        """The quotes in the plan, by id."""
        return self._state.admitted

    @property
    def held_bids(self) -> Mapping[str, Bid]:
        """The quotes that are kept for later, by id."""
        return self._state.held

    @property
    def lapsed_bids(self) -> Mapping[str, Bid]:
        """The quotes that were taken back, by id."""
        return self._state.lapsed

    @property
    def bids(self) -> list[Bid]:
        """Every quote so far: those in the plan, then the held ones, then the lapsed ones."""
        return [*self.admitted_bids.values(), *self.held_bids.values(), *self.lapsed_bids.values()]

    @property
    def needs_are_current(self) -> bool:
        """Whether `needs` are those of the latest plan."""
        return self._state.briefed

    def last_action(self, author: str | None = None) -> list[int]:
        """The numbers of the events of a person's latest action, or of anyone's."""
        events = self.events
        for number in reversed(range(len(events))):
            event = events[number]
            is_theirs = author is None or person_of(event.author) in (person_of(author), UNKNOWN)
            if isinstance(event, DECISIONS) and event.is_by_a_person and is_theirs:
                if event.key is None:
                    return [number]
                return [n for n, other in enumerate(events) if other.key == event.key]
        return []

    @property
    def last_to_quote(self) -> str | None:
        """The provider of the latest answer that held a quote."""
        answers = (event.answer for event in reversed(self.events) if isinstance(event, Engaged))
        return next((answer.provider for answer in answers if answer.offers), None)

    def live_bids(self, provider: str) -> tuple[Bid, ...]:
        """A provider's admitted and held quotes."""
        return self._state.live_bids(provider)

    def request_to(self, provider: str) -> Request | None:
        """The request, open or answered, that was made of a provider."""
        return self._state.request_to(provider)

    @property
    def ledger(self) -> SearchCosts:
        """What the search has cost."""
        settings = self.settings
        read = len(self.catalogue.records) - len(self.catalogue.unread)
        return SearchCosts(
            reading=settings.reading_cost * read,
            registration=settings.registration_cost * self.registered,
            contacts=settings.contact_cost * self.contacts,
            quotes=settings.quote_cost * self.quotes,
        )

    @cached_property
    def position(self) -> dict[Commodity, int]:
        """Where a commodity stands in the tuples of a plan."""
        return {commodity: k for k, commodity in enumerate(self.catalogue.commodities)}

    @cached_property
    def record_by_id(self) -> dict[str, Record]:
        return {record.id: record for record in self.catalogue.records}

    @cached_property
    def details(self) -> PlanDetails | None:
        """The latest plan's daily use of each quote, its bills and its transfers."""
        if not self._state.rounds:
            return None
        latest = self._state.rounds[-1]
        return PlanDetails(self.case, self.catalogue.commodities, latest.plan, latest.bids)

    @property
    def transfers(self) -> Sequence[Transfer]:
        """Who provides what to whom in the latest plan."""
        return self.details.transfers if self.details else ()

    @cached_property
    def charges(self) -> list[float]:
        """For each of `transfers`, what its taker pays its giver."""
        rule = self.settlement.rule if self.settlement else self.settings.settlement
        return charges_of(self.details, rule) if self.details else []

    @property
    def losses(self) -> tuple[Loss, ...]:
        """The goods that the latest plan gives up, by firm and day."""
        return self.plan.losses if self.plan else ()

    @property
    def waits(self) -> tuple[Wait, ...]:
        """The goods that the latest plan leaves where they have no room, by firm and day."""
        return self.plan.waits if self.plan else ()

    @cached_property
    def shortages(self) -> list[Shortage]:
        """What the plan buys at emergency prices, gives up or leaves waiting, dearest first."""
        gaps, recourse = self.plan.gaps if self.plan else (), self.catalogue.recourse
        short = {k: (gap, recourse[k].cost(gap)) for k, gap in enumerate(gaps) if gap > 0}
        for goods in (*self.losses, *self.waits):
            gap, cost = short.get(goods.commodity, (0.0, 0.0))
            short[goods.commodity] = gap + goods.quantity, cost + goods.cost
        shortages = (Shortage(self.catalogue.commodities[k], *short[k]) for k in sorted(short))
        return sorted(shortages, key=lambda shortage: -shortage.cost)

    def price(self, commodity: Commodity) -> float:
        """What one more unit is worth to the pool in the latest plan."""
        return self._state.rounds[-1].plan.prices[self.position[commodity]]

    def uptake(self, bid: Bid) -> float:
        """The most units of a quote that the latest plan takes on any day."""
        return self.plan.uptake.get(bid.id, 0.0) if self.plan else 0.0

    def provider_name(self, provider: str) -> str:
        listed = self.case.provider_by_id.get(provider)
        return listed.name if listed and listed.name else provider


class Settled(Frozen):
    """The settlement of a run's latest plan, kept so that a report needs no firm."""

    rounds: int
    planned: datetime
    rule: str
    settlement: Settlement

    @classmethod
    def of(cls, result: Result) -> Self:
        return cls.model_validate(_plan_key(result) | {"settlement": result.settlement})

    def is_for(self, result: Result) -> bool:
        return bool(result.rounds) and _plan_key(result).items() <= vars(self).items()


def _plan_key(result: Result) -> dict[str, object]:
    rule = result.settings.settlement
    return {"rounds": len(result.rounds), "planned": result.rounds[-1].time, "rule": rule}


def difference(before: float | None, after: float | None) -> float | None:
    return None if before is None or after is None else before - after


def once_per_result(function: Callable[[Result], Derived]) -> Callable[[Result], Derived]:
    """Keeps a function's value with the result, as `cached_property` does. It must not change."""

    @wraps(function)
    def remembering(result: Result) -> Derived:
        kept, name = vars(result), f"{function.__module__}.{function.__name__}"
        if name not in kept:
            kept[name] = function(result)
        return kept[name]

    return remembering
