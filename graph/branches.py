"""New runs from an existing one: a fork of its history, and a re-plan on an updated case."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from datetime import date

from ..market.commodity import Commodity
from ..market.errors import InputError
from ..tools.desk.calls import amendment, chosen_request, next_call_afresh
from ..tools.desk.days import as_of
from ..tools.desk.revisions import carried_over, continued, with_towns_of
from ..tools.state.inputs import Inputs
from ..tools.steps.agent_tools import take_due_step
from ..tools.workspace import Workspace


def forked(
    old: Workspace,
    at: int | None,
    provider: str | None,
    need: Commodity | None,
    changes: Mapping[str, object],
    author: str,
) -> Workspace:
    """The first `at` events, then the changed settings and the chosen call."""
    now = old.state.settings
    settings = old.snapshot(at).settings.changed(**changes)
    fork = replace(
        old,
        given_network=None,
        given_policy=old.given_policy if settings.policy == now.policy else None,
        catalogue=old.catalogue if settings.reader == now.reader else None,
    )
    with ExitStack() as on_failure:
        on_failure.callback(fork.close)
        fork.follow(old.log[:at])
        change = amendment(fork.state, settings, ()).model_copy(update={"author": author})
        fork.add(change)
        fork.check(trust_policy="policy" in changes)
        fork.read_cards()
        if provider is not None:
            request = chosen_request(fork, fork.state, provider, need)
            fork.follow(old.log[:at])
            fork.add(change.model_copy(update={"requests": (request,)}))
        on_failure.pop_all()
    return fork


def replanned(old: Workspace, inputs: Inputs, today: date | None, author: str) -> Workspace:
    """The updated `inputs`, with all that the old run has learned."""
    if today and not old.state.coordinated:
        raise InputError("The run has changed since its last plan. Resume it, then re-plan.")
    commitments = as_of(old.result(), today)
    case = continued(with_towns_of(inputs.case, old), old.case, commitments.today)
    new = replace(
        old,
        inputs=inputs.model_copy(update={"case": case}),
        first_settings=old.state.settings,
        given_network=None,
        catalogue=None,
    )
    by_author = {"author": author}
    with ExitStack() as on_failure:
        on_failure.callback(new.close)
        take_due_step(new)  # The updated case without outside help is the new base for savings.
        for listed in old.state.listed.values():
            if listed.provider.id not in case.provider_by_id:
                new.add(listed)
        new.add(carried_over(old.state, new, commitments).model_copy(update=by_author))
        for event in next_call_afresh(new.state) if today else ():
            new.add(event.model_copy(update=by_author))
        on_failure.pop_all()
    return new
