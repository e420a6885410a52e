"""CVXPY, once a firm needs it. Spreadsheet firms never do, and it takes half a second to import."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = ["cp"]


class _ImportedOnUse:
    def __getattr__(self, name: str) -> Any:
        return getattr(import_module("cvxpy"), name)


if TYPE_CHECKING:
    import cvxpy as cp
else:
    cp = _ImportedOnUse()
