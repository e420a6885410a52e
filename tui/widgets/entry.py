"""A line to type in that keeps keys in order, even when a slow link delivers them in a burst.

Textual queues a character with its widget but looks up a binding at once, so Enter could
overtake the last digit of a quantity. Here every editing key is looked up at once, and the app
waits for `caught_up` after each key.
"""

import asyncio
from contextlib import suppress
from dataclasses import replace
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.widgets import Input

from ..text import one_line, plain

_PATIENCE_SECONDS = 2
"""In case the widget is closed before it gets to the end of its queue."""


class Entry(Input):
    BINDINGS: ClassVar[list[BindingType]] = [
        replace(binding, priority=True) for binding in Binding.make_bindings(Input.BINDINGS)
    ]

    def __init__(self, value: str, hint: str) -> None:
        super().__init__(plain(value).plain, placeholder=one_line(hint).plain, compact=True)

    async def caught_up(self) -> None:
        reached = asyncio.Event()
        if self.call_later(reached.set):
            with suppress(TimeoutError):
                await asyncio.wait_for(reached.wait(), _PATIENCE_SECONDS)
