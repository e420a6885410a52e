"""From one day to the next: what is held, and so what is moved in and moved out."""

from collections.abc import Hashable, Iterable, Mapping
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from ..agent import Marks, Vector
from ..solvers.program import Program
from .expressions import ABSENT, Expression, Variables
from .model import Model


class Moves(NamedTuple):
    """For each entry of a `Timeline`: held − held yesterday = moved_in − moved_out."""

    moved_in: Vector
    moved_out: Vector


class Timeline:
    """Links each entry of a vector to that of the same stay on the day before.

    Args:
        entries: Each entry's stay, which is whatever is the same on all its days, and its day.
        day_before: For each day but the first, the one before it.
        stock: What stays held on days that have no entry, because they are past.

    Attributes:
        goes_on: Marks the entries that have one before them.
        opening: What each of the others starts from.
    """

    def __init__(
        self,
        entries: Iterable[tuple[Hashable, date]],
        day_before: Mapping[date, date],
        stock: Mapping[Any, float] | None = None,
    ) -> None:
        entries = list(entries)
        position = {entry: n for n, entry in enumerate(entries)}
        yesterdays = [(stay, day_before.get(day, date.min)) for stay, day in entries]
        self._earlier = np.array([position.get(key, ABSENT) for key in yesterdays], dtype=np.intp)
        self.goes_on = self._earlier != ABSENT
        self.opening = np.zeros(len(entries))
        if stock:
            self.opening[:] = [stock.get(key, 0.0) for key in yesterdays]

    @property
    def ends(self) -> Marks:
        """Marks the entries that have none after them."""
        return ~np.isin(np.arange(len(self._earlier)), self._earlier)

    def change(self, held: Variables) -> Expression:
        """What is held, less what was held on the day before. The `opening` is not taken off."""
        return held - Variables(np.where(self.goes_on, held.columns[self._earlier], ABSENT))

    def moved_in(self, model: Model[Program], held: Variables, where: Marks) -> Variables:
        """At least the rise in what is held. Only the marked entries may be relied on.

        On the first day of a stay all is moved in, so that day needs no variable of its own.
        """
        linked = where & (self.goes_on | (self.opening > 0))
        columns = held.columns.copy()
        columns[linked] = model.variables("moved in", int(linked.sum())).columns
        moved_in = Variables(columns)
        model.require(self.change(held) - moved_in <= self.opening, name="move in", where=linked)
        return moved_in

    def moves(self, held: Iterable[float]) -> Moves:
        """The moves of a finished plan."""
        amounts = np.fromiter(held, float)
        change = self.change(Variables(np.arange(len(amounts)))).at(amounts) - self.opening
        return Moves(np.maximum(change, 0.0), np.maximum(-change, 0.0))
