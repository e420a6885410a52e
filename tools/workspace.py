"""A run in memory: its events, and the firms, read cards and policy that its steps use."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from threading import RLock
from typing import Any, TypeVar

from ..index.record import Record
from ..market.bid import Offer
from ..market.case import Case
from ..market.errors import InputError
from ..optim.network import Network
from ..optim.plan.results import Settlement
from ..runtime.config import Config
from .policies.base import Policy
from .policies.registry import load_policy
from .providers.directory import Directory
from .providers.registration import Registration, registrations
from .providers.simulated import SimulatedDesk
from .state.event_json import event_of, json_of
from .state.events import Event, Updated
from .state.inputs import Catalogue, Inputs, catalogue_of, read_records
from .state.log import EventJson, shared_length
from .state.result import Result
from .state.settings import Settings
from .state.state import State, Status
from .state.statement import as_stated
from .viewer import Viewer

Built = TypeVar("Built")
Updates = tuple[Updated, ...]


@dataclass(eq=False)
class Workspace:
    """What the steps and the actions work with. All of it follows from the inputs and the `log`.

    Whatever is None is built when it is first needed, so a saved run opens with no firm or model.

    Attributes:
        inputs: The case and its hidden offers.
        first_settings: The settings before the first event.
        config: The settings file, for readers, policies and remote firms.
        allow_python: Whether to run the code of python firms, and of a saved run's policy.
        on_reading: Told how many cards have been read, and how many there are.
        given_policy: Stands in for the policy that the settings name.
        given_network: Stands in for the case's firms. It is not closed with the run.
        catalogue: What the firms trade and what the cards say.
    """

    inputs: Inputs
    first_settings: Settings
    config: Config = field(default_factory=Config)
    allow_python: bool = False
    on_reading: Callable[[int, int], None] | None = None
    given_policy: Policy | None = None
    given_network: Network | None = None
    catalogue: Catalogue | None = None

    def __post_init__(self) -> None:
        self.log: list[EventJson] = []
        """The events as they are stored. `state` is what they add up to."""
        self.state = State(self.first_settings)
        self._built: dict[str, tuple[object, Any]] = {}
        self._opened = ExitStack()
        self._lock = RLock()  # A screen reads the run while a worker thread takes steps.

    def add(self, event: Event) -> None:
        with self._lock:
            self.log.append(json_of(event, len(self.log), self.state.plan))
            self.state.apply(event)

    def follow(self, log: Sequence[EventJson]) -> None:
        """Brings the run to just these events. Only those that are new to it are folded."""
        with self._lock:
            shared = shared_length(self.log, log)
            if shared < len(self.log):
                self.state = State(self.first_settings, self.state.events[:shared])
                del self.log[shared:]
            for stored in log[shared:]:
                self.state.apply(event_of(stored, self.state.plan))
                self.log.append(stored)

    def snapshot(self, at: int | None = None) -> State:
        """Where the run stands after its first `at` events, or now. Later steps leave it alone."""
        with self._lock:
            now = self.state.copy()
        return now if at is None else State(self.first_settings, now.events[:at])

    def result(self, state: State | None = None) -> Result:
        """The figures of a snapshot, without a settlement. With none, they change with the run."""
        state = state or self.state
        inputs, catalogue = self._as_changed(state, state.planned_updates)
        return Result(inputs, catalogue, state, self._registrations(state)[1])

    def settle(self, state: State) -> Settlement:
        """The payments for that moment's plan. It asks every firm for its cost alone."""
        latest = state.rounds[-1]
        network = self._network_for(state.planned_updates)
        settlement = network.settle(latest.plan, latest.bids, state.settings.settlement)
        return as_stated(settlement, self.result(state))

    def check(self, *, trust_policy: bool) -> None:
        """Refuses a policy, a case or a method that cannot work, before anything is saved."""
        self._find_policy(trust_policy)
        self._network_for(self.state.updates).resolve(self.state.settings.method)

    def read_cards(self, records: Sequence[Record] | None = None) -> Catalogue:
        """The catalogue. If there is none yet, `records` stand in for reading the cards."""
        if self.catalogue is None:
            self.catalogue = catalogue_of(
                self.inputs.case,
                self._network_for(()),
                records,
                self.state.settings.reader,
                self.config,
                self.on_reading,
            )
        return self.catalogue

    def read_again(self) -> Catalogue | None:
        """The catalogue after another try at the cards that are unread. None if there are none."""
        catalogue = self.read_cards()
        if not catalogue.unread:
            return None
        case = self.inputs.case
        unread = case.replace(providers=[case.provider_by_id[id] for id in catalogue.unread])
        reader = self.state.settings.reader
        read, failures, _ = read_records(unread, reader, self.config, self.on_reading)
        records = {record.id: record for record in (*catalogue.records, *read)}
        changes = {"records": tuple(records.values()), "unread": failures}
        self.catalogue = catalogue.model_copy(update=changes)
        for name in ("case", "directory"):
            self._built.pop(name, None)
        return self.catalogue

    @property
    def status(self) -> Status:
        return self.state.status(is_live=self.inputs.offers is None)

    @property
    def case(self) -> Case:
        """The case with every change so far, whether or not a plan has seen it."""
        return self._as_changed(self.state, self.state.updates)[0].case

    @property
    def network(self) -> Network:
        """The firms of `case`."""
        return self.viewer.network

    @property
    def connected(self) -> Network | None:
        """The firms, if they have been set up."""
        return self._built["network"][1] if "network" in self._built else None

    @property
    def policy(self) -> Policy:
        return self._find_policy(trusted=False)

    @property
    def directory(self) -> Directory:
        """The read cards and the confirmed keys, as the policy sees them."""
        state = self.state
        settings = state.settings

        def built() -> Directory:
            inputs, catalogue = self._as_changed(state, state.updates)
            keys = self._registrations(state)[0]
            return Directory(catalogue.records, keys, inputs.case.region, settings.seed)

        key = settings.seed, settings.registration, state.updates, state.last_listed
        return self._cached("directory", key, built)

    @property
    def viewer(self) -> Viewer:
        state = self.state
        directory = self.directory

        def built() -> Viewer:
            network = self._network_for(state.updates)
            is_planned = state.updates is state.planned_updates
            if is_planned and network.commodities != self.result().catalogue.commodities:
                raise InputError(
                    "A firm now trades other commodities than when this run began. "
                    "Continue as a re-plan: `openpool resume DIR --replan CASE --out NEW`."
                )
            return Viewer(self.case, network, directory, state.settings.seed)

        return self._cached("viewer", directory, built)

    @property
    def desk(self) -> SimulatedDesk | None:
        """Answers the contacts in a simulation. None if a person does."""
        offers = self._offers
        if offers is None:
            return None
        network = self.network
        settings = self.state.settings

        def built() -> SimulatedDesk:
            # An offer for something that no firm trades can never answer a request.
            return SimulatedDesk((o for o in offers if o.site or network.trades(o)), settings)

        return self._cached("desk", (network, settings), built)

    def close(self) -> None:
        """Lets go of the firms' models and connections. A later step would set them up again."""
        self._opened.close()
        self._built.clear()

    @property
    def _offers(self) -> Sequence[Offer] | None:
        revised = self.state.updates[0].inputs if self.state.updates else None
        return (revised or self.inputs).offers

    def _as_changed(self, state: State, updates: Updates) -> tuple[Inputs, Catalogue]:
        """The inputs and the catalogue, after `updates` and the providers that have been listed."""
        if not (updates or state.listed):
            return self.inputs, self.read_cards()

        def changed() -> tuple[Inputs, Catalogue]:
            inputs = _updated(self.inputs, updates)
            catalogue = self.read_cards()
            is_revised = updates and updates[0].inputs
            providers = dict(inputs.case.provider_by_id)
            records = {r.id: r for r in (updates[0].records if is_revised else catalogue.records)}
            for id, listed in state.listed.items():
                providers[id] = listed.provider
                records[id] = listed.record
            fields: dict[str, Any] = {"records": tuple(records.values())}
            if revision := state.revision:
                fields |= {"commodities": revision.commodities, "recourse": revision.recourse}
            case = inputs.case.replace(providers=list(providers.values()))
            return inputs.model_copy(update={"case": case}), catalogue.model_copy(update=fields)

        return self._cached("case", (updates, state.revision, state.last_listed), changed)

    def _network_for(self, updates: Updates) -> Network:
        def opened() -> Network:
            self._opened.close()
            for name in ("network", "viewer"):
                self._built.pop(name, None)
            if self.given_network and not updates:
                return self.given_network
            case = _updated(self.inputs, updates).case
            network = Network(case, allow_python=self.allow_python, config=self.config)
            return self._opened.enter_context(network)

        return self._cached("network", updates, opened)

    def _registrations(self, state: State) -> tuple[list[Registration], int]:
        """Each provider's confirmed keys, and how many providers have any."""
        level = state.settings.registration

        def gathered() -> tuple[list[Registration], int]:
            providers = self._as_changed(state, state.updates)[0].case.providers
            keys = registrations(providers, level, self._offers)
            return keys, sum(own is not None for own in keys)

        return self._cached(
            "registrations", (level, state.last_listed, state.updates[:1]), gathered
        )

    def _find_policy(self, trusted: bool) -> Policy:
        """A saved run may be a stranger's, so a path that it names is not run unasked."""
        name = self.state.settings.policy
        if self.given_policy is None:
            if name.endswith(".py") and not (trusted or self.allow_python):
                raise InputError(
                    f"This run's policy is the code in {name}. If you trust it, "
                    "add --allow-python (allow_python=True)."
                )
            self.given_policy = load_policy(name, self.config)
        return self.given_policy

    def _cached(self, name: str, key: object, build: Callable[[], Built]) -> Built:
        kept = self._built.get(name)
        if kept is None or (kept[0] is not key and kept[0] != key):
            kept = self._built[name] = key, build()
        return kept[1]


def _updated(inputs: Inputs, updates: Updates) -> Inputs:
    for update in updates:
        inputs = update.inputs or inputs
        if update.cells or update.firms:
            case = inputs.case.with_cells(update.cells)
            firms = {firm.id: firm for firm in (*case.firms, *update.firms)}
            case = case.replace(firms=list(firms.values()))
            inputs = inputs.model_copy(update={"case": case})
    return inputs
