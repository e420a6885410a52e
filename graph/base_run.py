"""Streams the graph, and keeps its events in memory and in the journal."""

import re
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, Self

from langsmith import tracing_context
from platformdirs import user_data_path

from ..index.record import Record
from ..market.model import Frozen
from ..optim.plan.results import Settlement
from ..tools.desk import decisions
from ..tools.loaded_run import LoadedRun
from ..tools.providers.directory import Directory
from ..tools.state.event_json import EventJson
from ..tools.state.events import Event
from ..tools.state.result import Result
from .journal import Journal, StaleRunError
from .links import LinkStore
from .machine import GraphContext, build_graph

_graph = cache(build_graph)


class _Settled(Frozen):
    """The settlement of the latest plan, kept so that a report needs no firm."""

    rounds: int
    settlement: Settlement
    planned: datetime | None = None
    rule: str = "market"


class BaseRun:
    """The part of `Run` that takes steps, saves events and gives results."""

    def __init__(self, loaded: LoadedRun, files: dict[str, bytes] | None = None) -> None:
        self.author = decisions.COORDINATOR
        self._loaded = loaded
        self._files = files or {}
        self._events: list[EventJson] = []
        self._journal: Journal | None = None
        self._is_shared = False
        self._is_rehearsing = False
        self._settled: _Settled | None = None

    @property
    def folder(self) -> Path | None:
        """Where the run is saved, if it is."""
        return self._journal.folder if self._journal else None

    @property
    def events(self) -> tuple[Event, ...]:
        """What has happened, in order."""
        return tuple(self._loaded.progress.events)

    @property
    def directory(self) -> Directory:
        """The read cards and confirmed keys, as the policy sees them."""
        self._read_cards()
        return self._loaded.directory

    def link_of(self, provider: str) -> str | None:
        """The provider's secret link, once the run has been served and while the link is open."""
        return LinkStore(self._journal).url_of(provider) if self._journal else None

    def share(self) -> None:
        """From here on, behaves as if it had been opened with `shared`."""
        self._is_shared = True
        if self._journal:
            self._journal.release()

    def refresh(self) -> bool:
        """Takes in what other processes have recorded. True if there was anything."""
        known = self._events
        if self._journal and not self._is_rehearsing:
            self._events = self._journal.read(known)
            try:
                self._loaded.follow(self._events)
            except (ValueError, KeyError) as error:
                raise self._journal.damaged("an event is not valid") from error
        return self._events is not known

    def result(self, at: int | None = None, *, settle: bool = False) -> Result:
        """The run's figures and plan.

        Args:
            at: After this many events. By default, now.
            settle: Whether to work out the payments, which asks every firm for its cost alone.
        """
        self._read_cards()
        progress = self._loaded.snapshot(at)
        result = self._loaded.result(progress)
        if not progress.rounds:
            return result
        key = len(progress.rounds), progress.rounds[-1].time, progress.settings.settlement

        def fits(settled: _Settled | None) -> bool:
            return settled is not None and (settled.rounds, settled.planned, settled.rule) == key

        settled = self._settled
        if self._journal and not fits(settled):
            settled = self._settled = self._journal.get("settlement", _Settled)
        if settle and not fits(settled):
            settlement = self._loaded.settle(progress)
            settled = _Settled(rounds=key[0], planned=key[1], rule=key[2], settlement=settlement)
            if key[0] == len(self._loaded.progress.rounds):
                self._settled = settled
                if self._journal:
                    self._journal.put("settlement", settled)
        return (
            replace(result, settlement=settled.settlement) if settled and fits(settled) else result
        )

    def send_plan(self) -> list[str]:
        """Gives each remote firm its part of the plan, if they are connected. It returns faults."""
        network, rounds = self._loaded.network, self._loaded.progress.rounds
        if not (network and network.has_remote_firms and rounds):
            return []
        settlement = self.result(settle=True).settlement
        return network.send_plan(rounds[-1].plan, rounds[-1].bids, settlement) if settlement else []

    def step(self) -> Event | None:
        """Takes one step. None means that the run is done, or is waiting for an answer."""
        with closing(self._steps()) as steps:
            return next(steps, None)

    def finish(
        self, on_event: Callable[[Event], None] | None = None, *, settle: bool = True
    ) -> Result:
        """Takes steps until the run is done or waits for an answer.

        Args:
            on_event: Called with each step's event, once it is saved.
            settle: As for `result`.
        """
        with closing(self._steps()) as steps:
            for event in steps:
                if on_event:
                    on_event(event)
        return self.result(settle=settle)

    def all_or_nothing(self, change: Callable[[], object]) -> None:
        """Saves all that `change` records in one transaction, or none of it if it raises.

        If another process writes first, `change` is called again. It must not `undo`.
        """
        while True:
            self._catch_up()
            known = self._events
            with suppress(StaleRunError), self._kept_in_step():
                was_rehearsing, self._is_rehearsing = self._is_rehearsing, True
                self._events = known.copy()
                try:
                    change()
                    added = self._events[len(known) :]
                finally:
                    self._events, self._is_rehearsing = known, was_rehearsing
                if added:
                    self._keep(added, len(known))
                return

    def save(self, folder: str | Path) -> None:
        """Moves the run on to a new folder, where every later step is saved too."""
        loaded = self._loaded
        loaded.inputs.refuse_inside(Path(folder))
        named = {"inputs": loaded.inputs, "settings": loaded.first_settings}
        documents = named | ({"catalogue": loaded.catalogue} if loaded.catalogue else {})
        journal = Journal.create(Path(folder), documents, self._case_files(), self._events)
        if self._journal:
            self._journal.close()
        self._journal = journal
        if self._is_shared:
            journal.release()

    def save_if_needed(self, *, always: bool = False) -> None:
        """Gives a folder to a run that will have to be resumed: a live or a distributed one."""
        inputs = self._loaded.inputs
        if not self.folder and (always or inputs.case.has_remote_firms or inputs.offers is None):
            root = Path("openpool-runs")
            if inputs.contains(root):
                root = user_data_path("openpool") / "runs"
            stem = re.sub(r"\W+", "-", inputs.case.name.casefold())[:40].strip("-") or "run"
            self.save(next(f for n in count(1) if not (f := root / f"{stem}-{n}").exists()))

    def free_firms(self) -> None:
        """Frees the firms' models, which are most of a large run's memory, but keeps the folder."""
        self._loaded.close()

    def close(self) -> None:
        """Frees the folder and the firms."""
        self.free_firms()
        if self._journal:
            self._journal.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def _steps(self) -> Generator[Event, None, None]:
        """Streams the graph from where the run stands, and saves each event before it is seen."""
        while True:
            self._catch_up()
            if self._loaded.result(self._loaded.progress).status != "running":
                return
            updates: Any = _graph().stream(
                {"events": self._events}, context=GraphContext(self._loaded), stream_mode="updates"
            )
            with suppress(StaleRunError), self._kept_in_step(), closing(updates):
                while update := _next_untraced(updates):
                    (changes,) = update.values()
                    if isinstance(changes, dict) and (added := changes.get("events")):
                        self._keep(added, len(self._events))
                        yield self._loaded.progress.events[added[-1]["number"]]

    def _record(self, decide: Callable[[LoadedRun], Sequence[Event]]) -> None:
        """Records a person's decision. If another process writes first, it is decided again."""
        while True:
            self._catch_up()
            with suppress(StaleRunError), self._kept_in_step():
                if events := decide(self._loaded):
                    self._keep(
                        [self._loaded.add(e, self.author) for e in events], len(self._events)
                    )
                return

    def _catch_up(self) -> None:
        if self._journal and not self._is_shared:
            self._journal.claim()
        self.refresh()
        self._read_cards()

    def _keep(self, events: list[EventJson], first: int) -> None:
        if self._journal and not self._is_rehearsing:
            self._journal.write(events, first)
        self._events[first:] = events

    @contextmanager
    def _kept_in_step(self) -> Iterator[None]:
        """Drops from memory any event that could not be saved."""
        try:
            yield
        finally:
            self._loaded.follow(self._events)

    @contextmanager
    def _closed_on_failure(self) -> Iterator[Self]:
        try:
            yield self
        except BaseException:
            self.close()
            raise

    def _read_cards(self, records: Sequence[Record] | None = None) -> None:
        if self._loaded.catalogue is None:
            catalogue = self._loaded.read_cards(records)
            if self._journal:
                self._journal.put("catalogue", catalogue)

    def _case_files(self) -> dict[str, bytes]:
        return self._journal.files() if self._journal else self._files

    def _save(self, out: str | Path | None) -> None:
        if out is not None:
            self.save(out)


def _next_untraced(updates: Iterator[dict[str, Any]]) -> dict[str, Any] | None:
    """A LANGSMITH_TRACING variable that is set for other work must not send a pool's data away."""
    with tracing_context(enabled=False):
        return next(updates, None)
