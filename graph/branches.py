"""New runs from an existing one: a copy, and a fork of its history."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace

from ..market.commodity import Commodity
from ..tools.desk.calls import amendment, chosen_request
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


def copied(old: Workspace) -> Workspace:
    copy = replace(old, given_network=None)
    copy.follow(old.log)
    return copy
