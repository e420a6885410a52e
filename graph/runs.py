"""The ways to get a run: start it, open it again, fork it, or re-plan it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Self

from ..examples import EXAMPLE
from ..index.record import Record
from ..market.bid import Offer
from ..market.case import Case
from ..market.commodity import Commodity
from ..market.errors import InputError
from ..optim.network import Network
from ..runtime.config import Config
from ..tools.desk import decisions, updates
from ..tools.loaded_run import LoadedRun
from ..tools.policies.base import Policy
from ..tools.state.inputs import Catalogue, Inputs, gather_inputs
from ..tools.state.result import Result
from ..tools.state.settings import Settings
from .desk_run import DeskRun
from .journal import Journal


class Run(DeskRun):
    """One run of the graph, saved in a folder if it has one.

    Make one with `start` or `open`, and close it, best with `with`. One thread at a time may
    change a run. `result()` without `settle` is safe from any.

    Attributes:
        author: Who is recorded as making the answers and other changes that follow.
    """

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
        """
        config = config or Config()
        settings = settings or config.table(Settings, "run")
        inputs, files = gather_inputs(EXAMPLE if case is None else case, offers, config, without)
        settings = settings.with_defaults(inputs.case.settings)
        loaded = LoadedRun(inputs, settings, config, allow_python, on_reading, policy, network)
        with cls(loaded, files)._closed_on_failure() as run:
            loaded.check(trust_policy=True)
            # Saved before the cards are read, so that a kill during a long reading can resume.
            run._save(out)
            run._read_cards(records)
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
        journal = Journal.open(Path(folder))
        try:
            inputs, settings = journal.get("inputs", Inputs), journal.get("settings", Settings)
            if inputs is None or settings is None:
                raise journal.damaged("it has no inputs or no settings")
            run = cls(
                LoadedRun(inputs, settings, config or Config(), allow_python, on_reading, policy)
            )
            run._journal, run._is_shared = journal, shared
            run._loaded.catalogue = journal.get("catalogue", Catalogue)
            run.refresh()
        except BaseException:
            journal.close()
            raise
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
        old, now = self._loaded, self._loaded.progress.settings
        settings = old.snapshot(at).settings.changed(**changes)
        loaded = replace(
            old,
            network=None,
            policy=old.policy if settings.policy == now.policy else None,
            catalogue=old.catalogue if settings.reader == now.reader else None,
        )
        with type(self)(loaded, self._case_files())._closed_on_failure() as fork:
            loaded.follow(kept := self._events[:at])
            amendment = decisions.amendment(loaded.progress, settings, ())
            fork._events = [*kept, loaded.add(amendment, self.author)]
            loaded.check(trust_policy="policy" in changes)
            fork._read_cards()
            if provider is not None:
                request = decisions.chosen_request(
                    loaded.workspace, loaded.progress, provider, need
                )
                loaded.follow(kept)
                amendment = decisions.amendment(loaded.progress, settings, (request,))
                fork._events = [*kept, loaded.add(amendment, self.author)]
            fork._save(out)
        return fork

    def replan(
        self,
        case: Case | str | Path,
        *,
        out: str | Path | None = None,
        today: date | None = None,
        without: Sequence[str] = (),
    ) -> Self:
        """A new run on an updated case. It keeps the contacts, the quotes and the bookings.

        Args:
            case: The updated case, or its path.
            out: The folder to save the new run in.
            today: The days before this one stay as this run's latest plan has them.
            without: The ids of firms to leave out.
        """
        old, result = self._loaded, self.result()
        if today and not old.progress.coordinated:
            raise InputError("The run has changed since its last plan. Resume it, then re-plan.")
        commitments = updates.as_of(result, today)
        given = old.inputs.offers if isinstance(case, Case) else None
        inputs, files = gather_inputs(case, given, old.config, without)
        continued = updates.with_towns_of(inputs.case, old)
        continued = updates.continued(continued, old.case, commitments.today)
        loaded = replace(
            old,
            inputs=inputs.model_copy(update={"case": continued}),
            first_settings=old.progress.settings,
            network=None,
            catalogue=None,
        )
        with type(self)(loaded, files)._closed_on_failure() as run:
            run.author = self.author
            run.step()  # The updated case without outside help is the new base for savings.
            listed = old.progress.listed.values()
            run._record(
                lambda _: [e for e in listed if e.provider.id not in continued.provider_by_id]
            )
            run._record(
                lambda _: [decisions.carried_over(old.progress, loaded.workspace, commitments)]
            )
            if today:
                run._record(lambda loaded: decisions.request_dropped(loaded.progress))
            run._save(out)
        return run


def run(
    case: Case | str | Path | None = None,
    *,
    out: str | Path | None = None,
    config: Config | None = None,
    allow_python: bool = False,
    **settings: object,
) -> Result:
    """Runs the whole loop on a case, until it is done or waits for a person.

    Args:
        case: A path or a loaded case. By default, the bundled example.
        out: A new or empty folder in which to save the run.
        config: The settings file, from `load_config`. None is read unless it is given.
        allow_python: Whether to run the code of the case's python firms.
        settings: Keys of `[run]`, such as `budget=10`.
    """
    chosen = (config or Config()).table(Settings, "run").changed(**settings)
    with Run.start(case, chosen, out=out, config=config, allow_python=allow_python) as started:
        return started.finish()
