"""Moves through a run: a step, a round, at a steady pace, or to the end."""

import asyncio
from collections.abc import Awaitable, Callable
from time import monotonic
from typing import Literal

from textual.dom import DOMNode

from ..tools.events import Coordinated
from .background import Background
from .session import Branch, Session
from .text import cause_of

Gait = Literal["step", "round", "play", "end"]

_REDRAW_SECONDS = 0.25


class Walker:
    """Key presses queue up, so that five quick presses take five steps. `halt` drops them."""

    def __init__(
        self,
        owner: DOMNode,
        session: Session,
        background: Background,
        pace: float,
        redraw: Callable[[], None],
    ) -> None:
        self.gait: Gait | None = None
        self.failure: str | None = None
        self._owner = owner
        self._session = session
        self._background = background
        self._pace = pace
        self._redraw = redraw
        self._turn = asyncio.Lock()

    def walk(self, gait: Gait, branch: Branch | None = None) -> None:
        async def walk() -> None:
            async with self._turn:
                self.gait, self.failure = gait, None
                try:
                    await self._reporting(self._walk(gait, branch or self._session.current))
                finally:
                    self.gait = None
            self._redraw()

        self._owner.run_worker(walk, group="walk")  # pyright: ignore[reportArgumentType]

    def settle(self, branch: Branch, at: int) -> None:
        async def settle() -> None:
            await self._reporting(self._background.call(branch.settle, at))
            self._redraw()

        self._owner.run_worker(settle, group="settle", exclusive=True)  # pyright: ignore[reportArgumentType]

    def halt(self) -> None:
        self.gait = None
        self._owner.workers.cancel_group(self._owner, "walk")

    async def _walk(self, gait: Gait, branch: Branch) -> None:
        if gait == "end":
            branch.cursor = None
        drawn, stepped = monotonic(), False
        while True:
            if not branch.replay():
                if not await self._background.call(branch.run.step):
                    break
                stepped = True
            result = branch.run.result(branch.cursor)
            rounds, event = result.progress.rounds, result.progress.events[-1]
            new_plan = isinstance(event, Coordinated) and len(rounds) > 1
            if gait == "step" or (gait == "round" and new_plan):
                break
            if gait == "play" or monotonic() - drawn > _REDRAW_SECONDS:
                self._redraw()
                drawn = monotonic()
            if gait == "play" and result.status == "running":
                await asyncio.sleep(self._pace)
        if (stepped or gait == "end") and branch.run.result().status != "running":
            self.gait = None
            self._redraw()
            await self._background.call(lambda: branch.write_outputs(settle=True))

    async def _reporting(self, work: Awaitable[object]) -> None:
        """A failure ends the walk but not the app: the journal is whole, so the run can go on."""
        try:
            await work
        except Exception as error:
            self.failure = cause_of(error)
