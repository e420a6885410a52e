"""Clean-up for things that outlive the function that opens them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol


class Closable(Protocol):
    def close(self) -> None: ...


@contextmanager
def closed_on_failure(opened: Closable) -> Iterator[None]:
    try:
        yield
    except BaseException:
        opened.close()
        raise
