"""A run's events as they are stored. The journal needs no more than this, and no event's model."""

from collections.abc import Sequence
from typing import Any

EventJson = dict[str, Any]
"""An event as plain JSON, with its time and its `number` in the run."""


def shared_length(some: Sequence[EventJson], others: Sequence[EventJson]) -> int:
    """How many events two histories of one run have in common. They part at most once."""
    length = min(len(some), len(others))
    while length and some[length - 1] != others[length - 1]:
        length -= 1
    return length
