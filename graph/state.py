"""The graph's input and state. All of it is plain JSON, so any checkpointer can hold it."""

from collections.abc import Sequence
from typing import Annotated, Any

from langgraph.channels import DeltaChannel
from typing_extensions import TypedDict

from ..tools.state.log import EventJson
from ..tools.state.settings import Settings

SETTINGS = {field.alias or name: field.annotation for name, field in Settings.model_fields.items()}
"""The keys of `[run]`, with their types."""

FIGURES = {
    "status": str,
    "next_step": str | None,
    "stop_cause": str | None,
    "fixed_cost": float | None,
    "final_cost": float | None,
    "saving": float | None,
    "net_saving": float | None,
    "contacts": int,
    "quotes": int,
    "admitted": list[str],
}
"""The attributes of `Result` that the state keeps up to date, with their types."""

_SNAPSHOT_EVERY = 5000


def _joined(events: list[EventJson], writes: Sequence[list[EventJson]]) -> list[EventJson]:
    """Each event goes to the place that its number gives, so writing it twice is harmless.

    A bare number, with no event, ends the run there.
    """
    events = list(events)
    for new in filter(None, writes):
        events[new[0]["number"] :] = [event for event in new if "kind" in event]
    return events


def _latest(earlier: dict[str, Any], writes: Sequence[dict[str, Any]]) -> dict[str, Any]:
    return writes[-1]


# With these channels a checkpoint stores what a step added, and not the whole run again.
_RUN = {
    "inputs": Annotated[dict, DeltaChannel(_latest, snapshot_frequency=_SNAPSHOT_EVERY)],
    "events": Annotated[list, DeltaChannel(_joined, snapshot_frequency=_SNAPSHOT_EVERY)],
}
_OWN = {"case": str, "config_file": str, "allow_python": bool, "live": bool, "actions": list[dict]}
_INPUT = {**_OWN, **SETTINGS, **_RUN}

_typed_dict: Any = TypedDict  # The keys come from `Settings`, which a type checker cannot follow.
RunInput = _typed_dict("RunInput", _INPUT, total=False)
RunState = _typed_dict("RunState", _INPUT | FIGURES, total=False)
