"""Taking back what was recorded."""

from collections.abc import Iterator
from typing import Annotated

from ...market.errors import InputError
from ...market.fields import Field
from ..workspace import Workspace
from .action import Action, Decision, GoBack
from .calls import amended


class Undo(Action):
    """Take back a person's last answer or other decision, and all that followed from it."""

    verb = "undo"

    undo: Annotated[
        bool, Field("Undo", "Take back the last thing that was recorded.", "switch")
    ] = True

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        result = workspace.result()
        if not result.live or result.last_decision is None:
            raise InputError("There is no answer to undo in this run. Fork it, or correct one.")
        settings = result.settings
        yield GoBack(result.last_decision)
        yield from amended(workspace.state, settings)
