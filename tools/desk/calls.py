"""Whom to ring next, and how many."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from ...market.commodity import Commodity
from ...market.errors import InputError, suggest
from ...market.fields import Field
from ..policies.value.policy import choice_for
from ..state.events import Amended
from ..state.messages import Request
from ..state.settings import Settings
from ..state.state import State
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan
from .names import one_named

_CHOSEN = "You chose this provider."


class Call(Action):
    """Choose whom to ring next. One at a time, it takes the place of the open request."""

    verb = "call"

    provider: Annotated[
        str, Field("Provider", "The provider to ring next: an id, or part of a name.", name="call")
    ]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        state = workspace.snapshot()
        names = {provider.id: provider.name for provider in workspace.case.providers}
        provider = one_named(self.provider, names) or self.provider
        if provider == next(iter(state.requests), None):
            return
        request = state.requests.pop(provider, None)
        if state.settings.wave == 1:
            state.requests.clear()
        request = request or chosen_request(workspace, state, provider, None)
        yield amendment(state, state.settings, [request, *state.requests.values()])


class Budget(Action):
    """Change the budget from here on. A run that it had stopped can then go on."""

    verb = "budget"

    budget: Annotated[str, Field("Budget", "The most providers to contact, or none.")]

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        state = workspace.state
        yield from amended(state, state.settings.changed(budget=self.budget))


def next_call_afresh(state: State) -> Iterator[Amended]:
    """After news, the policy chooses its one open request again. A wave or a chosen call stays."""
    is_the_policys = any(request.reason != _CHOSEN for request in state.requests.values())
    if state.settings.wave == 1 and is_the_policys:
        yield amendment(state, state.settings, ())


def amended(state: State, settings: Settings) -> Iterator[Amended]:
    """The run goes on with these settings."""
    if settings is not state.settings and settings.as_json() != state.settings.as_json():
        yield amendment(state, settings, list(state.requests.values()))


def amendment(state: State, settings: Settings, requests: Sequence[Request]) -> Amended:
    """Open requests beyond a lowered budget are dropped."""
    before = state.settings.as_json()
    changed = tuple(key for key, value in settings.as_json().items() if value != before[key])
    room = None if settings.budget is None else max(settings.budget - state.calls, 0)
    return Amended(settings=settings, changed=changed, requests=tuple(requests[:room]))


def chosen_request(
    workspace: Workspace, state: State, provider: str, need: Commodity | None
) -> Request:
    """A contact that the user picks. By default it asks for the need that the card fits best."""
    directory = workspace.directory
    if provider not in directory.row:
        raise InputError(f"There is no provider {provider!r}. {suggest(provider, directory.ids)}")
    row = directory.row[provider]
    if provider in state.contacts:
        raise InputError(
            f"{provider} has been contacted. If you ring it again, just record what it says."
        )
    if not workspace.viewer.contactable[row]:
        raise InputError(f"{provider} is not to be contacted. Choose another provider.")
    if state.contacts_left == 0:
        raise InputError("The budget is used up at this point. Raise it first.")
    evidence = directory.evidence(row)
    # The policy knows best what to ask of this provider, and for how long.
    asks_policy = need is None and state.rounds and state.settings.policy == "value"
    if asks_policy and (choice := choice_for(workspace.viewer.view(state, []), provider)):
        return Request(**vars(replace(choice, reason=_CHOSEN)), evidence=evidence)
    if need is None:
        if not state.needs:
            raise InputError("There is no need to ask for at this point. Choose a later step.")
        # If its card fits nothing that is short, it is asked for all that it has.
        fits = {brief.commodity: _fit(workspace, row, brief.commodity) for brief in state.needs}
        need = max(fits, key=fits.__getitem__) if max(fits.values()) >= 0 else None
    elif need not in workspace.network.position:
        raise InputError(f"No firm in this pool trades {need}. Ask for something else.")
    return Request(provider=provider, need=need, reason=_CHOSEN, evidence=evidence)


def _fit(workspace: Workspace, row: int, need: Commodity) -> float:
    rows, scores = workspace.directory.candidates(need)
    return float(scores[rows == row].max(initial=-1.0))
