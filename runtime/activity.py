"""What the program is busy with, for a front end that wants to show it. By default none does."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0
"""Work that takes less than this is never mentioned."""
LONGEST_SILENCE = 10.0

_listeners: list[Callable[[str], None]] = []
_under_way: list["Activity"] = []


class Activity:
    """Some work that may take long. Use it as a context manager, and keep `detail` up to date."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.detail = ""
        self.started = time.monotonic()
        self.due = self.started + QUIET_SECONDS

    def __enter__(self) -> "Activity":
        _under_way.append(self)
        return self

    def __exit__(self, *_: object) -> None:
        _under_way.remove(self)


def announce(text: str) -> None:
    """Tells the user something at once, if anyone is showing activity."""
    for listener in list(_listeners):
        listener(text)


@contextmanager
def showing_activity(show: Callable[[str], None]) -> Iterator[None]:
    """Passes `show` each announcement, and now and then a line about the innermost long work."""
    ended = threading.Event()

    def watch() -> None:
        while not ended.wait(QUIET_SECONDS / 8):
            now = time.monotonic()
            under_way = list(_under_way)
            if late := [activity for activity in under_way if activity.due <= now]:
                seconds = now - late[-1].started
                detail = late[-1].detail and f": {late[-1].detail}"
                show(f"{late[-1].name}{detail} ({seconds:.0f} s)")
                for activity in under_way:
                    activity.due = now + min(seconds, LONGEST_SILENCE)

    _listeners.append(show)
    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
        _listeners.remove(show)
