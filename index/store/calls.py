"""A call to a Chroma collection as plain data, which can go to another process."""

from typing import Any, NamedTuple

STORE_FORMAT = 1


class Call(NamedTuple):
    """A method of the collection of this name, which is made if there is none."""

    collection: str
    method: str
    keywords: dict[str, Any]


class Outcome(NamedTuple):
    """The collection's format, and the method's result. It is called only on `STORE_FORMAT`."""

    format: object
    result: Any


def first_of(error: BaseException) -> BaseException:
    """The first error of a chain. Chroma's clean-up raises errors of its own."""
    while error.__context__:
        error = error.__context__
    return error
