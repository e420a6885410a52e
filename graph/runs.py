"""`Run`: one run of the graph, and the journal in which it is saved."""

from collections.abc import Callable, Collection, Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, Self

from ..examples import EXAMPLE
from ..index.record import Record
from ..market.bid import Offer
from ..market.case import Case
from ..market.commodity import Commodity
from ..market.provider import Provider
from ..optim.network import Network
from ..runtime.config import Config
from ..tools.desk.action import Action
from ..tools.desk.answers import Answers
from ..tools.desk.listings import AddProvider
from ..tools.policies.base import Policy
from ..tools.providers.directory import Directory
from ..tools.state.events import COORDINATOR, DECISIONS, Event
from ..tools.state.inputs import Catalogue, Inputs, gather_inputs
from ..tools.state.log import EventJson, shared_length
from ..tools.state.messages import Answer
from ..tools.state.result import Result, Settled
from ..tools.state.settings import Settings
from ..tools.workspace import Workspace
from .acting import Receipt, carry_out, drop_expired, update_plan
from .branches import copied, forked
from .journal import Journal, StaleRunError, new_folder
from .links import LinkStore


class Run:
    """One run of the graph, saved in a folder if it has one.

    Make one with `start` or `open`, and close it, best with `with`. One thread at a time may
    change a run. `result()` without `settle` is safe from any.

    Attributes:
        author: Who is recorded as doing the actions that follow.
    """

    def __init__(self, workspace: Workspace, files: dict[str, bytes] | None = None) -> None:
        self.author = COORDINATOR
        self._workspace = workspace
        self._files = files or {}
        self._journal: Journal | None = None
        self._original: Path | None = None
        self._saved: list[EventJson] = []
        self._is_shared = False
        self._is_changing = False
        self._settled: Settled | None = None

    @classmethod
    def start(
        cls,
        case: Case | str | Path | None = None,
        settings: Settings | None = None,
        *,
        offers: Sequence[Offer] | None = None,
        out: str | Path | None = None,
        config: Config | None = None,
        allow_python: bool = False,
        policy: Policy | None = None,
        records: Sequence[Record] | None = None,
        network: Network | None = None,
        on_reading: Callable[[int, int], None] | None = None,
        without: Sequence[str] = (),
        live: bool = False,
    ) -> Self:
        """Reads a case and its cards, and takes no step yet.

        Args:
            case: A path or a loaded case. By default, the bundled example.
            settings: The keys of `[run]`. The case's own settings fill those that are not given.
            offers: Hidden offers, in place of the case's. With none at all, a person answers.
            out: A new or empty folder in which every step is saved.
            config: The settings file, from `load_config`.
            allow_python: Whether to run the code of the case's python firms.
            policy: A policy object, in place of the one that the settings name.
            records: One for each provider, in place of reading the cards.
            network: The case's firms, if they have been set up already.
            on_reading: Told how many cards have been read, and how many there are.
            without: The ids of firms to leave out, say because they have not joined.
            live: Whether to ignore the case's offers table, so that people give the answers.
        """
        config = config or Config()
        settings = settings or config.table(Settings, "run")
        inputs, files = gather_inputs(case or EXAMPLE, offers, config, without, live=live)
        settings = settings.with_defaults(inputs.case.settings)
        workspace = Workspace(inputs, settings, config, allow_python, on_reading, policy, network)
        with ExitStack() as on_failure:
            run = on_failure.enter_context(cls(workspace, files))
            workspace.check(trust_policy=True)
            if out is not None:
                run.save(out)  # Before the cards are read, so that a long reading can resume.
            run._read_cards(records)
            on_failure.pop_all()
        return run

    @classmethod
    def open(
        cls,
        folder: str | Path,
        *,
        config: Config | None = None,
        allow_python: bool = False,
        policy: Policy | None = None,
        on_reading: Callable[[int, int], None] | None = None,
        shared: bool = False,
    ) -> Self:
        """Opens a saved run where it stopped, on its own copy of the inputs.

        Any number of processes may read a run. The first to change it keeps the others from
        changing it until it closes the run. The other arguments are as for `start`.

        Args:
            folder: The run's folder.
            shared: Neither keep others out nor be kept out. Each change is then made on top of
                whatever the others have recorded.
        """
        with ExitStack() as on_failure:
            journal = on_failure.enter_context(closing(Journal.open(Path(folder))))
            inputs = journal.get("inputs", Inputs)
            settings = journal.get("settings", Settings)
            if inputs is None or settings is None:
                raise journal.damaged("it has no inputs or no settings")
            config = config or Config()
            workspace = Workspace(inputs, settings, config, allow_python, on_reading, policy)
            workspace.catalogue = journal.get("catalogue", Catalogue)
            run = cls(workspace)
            run._journal = journal
            run._is_shared = shared
            run.refresh()
            on_failure.pop_all()
        return run

    def fork(
        self,
        at: int | None = None,
        *,
        out: str | Path | None = None,
        provider: str | None = None,
        need: Commodity | None = None,
        **changes: object,
    ) -> Self:
        """A new run that shares this one's beginning. Open requests are chosen afresh.

        Args:
            at: How many events it keeps. By default, all.
            out: The folder to save it in.
            provider: The provider to contact next.
            need: What to ask that provider for. By default, what its card fits best.
            changes: Other values for keys of `[run]`.
        """
        workspace = forked(self._workspace, at, provider, need, changes, self.author)
        return self._branch(workspace, self._case_files(), out)

    def copy(self) -> Self:
        """The same run in memory. Once it is saved, it has this one's links and mail too."""
        run = self._branch(copied(self._workspace), self._case_files())
        run._original = self.folder
        return run

    def replan(
        self,
        case: Case | str | Path,
        *,
        out: str | Path | None = None,
        today: date | None = None,
        without: Sequence[str] = (),
    ) -> Self:
        """A copy of this run, with its links and its mail, that takes an updated case.

        Args:
            case: The updated case, or its path.
            out: The folder to save the new run in.
            today: The days before this one stay as this run's latest plan has them.
            without: The ids of firms to leave out.
        """
        source = {"loaded" if isinstance(case, Case) else "path": case}
        with ExitStack() as on_failure:
            run = on_failure.enter_context(self.copy())
            if today:
                run.set_today(today)
            run.apply({"do": "revise", "without": list(without), **source})
            if out is not None:
                run.save(out)
            on_failure.pop_all()
        return run

    @property
    def folder(self) -> Path | None:
        """Where the run is saved, if it is."""
        return self._journal.folder if self._journal else None

    @property
    def events(self) -> tuple[Event, ...]:
        """What has happened, in order."""
        return tuple(self._workspace.state.events)

    @property
    def directory(self) -> Directory:
        """The read cards and confirmed keys, as the policy sees them."""
        self._read_cards()
        return self._workspace.directory

    def link_of(self, provider: str) -> str | None:
        """The provider's secret link, once the run has been served and while the link is open."""
        return LinkStore(self._journal).url_of(provider) if self._journal else None

    def result(self, at: int | None = None, *, settle: bool = False) -> Result:
        """The run's figures and plan.

        Args:
            at: After this many events. By default, now.
            settle: Whether to work out the payments, which asks every firm for its cost alone.
        """
        self._read_cards()
        state = self._workspace.snapshot(at)
        result = self._workspace.result(state)
        settled = self._settled
        if self._journal and not (settled and settled.is_for(result)):
            settled = self._settled = self._journal.get("settlement", Settled)
        if settled and settled.is_for(result):
            return replace(result, settlement=settled.settlement)
        if settle and result.plan:
            result = replace(result, settlement=self._workspace.settle(state))
            if len(result.rounds) == len(self._workspace.state.rounds):
                self._settled = Settled.of(result)
                if self._journal:
                    self._journal.put("settlement", self._settled)
        return result

    def read_again(self) -> None:
        """Has the reader try the cards that it failed on."""
        if (catalogue := self._workspace.read_again()) and self._journal:
            self._journal.put("catalogue", catalogue)

    def send_plan(self) -> list[str]:
        """Gives each remote firm its part of the plan, if they are connected. It returns faults."""
        network = self._workspace.connected
        if not (network and network.has_remote_firms):
            return []
        result = self.result(settle=True)
        if result.settlement is None:
            return []
        return network.send_plan(result.rounds[-1].plan, result.rounds[-1].bids, result.settlement)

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

    def update_plan(self) -> Result:
        """The run, once its plan has seen every change."""
        self.all_or_nothing(lambda: update_plan(self._workspace))
        return self.result()

    def apply(self, action: Action | Mapping[str, Any]) -> Receipt:
        """Records what a person does, whole or not at all. A repeat changes nothing.

        Args:
            action: Its verb under "do", and its fields as the flags of `resume` name them.
        """
        receipts = []
        self.all_or_nothing(
            lambda: receipts.append(carry_out(action, self._workspace, self.author))
        )
        return receipts[-1]

    def all_or_nothing(self, change: Callable[[], object]) -> None:
        """Saves all that `change` records in one transaction, or none of it if it raises.

        If another process writes first, `change` is called again.
        """
        while True:
            self._catch_up()
            with suppress(StaleRunError):
                with self._saving():
                    change()
                return

    def answer(
        self, answer: Answer | Sequence[Answer], *, correct: bool = False, add: bool = False
    ) -> None:
        answers = (answer,) if isinstance(answer, Answer) else tuple(answer)
        self.apply(Answers(answers=answers, correct=correct, add=add))

    def answer_as_spoken(self, **said: object) -> None:
        self.apply({**said, "do": "answer"})

    def call(self, provider: str) -> None:
        self.apply({"do": "call", "call": provider})

    def book(self, name: str, quantity: float | None = None, until: date | None = None) -> None:
        self.apply({"do": "book", "book": name, "quantity": quantity, "until": until})

    def withdraw(self, provider: str) -> None:
        self.apply({"do": "cancel", "cancel": provider})

    def fall_short(self, name: str, quantity: float, days: Collection[date] | None = None) -> None:
        self.apply({"do": "short", "short": name, "quantity": quantity, "day": list(days or ())})

    def set_today(self, today: date) -> None:
        self.apply({"do": "today", "today": today})

    def add_provider(self, provider: Provider, record: Record | None = None) -> None:
        self.apply(AddProvider(provider=provider, record=record))

    def add_town(self, town: str) -> None:
        self.apply({"do": "add_town", "town": town})

    def set_budget(self, budget: int | str | None) -> None:
        self.apply({"do": "budget", "budget": str(budget)})

    def undo(self) -> Event:
        return next(e for e in self.apply({"do": "undo"}).undone[::-1] if isinstance(e, DECISIONS))

    def share(self) -> None:
        """From here on, behaves as if it had been opened with `shared`."""
        self._is_shared = True
        if self._journal:
            self._journal.release()

    def refresh(self) -> bool:
        """Takes in what other processes have recorded. True if there was anything."""
        if self._journal is None or self._is_changing:
            return False
        known = self._saved
        self._saved = self._journal.read(known)
        try:
            self._workspace.follow(self._saved)
        except (ValueError, KeyError) as error:
            raise self._journal.damaged("an event is not valid") from error
        return self._saved is not known

    def save(self, folder: str | Path) -> None:
        """Moves the run on to a new folder, where every later step is saved too."""
        workspace = self._workspace
        workspace.inputs.refuse_inside(Path(folder))
        if workspace.state.updates:
            workspace.result().inputs.refuse_inside(Path(folder))
        documents = {"inputs": workspace.inputs, "settings": workspace.first_settings}
        read = {"catalogue": workspace.catalogue} if workspace.catalogue else {}
        if self._original:
            journal = Journal.continue_copy(self._original, Path(folder), workspace.log)
        else:
            journal = Journal.create(
                Path(folder), documents | read, self._case_files(), workspace.log
            )
        self._original = None
        if self._journal:
            self._journal.close()
        self._journal = journal
        self._saved = workspace.log.copy()
        if self._is_shared:
            journal.release()

    def save_if_needed(self, *, always: bool = False) -> None:
        """Gives a folder to a run that will have to be resumed: a live or a distributed one."""
        inputs = self._workspace.inputs
        if not self.folder and (always or inputs.case.has_remote_firms or inputs.offers is None):
            self.save(new_folder(inputs))

    def free_firms(self) -> None:
        """Frees the firms' models, which are most of a large run's memory, but keeps the folder."""
        self._workspace.close()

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
        workspace = self._workspace
        while True:
            self.all_or_nothing(lambda: drop_expired(workspace))
            if workspace.status != "running":
                return
            from .machine import steps_of  # A run that is only read needs no LangGraph.

            updates = steps_of(workspace)
            with suppress(StaleRunError), closing(updates):
                while workspace.status == "running":
                    with self._saving():
                        next(updates)
                    event = workspace.state.events[-1]
                    yield event
                    if workspace.state.events[-1] is not event:
                        break  # The listener has acted, so another step may be due.

    @contextmanager
    def _saving(self) -> Iterator[None]:
        """Saves what the block records. Whatever cannot be saved is dropped from memory too."""
        workspace = self._workspace
        before = workspace.log.copy()
        is_outermost = not self._is_changing
        self._is_changing = True
        try:
            yield
            first = shared_length(before, workspace.log)
            if self._journal and is_outermost and first < max(len(before), len(workspace.log)):
                self._journal.write(workspace.log[first:], first)
                self._saved[first:] = workspace.log[first:]
        except BaseException:
            workspace.follow(before)
            raise
        finally:
            self._is_changing = not is_outermost

    def _catch_up(self) -> None:
        if self._journal and not self._is_shared:
            self._journal.claim()
        self.refresh()
        self._read_cards()

    def _read_cards(self, records: Sequence[Record] | None = None) -> None:
        if self._workspace.catalogue is None:
            catalogue = self._workspace.read_cards(records)
            if self._journal:
                self._journal.put("catalogue", catalogue)

    def _case_files(self) -> dict[str, bytes]:
        return self._journal.files() if self._journal else self._files

    def _branch(
        self, workspace: Workspace, files: dict[str, bytes], out: str | Path | None = None
    ) -> Self:
        with ExitStack() as on_failure:
            run = on_failure.enter_context(type(self)(workspace, files))
            run.author = self.author
            if out is not None:
                run.save(out)
            on_failure.pop_all()
        return run


def run(
    case: Case | str | Path | None = None,
    *,
    out: str | Path | None = None,
    config: Config | None = None,
    allow_python: bool = False,
    live: bool = False,
    **settings: object,
) -> Result:
    """Runs the whole loop on a case, until it is done or waits for a person.

    Args:
        case: A path or a loaded case. By default, the bundled example.
        out: A new or empty folder in which to save the run.
        config: The settings file, from `load_config`. None is read unless it is given.
        allow_python: Whether to run the code of the case's python firms.
        live: Whether to ignore the case's offers table.
        settings: Keys of `[run]`, such as `budget=10`.
    """
    chosen = (config or Config()).table(Settings, "run").changed(**settings)
    with Run.start(
        case, chosen, out=out, config=config, allow_python=allow_python, live=live
    ) as started:
        return started.finish()
