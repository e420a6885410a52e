"""The steps that look for outside capacity: brief, retrieve and engage."""

from typing import get_args

from ...market.errors import InputError, OpenpoolError
from ...market.tolerances import FLOAT_ERROR
from ..policies.base import Choice, View
from ..state.events import Briefed, Engaged, Retrieved, StopCause
from ..state.messages import Answer, Need, Request, bids_of
from ..state.state import State
from ..workspace import Workspace


def brief(workspace: Workspace) -> Briefed:
    """Turn the plan's gaps into needs, and stop if there is no cause or means to search.

    A need's urgency is equation 19 of the paper, and the stop for want of gaps is equation 25.
    """
    state = workspace.state
    network = workspace.network
    plan = workspace.viewer.plan_ahead(state)
    needs = [
        Need(commodity, gap, gap / recourse.sigma)
        for commodity, recourse, gap in zip(
            network.commodities, network.recourse, plan.search_gaps, strict=True
        )
        if gap > 0 and gap / recourse.sigma > FLOAT_ERROR
    ]
    needs.sort(key=lambda need: -need.urgency)
    stop = None if state.requests else _cause_to_stop(workspace, tuple(needs))
    return Briefed(needs=tuple(needs), stop=stop)


def retrieve(workspace: Workspace) -> Retrieved:
    """Let the policy choose the next wave of contacts from the index."""
    state = workspace.state
    if stop := _cause_to_stop(workspace, state.needs):
        return Retrieved(stop=stop)
    wave: list[Request] = []
    while len(wave) < state.settings.wave:
        request = next_request(workspace, state, wave)
        if not isinstance(request, Request):
            return Retrieved(requests=tuple(wave), stop=None if wave else request)
        wave.append(request)
    return Retrieved(requests=tuple(wave))


def next_request(
    workspace: Workspace, state: State, wave: list[Request]
) -> Request | StopCause | None:
    """The policy's choice after `wave`. None if the budget or the directory is used up."""
    view = workspace.viewer.view(state, wave)
    if view.contacts_left == 0 or not view.available.any():
        return None
    choice = _checked_choice(workspace, view)
    if not isinstance(choice, Choice):
        return choice
    evidence = view.directory.evidence(view.directory.row[choice.provider])
    return Request(**vars(choice), evidence=evidence)


def engage(workspace: Workspace, request: Request, answer: Answer | None = None) -> Engaged:
    """Turn what a provider quotes into bids. In a simulation, the desk gives the answer."""
    if answer is None:
        if workspace.desk is None:
            raise InputError("The case has no offers table, so give the provider's answer.")
        answer = workspace.desk.answer([request])
    bids = bids_of(answer, workspace.state.bids_from[answer.provider] + 1)
    return Engaged(request=request, answer=answer, bids=bids)


def _cause_to_stop(workspace: Workspace, needs: tuple[Need, ...]) -> StopCause | None:
    state = workspace.state
    no_gap = not needs or needs[0].urgency <= state.settings.min_gap
    cause: StopCause | None = None
    if state.ledger.is_past(workspace.case.region.days[-1]):
        return "response_over"
    if state.contacts_left == 0:
        cause = "budget_exhausted"
    elif not workspace.viewer.contactable.any():
        cause = "no_providers"
    elif not workspace.viewer.available(state).any():
        cause = "providers_exhausted"
    if no_gap and (workspace.policy.stops_without_gap or cause == "no_providers"):
        return "no_material_gap"
    return cause


def _checked_choice(workspace: Workspace, view: View) -> Choice | StopCause:
    """A researcher's policy gets a named error, and cannot break the run's rules."""
    name = type(workspace.policy).__name__
    try:
        choice = workspace.policy.choose(view)
    except Exception as error:
        raise OpenpoolError(
            f"The policy {name} failed ({type(error).__name__}: {error}). Correct its choose()."
        ) from error
    if not isinstance(choice, Choice):
        if choice in get_args(StopCause):
            return choice
        fault = f"returned {choice!r}. Return a Choice or one of {get_args(StopCause)}"
    elif (row := view.directory.row.get(choice.provider)) is None or not view.available[row]:
        fault = f"chose {choice.provider!r}, who is not available. Choose from view.available"
    elif choice.need is not None and choice.need not in view.position:
        fault = f"asked for {choice.need!r}. Choose from view.commodities"
    else:
        return choice
    raise OpenpoolError(f"The policy {name} {fault}.")
