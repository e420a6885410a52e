"""Further requests while others are open, so that a silent provider holds up nobody."""

from collections.abc import Iterator

from ...market.errors import InputError
from ...market.provider import OfferKey
from ..state.messages import Need, Request
from ..state.state import State
from ..steps.search import next_request
from ..workspace import Workspace
from .action import Action, Decision, UpdatePlan
from .calls import amendment, chosen_request

_REGISTERED = "It has registered just what is short."


class AskMore(Action):
    """Name one more provider to ring, as if those who have been asked will not answer."""

    verb = "ask_more"

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        state = workspace.state
        request = next_request(workspace, state, []) if state.needs else None
        if not isinstance(request, Request):
            raise InputError(
                "Nobody else is worth a call within the budget. Raise it, or choose a provider."
            )
        yield amendment(state, state.settings, [*state.requests.values(), request])


class KeepAsking(Action):
    """Fill the wave up again, and ask whoever has registered just what is short."""

    verb = "keep_asking"
    who = ()

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        yield UpdatePlan()
        state = workspace.snapshot()
        for id in _registered_for_a_need(workspace, state):
            if state.contacts_left != 0:
                request = chosen_request(workspace, state, id, None)
                state.requests[id] = request.model_copy(update={"reason": _REGISTERED})
        wave = list(state.requests.values())
        state.requests.clear()
        while state.needs and 0 < len(wave) < state.settings.wave:
            request = next_request(workspace, state, wave)
            if not isinstance(request, Request):
                break
            wave.append(request)
        if len(wave) > len(workspace.state.requests):
            yield amendment(state, state.settings, wave)


def _registered_for_a_need(workspace: Workspace, state: State) -> list[str]:
    """Those who have registered during the run, and have not been asked."""
    listed = (workspace.case.provider_by_id[id] for id in state.listed)
    return [
        provider.id
        for provider in listed
        if not (provider.do_not_contact or state.request_to(provider.id))
        if any(_meets(key, need) for key in provider.registration or () for need in state.needs)
    ]


def _meets(key: OfferKey, need: Need) -> bool:
    return all(value in (None, getattr(need.commodity, part)) for part, value in key)
