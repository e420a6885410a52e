"""A run in memory: its events folded, with the firms, read cards and policy that its steps use."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from datetime import UTC, datetime
from threading import RLock
from typing import Any

from ..index.record import Record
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
from .state.event_json import EventJson, event_of, json_of
from .state.events import Event, Updated
from .state.inputs import Catalogue, Inputs, catalogue_of
from .state.result import Result
from .state.settings import Settings
from .state.state import Progress
from .workspace import Workspace


@dataclass(eq=False)
class LoadedRun:
    """All of this can be worked out again from the inputs and the events. It only saves time.

    Whatever is None is built when it is first needed, so a saved run opens with no firm or model.

    Attributes:
        inputs: The case and its hidden offers.
        first_settings: The settings before the first event.
        config: The settings file, for readers, policies and remote firms.
        allow_python: Whether to run the code of python firms, and of a saved run's policy.
        on_reading: Told how many cards have been read, and how many there are.
        policy: Stands in for the policy that the settings name.
        network: Stands in for the case's firms. It is then not closed with the run.
        catalogue: What the firms trade and what the cards say.
    """

    inputs: Inputs
    first_settings: Settings
    config: Config = field(default_factory=Config)
    allow_python: bool = False
    on_reading: Callable[[int, int], None] | None = None
    policy: Policy | None = None
    network: Network | None = None
    catalogue: Catalogue | None = None

    def __post_init__(self) -> None:
        self.progress = Progress(self.first_settings)
        self._newest: EventJson | None = None
        self._owns_network = self.network is None
        self._built: dict[str, tuple[object, Any]] = {}
        self._opened = ExitStack()
        self._lock = RLock()  # A screen reads the run while a worker thread takes steps.

    def follow(self, events: Sequence[EventJson]) -> None:
        """Brings `progress` to just these events. Only those that are new to it are folded."""
        with self._lock:
            count = len(self.progress.events)
            if count > len(events) or (count and events[count - 1] != self._newest):
                self.progress, count = Progress(self.first_settings), 0
            for stored in events[count:]:
                self.progress.apply(event_of(stored, self.progress.plan))
                self._newest = stored

    def add(self, event: Event, author: str) -> EventJson:
        """Gives an event its time and its author, applies it, and returns it for storing."""
        event = event.model_copy(update={"time": datetime.now(UTC), "author": author})
        with self._lock:
            self._newest = json_of(event, len(self.progress.events), self.progress.plan)
            self.progress.apply(event)
            return self._newest

    def snapshot(self, at: int | None = None) -> Progress:
        """Where the run stands after its first `at` events, or now. Later steps leave it alone."""
        with self._lock:
            now = self.progress.copy()
        return now if at is None else Progress(self.first_settings, now.events[:at])

    def result(self, progress: Progress) -> Result:
        """The figures of that moment, without a settlement."""
        inputs, catalogue = self._as_changed(progress, progress.planned_update)
        return Result(inputs, catalogue, progress, self._registrations(progress)[1])

    def settle(self, progress: Progress) -> Settlement:
        """The payments for that moment's plan. It asks every firm for its cost alone."""
        latest = progress.rounds[-1]
        return self._network_for(progress.planned_update).settle(
            latest.plan, latest.bids, progress.settings.settlement
        )

    def check(self, *, trust_policy: bool) -> None:
        """Refuses a policy, a case or a method that cannot work, before anything is saved."""
        self._find_policy(trust_policy)
        self.connect().resolve(self.progress.settings.method)

    def connect(self) -> Network:
        if self.network is None:
            case = self.inputs.case
            self.network = Network(case, allow_python=self.allow_python, config=self.config)
        return self.network

    def read_cards(self, records: Sequence[Record] | None = None) -> Catalogue:
        """The catalogue. If there is none yet, `records` stand in for reading the cards."""
        if self.catalogue is None:
            reader = self.progress.settings.reader
            self.catalogue = catalogue_of(
                self.inputs.case, self.connect(), records, reader, self.config, self.on_reading
            )
        return self.catalogue

    @property
    def case(self) -> Case:
        """The case with every change so far, whether or not a plan has seen it."""
        return self._as_changed(self.progress, self.progress.update)[0].case

    @property
    def directory(self) -> Directory:
        """The read cards and the confirmed keys, as the policy sees them."""
        now, settings = self.progress, self.progress.settings

        def built() -> Directory:
            inputs, catalogue = self._as_changed(now, now.update)
            keys = self._registrations(now)[0]
            return Directory(catalogue.records, keys, inputs.case.region, settings.seed)

        key = settings.seed, settings.registration, now.update, now.last_listed
        return self._cached("directory", key, built)

    @property
    def workspace(self) -> Workspace:
        """What the six steps work with, under the current settings."""
        now = self.progress
        return self._cached(
            "workspace", (now.settings, now.update, now.last_listed), self._workspace
        )

    def close(self) -> None:
        """Lets go of the firms' models and connections. A later step would set them up again."""
        if self.network and self._owns_network:
            self.network.close()
            self.network = None
        self._opened.close()
        self._built.clear()

    def _as_changed(self, progress: Progress, update: Updated | None) -> tuple[Inputs, Catalogue]:
        """The inputs and the catalogue, after `update` and the providers that have been listed."""
        if not (update or progress.listed):
            return self.inputs, self.read_cards()

        def changed() -> tuple[Inputs, Catalogue]:
            case, catalogue, listed = self.inputs.case, self.read_cards(), progress.listed
            providers = case.provider_by_id | {id: event.provider for id, event in listed.items()}
            records = {r.id: r for r in catalogue.records} | {
                id: e.record for id, e in listed.items()
            }
            case = _updated(case, update).replace(providers=list(providers.values()))
            fields: dict[str, Any] = {"records": tuple(records.values())}
            if revision := progress.revision:
                fields |= {"commodities": revision.commodities, "recourse": revision.recourse}
            return self.inputs.model_copy(update={"case": case}), catalogue.model_copy(
                update=fields
            )

        return self._cached("case", (update, progress.revision, progress.last_listed), changed)

    def _network_for(self, update: Updated | None) -> Network:
        def opened() -> Network:
            self._opened.close()
            case = _updated(self.inputs.case, update)
            network = Network(case, allow_python=self.allow_python, config=self.config)
            self._built.pop("workspace", None)
            return self._opened.enter_context(network)

        return self._cached("network", update, opened) if update else self.connect()

    def _registrations(self, progress: Progress) -> tuple[list[Registration], int]:
        """Each provider's confirmed keys, and how many providers have any."""
        level = progress.settings.registration

        def gathered() -> tuple[list[Registration], int]:
            providers = self._as_changed(progress, progress.update)[0].case.providers
            keys = registrations(providers, level, self.inputs.offers)
            return keys, sum(own is not None for own in keys)

        return self._cached("registrations", (level, progress.last_listed), gathered)

    def _workspace(self) -> Workspace:
        now, network = self.progress, self._network_for(self.progress.update)
        is_planned = now.update is now.planned_update
        if is_planned and network.commodities != self.result(now).catalogue.commodities:
            raise InputError(
                "A firm now trades other commodities than when this run began. "
                "Continue as a re-plan: `openpool resume DIR --replan CASE --out NEW`."
            )
        desk = None
        if self.inputs.offers is not None:
            # An offer for something that no firm trades can never answer a request.
            usable = list(filter(network.trades, self.inputs.offers))
            desk = SimulatedDesk(usable, now.settings)
        policy = self._find_policy(trusted=False)
        return Workspace(self.case, network, self.directory, policy, desk, now.settings.seed)

    def _find_policy(self, trusted: bool) -> Policy:
        """A saved run may be a stranger's, so a path that it names is not run unasked."""
        name = self.progress.settings.policy
        if self.policy is None:
            if name.endswith(".py") and not (trusted or self.allow_python):
                raise InputError(
                    f"This run's policy is the code in {name}. If you trust it, "
                    "add --allow-python (allow_python=True)."
                )
            self.policy = load_policy(name, self.config)
        return self.policy

    def _cached(self, name: str, key: object, build: Callable[[], Any]) -> Any:
        kept = self._built.get(name)
        if kept is None or (kept[0] is not key and kept[0] != key):
            kept = self._built[name] = key, build()
        return kept[1]


def _updated(case: Case, update: Updated | None) -> Case:
    if update is None:
        return case
    firms = {firm.id: firm for firm in (*case.firms, *update.firms)}
    return case.replace(region=update.region, firms=list(firms.values()))
