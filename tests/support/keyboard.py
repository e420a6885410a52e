"""Drives the terminal app as a user does: by its keys, reading what is on its screen."""

import asyncio
import shutil
from contextlib import asynccontextmanager, suppress
from functools import partial, wraps

from data import CASES
from internal.cli import open_session
from internal.tui import OpenpoolApp
from textual.events import Key
from textual.keys import _character_to_key
from textual.worker import WorkerCancelled

TWO_FIRMS = CASES / "two-firms"
"""By hand: the pool alone costs 940, and 500 with 20 units at 8. A unit is worth 30 at first."""
QUIET_PASSES = 5


def in_event_loop(test):
    @wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


def without_offers(case, folder):
    return shutil.copytree(case, folder / "live-case", ignore=shutil.ignore_patterns("offers.csv"))


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def result(self):
        return self.app.session.current.run.result()

    @property
    def lines(self):
        strips = self.app.screen._compositor.render_strips()
        return [strip.text.replace("\u00a0", " ") for strip in strips]

    @property
    def screen(self):
        """All of the screen as one line, so that a wrapped sentence can be found."""
        return " ".join(" ".join(self.lines).replace("│", " ").split())

    async def press(self, *keys):
        """Presses each key once the work of the one before is done."""
        for key in keys:
            await self.burst(key)

    async def type(self, text):
        await self.burst(*text)

    async def burst(self, *keys):
        """The keys arrive together, as they do when pasted or sent over a slow link."""
        for key in keys:
            character = key if len(key) == 1 else None
            self.app.post_message(Key(_character_to_key(key) if character else key, character))
        handled = asyncio.Event()
        self.app.call_later(handled.set)
        await handled.wait()
        await self.wait()

    async def fill(self, **values):
        """Moves to each field of the open form with the arrow keys, and types or chooses."""
        for key, value in values.items():
            control = self.app.screen.fields[key].control
            chain = self.app.screen.focus_chain
            if (below := chain.index(control) - chain.index(self.app.focused)) > 0:
                await self.burst(*["down"] * below)  # Drawing after each key would be slow.
            await self._press_until("down", lambda control=control: self.app.focused is control)
            if hasattr(control, "placeholder"):
                await self.burst("end", "ctrl+u", *value)
            else:
                await self._press_until("right", lambda c=control, v=value: c.value == v)

    async def submit(self, **values):
        await self.fill(**values)
        await self.press("enter")

    async def wait(self):
        """A key's effects pass through several queues, so one quiet moment proves nothing."""
        quiet = 0
        while quiet < QUIET_PASSES:
            screens = self.app.screen_stack
            await self.pilot.pause(0)
            working = [worker for worker in self.app.workers if not worker.is_finished]
            nodes = [self.app, *(n for s in screens for n in s.walk_children(with_self=True))]
            queued = any(node.message_queue_size for node in nodes)
            quiet = 0 if working or queued or screens != self.app.screen_stack else quiet + 1
            if working:
                with suppress(WorkerCancelled):
                    await working[0].wait()

    async def _press_until(self, key, reached):
        for _ in range(20):
            if reached():
                return
            await self.burst(key)
        raise AssertionError(f"{key} never got there:\n" + "\n".join(self.lines))


@asynccontextmanager
async def using(path=None, size=(80, 24), opener=None, **flags):
    app = OpenpoolApp(opener or partial(open_session, path=path, **flags), pace=0)
    async with app.run_test(size=size, notifications=True) as pilot:
        user = User(pilot)
        await user.wait()
        if app.failure:
            raise app.failure
        yield user
    app.release()
