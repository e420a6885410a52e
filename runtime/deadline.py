"""A limit on the whole of a wait.

An HTTP client's own time-out holds for each read, so a server that trickles bytes never meets it.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

Value = TypeVar("Value")


def within(seconds: float, call: Callable[[], Value]) -> Value:
    """What `call` returns or raises, or TimeoutError if it takes longer than `seconds`.

    A late call is left to itself, in a thread that does not keep the program from ending.
    """
    outcome: Future[Value] = Future()

    def work() -> None:
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return outcome.result(seconds)
