"""Changes to what a run plans for: a new town, a firm's new figures, or an updated case."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

from ...index.record import Record
from ...market.case import Case
from ...market.errors import InputError, Problem, suggest
from ...market.fields import Field
from ...market.firms import CapacityFirm, DescribedFirm
from ...market.model import NonNegative
from ..state.events import Updated, Withdrawn
from ..state.inputs import gather_inputs, read_records
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision, Role, UpdatePlan
from .calls import next_call_afresh
from .merging import differences, merged
from .names import one_named


class Figures(Action):
    """Change some of a firm's capacities and loads, from today on.

    Attributes:
        firm: Its id.
        changes: New values by `row_key`. Only they are held, so two changes never collide.
    """

    verb = "figures"
    who = ("coordinator", "firm")

    firm: str
    changes: dict[str, dict[Literal["capacity", "load"], NonNegative]]

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.firm,)

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        case = workspace.case
        own = next((firm for firm in case.firms if firm.id == self.firm), None)
        if not isinstance(own, CapacityFirm):
            raise InputError(f"{self.firm!r} is not a firm of the capacity table. Revise the case.")
        rows = tuple(
            row
            if workspace.state.ledger.is_past(row.day)
            else row.replace(**self.changes.get(row_key(dict(row)), {}))
            for row in own.rows
        )
        if rows == own.rows:
            return
        yield Updated(what=f"{self.firm} has new figures", firms=(own.replace(rows=rows),))
        # Figures for which there is no plan must not stop the run for the others. With a remote
        # firm, a failure may only mean that it is away.
        is_own_fault = not case.has_remote_firms
        yield UpdatePlan("No plan could be made with these figures." if is_own_fault else "")


def row_key(values: Mapping[str, object]) -> str:
    """Names one pool of a firm on one day."""
    return "|".join(str(values[name]) for name in ("family", "location", "quality", "day"))


class Revise(Action):
    """Take an updated case into the run, from today on. It may add or drop days and firms.

    Attributes:
        loaded: The case itself, in place of a path.
    """

    verb = "revise"

    path: Annotated[
        Path | None,
        Field("Updated case", "Take this updated case into the run.", "file", name="revise"),
    ] = None
    without: Annotated[
        tuple[str, ...], Field("Without", "Go on without this firm. Its past stands.", "names")
    ] = ()
    rejoin: Annotated[
        tuple[str, ...], Field("Back in", "Take back a firm that had dropped out.", "names")
    ] = ()
    loaded: Case | None = None

    def is_open_to(self, role: Role, party: str) -> bool:
        """A path names a file of this machine, and a case may name code or a firm's address."""
        firms = self.loaded.firms if self.loaded else ()
        is_data = self.path is None and all(isinstance(firm, DescribedFirm) for firm in firms)
        return is_data and super().is_open_to(role, party)

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        state = workspace.state
        if state.plan is None:
            yield UpdatePlan()
        result = workspace.result()
        result = replace(result, inputs=result.inputs.model_copy(update={"case": workspace.case}))
        last = state.updates[0] if state.updates else None
        revised = (last.inputs if last else None) or workspace.inputs
        before = (last.filed if last else None) or revised.case
        source = self.path or self.loaded
        inputs = revised.model_copy(update={"case": before})
        if source:
            inputs = gather_inputs(source, None, workspace.config, live=result.live)[0]
            yield from map(Problem, inputs.warnings)
        filed = inputs.case
        left = {*(last.left if last else ()), *self._firms(self.without, filed, result.case)}
        left -= set(self._firms(self.rejoin, filed, result.case))
        case = merged(filed, before, result, left)
        changes = differences(result.case, case, result)
        offers = None if result.live else inputs.offers or revised.offers
        if source and not all(isinstance(firm, DescribedFirm) for firm in case.firms):
            changes.append("the firms that keep their own models are asked again")
        if not changes and filed == before and offers == revised.offers:
            return
        yield Updated(
            what=f"The case is revised: {'; '.join(changes) or 'nothing that is to come differs'}",
            inputs=inputs.model_copy(update={"case": case, "offers": offers}),
            records=_records(case, result, workspace),
            filed=None if filed == case else filed,
            left=tuple(sorted(left)),
        )
        yield from next_call_afresh(workspace.state)
        state = workspace.state
        quotes = (*state.admitted.values(), *state.held.values())
        unbooked = (bid for bid in quotes if not bid.conditions.booked)
        if useless := tuple(bid for bid in unbooked if not workspace.network.trades(bid)):
            yield Withdrawn(bids=useless)
        yield UpdatePlan()

    @staticmethod
    def _firms(names: Sequence[str], *cases: Case) -> Iterator[str]:
        known = {firm.id: firm.id for case in cases for firm in case.firms}
        for name in names:
            if (firm := one_named(name, known)) is None:
                raise InputError(f"The case has no firm {name!r}. {suggest(name, known)}")
            yield firm


def _records(case: Case, result: Result, workspace: Workspace) -> tuple[Record, ...]:
    """A card is read again only if it, or the places and days that it is read for, have changed."""
    known = result.record_by_id if case.region == result.case.region else {}
    same = {id for id in known if case.provider_by_id.get(id) == result.case.provider_by_id[id]}
    others = case.replace(providers=[each for each in case.providers if each.id not in same])
    read = read_records(others, result.settings.reader, workspace.config, workspace.on_reading)[0]
    records = {**known, **{record.id: record for record in read}}
    return tuple(records[provider.id] for provider in case.providers)
