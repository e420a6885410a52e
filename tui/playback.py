"""Moves through a run: a step, a round, at a steady pace, or to the end."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from time import monotonic
from typing import Literal

from textual.dom import DOMNode

from ..tools.state.events import Coordinated
from .background import Background
from .session import RunPath, Session
from .text import cause_of

PlayMode = Literal["step", "round", "play", "end"]

_REDRAW_SECONDS = 0.25


@dataclass
class Playback:
    """Moves through a run. Key presses queue up, so five quick presses take five steps.

    Args:
        owner: The screen whose workers it uses.
        session: The open runs.
        background: The thread in which they change.
        pace: The seconds between steps when a run plays.
        redraw: Brings the screen up to date.
    """

    owner: DOMNode
    session: Session
    background: Background
    pace: float
    redraw: Callable[[], None]
    mode: PlayMode | None = None
    failure: str | None = None
    _turn: asyncio.Lock = field(default_factory=asyncio.Lock)

    def start(self, mode: PlayMode, path: RunPath | None = None) -> None:
        async def play() -> None:
            async with self._turn:
                self.mode, self.failure = mode, None
                try:
                    await self._reporting(self._play(mode, path or self.session.current))
                finally:
                    self.mode = None
            self.redraw()

        self.owner.run_worker(play, group="play")  # pyright: ignore[reportArgumentType]

    def settle(self, path: RunPath, at: int) -> None:
        async def settle() -> None:
            await self._reporting(self.background.call(path.settle, at))
            self.redraw()

        self.owner.run_worker(settle, group="settle", exclusive=True)  # pyright: ignore[reportArgumentType]

    def stop(self) -> None:
        self.mode = None
        self.owner.workers.cancel_group(self.owner, "play")

    async def _play(self, mode: PlayMode, path: RunPath) -> None:
        if mode == "end":
            path.cursor = None
        drawn, stepped = monotonic(), False
        while True:
            if not path.replay():
                if not await self.background.call(path.run.step):
                    break
                stepped = True
            result = path.run.result(path.cursor)
            rounds, event = result.rounds, result.events[-1]
            new_plan = isinstance(event, Coordinated) and len(rounds) > 1
            if mode == "step" or (mode == "round" and new_plan):
                break
            if mode == "play" or monotonic() - drawn > _REDRAW_SECONDS:
                self.redraw()
                drawn = monotonic()
            if mode == "play" and result.status == "running":
                await asyncio.sleep(self.pace)
        if (stepped or mode == "end") and path.run.result().status != "running":
            self.mode = None
            self.redraw()
            await self.background.call(lambda: path.write_outputs(settle=True))

    async def _reporting(self, work: Awaitable[object]) -> None:
        """A failure ends the playback, not the app: the run is whole and can go on."""
        try:
            await work
        except Exception as error:
            self.failure = cause_of(error)
