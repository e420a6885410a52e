"""Carries out a person's action. `Run.apply` and the graph's nodes both come through here."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from uuid import uuid4

from ..market.errors import InputError, OpenpoolError, Problem
from ..tools.desk.action import Action, GoBack, UpdatePlan
from ..tools.desk.actions import action_of
from ..tools.desk.endings import expiry
from ..tools.state.events import Event
from ..tools.workspace import Workspace


class Receipt(NamedTuple):
    """What an action did.

    Attributes:
        recorded: Its events. There are none if all of it had been recorded already.
        undone: The events that it took back.
        warnings: What the person should check.
    """

    recorded: list[Event]
    undone: list[Event]
    warnings: list[Problem]


def carry_out(action: Action | Mapping[str, Any], workspace: Workspace, author: str) -> Receipt:
    """Changes the run in memory. After a failure, the caller puts the earlier events back."""
    receipt = Receipt([], [], [])
    key = action.key if isinstance(action, Action) else action.get("key")
    if isinstance(key, str) and key in workspace.state.keys:
        return receipt
    if not isinstance(action, Action):
        action = action_of(action, workspace.result())
    action = action.model_copy(update={"author": action.author or author})
    stamp = {"author": action.author, "key": action.key or uuid4().hex}
    drop_expired(workspace)
    for decision in action.decide(workspace):
        match decision:
            case UpdatePlan():
                update_plan(workspace, decision.refusal)
            case GoBack():
                receipt.undone.extend(decision.undone)
                workspace.follow(workspace.log[: decision.events])
                for event in decision.kept:
                    workspace.add(event)
            case Problem():
                receipt.warnings.append(decision)
            case _:
                receipt.recorded.append(decision.model_copy(update=stamp))
                workspace.add(receipt.recorded[-1])
    drop_expired(workspace)
    return receipt


def drop_expired(workspace: Workspace) -> None:
    """Steps do not look at the clock, so that a replay takes the same path. This does."""
    if event := expiry(workspace.result()):
        workspace.add(event)


def update_plan(workspace: Workspace, refusal: str = "") -> None:
    """Takes the steps after which the plan has seen every change."""
    try:
        while not workspace.state.has_current_plan:
            from ..tools.steps.agent_tools import take_due_step  # It is slow to import.

            take_due_step(workspace)
    except OpenpoolError as error:
        if refusal:
            raise InputError(f"{refusal} {error}") from None
        raise
