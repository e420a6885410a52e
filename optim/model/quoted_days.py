"""What the terms of quotes are written in. Every vector has an entry for each day of each quote."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from ...market.bid import Bid
from ...market.region import Region
from ..agent import Indices, Marks, Vector
from ..solvers.program import Program
from .days import Timeline
from .expressions import ABSENT, Constraint, Expression, Figures, Variables, numbered
from .model import Model


def longer_stays(bid: Bid, region: Region) -> dict[date, int]:
    """The days after which the case skips some, each with the days that goods are billed for.

    Goods that are there on a Friday stay until Monday, or for as long as the quote runs.
    """
    if not (region.vocabulary.family(bid.commodity.family).per_truck or bid.conditions.move_fee):
        return {}
    days = bid.days
    stays = {
        day: (min(following, days[-1] + timedelta(1)) - day).days
        for following, day in region.day_before.items()
        if (following - day).days > 1 and day in days
    }
    return {day: count for day, count in stays.items() if count > 1}


class QuotedDays:
    """Some quotes, day by day, and the model that their terms are added to.

    A *span* is a set of entries that share a variable, such as a billing block. `days`, `blocks`,
    `quotes` and `answers` each give the number of every entry's span.

    Args:
        bids: The quotes. Those that share a fee must be together.
        days: The days of each, in order.
        most: The most capacity that each will give on a day.
        region: The case's days.
        today: The first day that is still open, if any is past.
        used: The capacity that was given on past days, by quote and day.

    Attributes:
        entries: The quote and the day of each entry.
        given: The capacity that is given, which is units × yield.
        billed: The units that are billed in the entry's block. The rent sets it.
        is_open: Whether the entry's block is used at all, where a minimum needs to know.
        rent: What the price comes to. A block's rent is on its first entry.
        choices: The variables that must be whole numbers.
        charges: Each kind of cost, with its amounts.
    """

    def __init__(
        self,
        bids: Sequence[Bid],
        days: Sequence[Sequence[date]],
        most: Sequence[float],
        region: Region,
        today: date | None = None,
        used: Mapping[tuple[str, date], float] | None = None,
    ) -> None:
        self.bids = bids
        self.region = region
        self.today = today or region.days[0]
        self.entries = [(bid, day) for bid, own in zip(bids, days, strict=True) for day in own]
        self.days: Indices = np.arange(len(self.entries))
        self.quotes: Indices = np.arange(len(bids)).repeat([len(own) for own in days])
        self.most: Vector = np.array(most, dtype=float)[self.quotes]
        self.unit_yield = self.of(lambda bid: bid.unit_yield)
        self.is_past = np.array([day < self.today for _, day in self.entries], dtype=bool)
        self.used = np.array([(used or {}).get((bid.id, day), 0.0) for bid, day in self.entries])
        self.model = Model(Program.empty())
        self.given = self.model.variables("given", len(self.entries))
        self.is_open = Variables(np.full(len(self.entries), ABSENT))
        self.billed: Expression = self.is_open
        self.rent: Expression = self.is_open
        self.choices: list[int] = []
        self.charges: list[tuple[str, Expression]] = []
        self._column_entries = [(self.given.columns, self.quotes.searchsorted(self.quotes))]
        self._row_entries: list[tuple[Indices, Indices]] = []

    @cached_property
    def delivered(self) -> Vector:
        """The most units to be had, on the days on which the provider falls short."""
        short = {(b.id, day): units for b in self.bids for day, units in b.conditions.delivered}
        return np.array([short.get((bid.id, day), np.inf) for bid, day in self.entries])

    @cached_property
    def available(self) -> Vector:
        """As `delivered`, and also on the days from which the pool has released the quote."""
        caps = {(b.id, day): units for b in self.bids for day, units in b.conditions.capped}
        capped = [caps.get((bid.id, day), np.inf) for bid, day in self.entries]
        return np.minimum(self.delivered, capped)

    @cached_property
    def is_short(self) -> Marks:
        return np.isfinite(self.delivered)

    @cached_property
    def blocks(self) -> Indices:
        """A day that falls short is a block of its own."""
        entries = zip(self.entries, self.is_short.tolist(), strict=True)
        return numbered(
            (bid.id, day if short else bid.block_of(day)) for (bid, day), short in entries
        )

    @cached_property
    def stay_days(self) -> Vector:
        """How many days an entry stands for."""
        longer = {bid.id: longer_stays(bid, self.region) for bid in self.bids}
        return np.array([longer[bid.id].get(day, 1) for bid, day in self.entries], dtype=float)

    @cached_property
    def block_days(self) -> Vector:
        """How many days the entry's block is billed for."""
        short = Counter(
            (bid.id, bid.block_of(day)) for bid in self.bids for day, _ in bid.conditions.delivered
        )
        block = self.of(lambda bid: bid.conditions.block)
        whole = np.where(block == 1, self.stay_days, block)
        if not short:
            return whole
        fewer = np.array([short[bid.id, bid.block_of(day)] for bid, day in self.entries])
        return np.where(self.is_short, self.stay_days, whole - fewer)

    @cached_property
    def answers(self) -> Indices:
        """The quotes of one answer pay its fee once between them."""
        return numbered(bid.fee_group or bid.id for bid in self.bids)[self.quotes]

    @cached_property
    def booked(self) -> Vector:
        """The units that a booking pays for in the entry's block, used or not."""
        floors: dict[tuple[str, int], float] = {}
        for bid in self.bids:
            for day, units in bid.conditions.booked:
                block = bid.id, bid.block_of(day)
                floors[block] = max(bid.conditions.billed(units), floors.get(block, 0.0))
        if not floors:
            return np.zeros(len(self.entries))
        own_day = {(b.id, day): units for b in self.bids for day, units in b.conditions.booked}
        on_the_day = np.array([own_day.get((bid.id, day), 0.0) for bid, day in self.entries])
        in_block = np.array([floors.get((b.id, b.block_of(day)), 0.0) for b, day in self.entries])
        return np.where(self.is_short, np.minimum(on_the_day, self.delivered), in_block)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(((bid.id, day) for bid, day in self.entries), self.region.day_before)

    def of(self, figure: Callable[[Bid], float | None]) -> Vector:
        """A figure of each quote, on all its days. None counts as 0."""
        return np.array([figure(bid) or 0.0 for bid in self.bids], dtype=float)[self.quotes]

    def first_days(self, spans: Indices, where: Marks) -> Marks:
        """Of the marked entries, the first in each span."""
        first = np.zeros(len(spans), dtype=bool)
        first[self.days[where][np.unique(spans[where], return_index=True)[1]]] = True
        return first

    def variables(
        self, name: str, *, per: Indices, where: Marks, upper: Figures = np.inf
    ) -> Variables:
        """One variable for each span, which stands in all its marked entries."""
        _, first, span = np.unique(per[where], return_index=True, return_inverse=True)
        limits = (np.zeros(len(per)) + upper)[where][first]
        columns = np.full(len(per), ABSENT)
        own = self.model.variables(name, len(first), upper=limits).columns
        columns[where] = own[span]
        self._column_entries.append((own, self.days[where][first]))
        return Variables(columns)

    def switches(self, name: str, *, per: Indices, where: Marks) -> Variables:
        """As `variables`, but each is 0 or 1."""
        switches = self.variables(name, per=per, where=where, upper=1.0)
        self.make_whole(switches[where])
        return switches

    def total(self, amounts: Expression, *, per: Indices) -> Expression:
        """The sum over each span, on its first entry."""
        _, first, span = np.unique(per, return_index=True, return_inverse=True)
        return amounts.summed_by(first[span], len(per))

    def make_whole(self, variables: Variables) -> None:
        self.choices += np.unique(variables.columns).tolist()

    def require(self, constraint: Constraint, *, name: str, where: Marks) -> None:
        """Adds an inequality for each marked entry."""
        self.model.require(constraint, name=name, where=where)
        self._row_entries.append((self.model.rows[name], self.days[where]))

    def charge(self, kind: str, amounts: Expression) -> None:
        """Adds to the cost of the plan, and so to the bill of each entry's quote on its day."""
        self.model.charge(amounts)
        self.charges.append((kind, amounts))

    def places(self) -> tuple[Indices, Indices]:
        """A new number for each column and each row, by which each block's stand together.

        Which of several equal plans or prices a solver finds depends on this order.
        """

        def by_block(count: int, owners: list[tuple[Indices, Indices]]) -> Indices:
            block = np.full(count, len(self.entries))
            for numbers, entries in owners:
                block[numbers] = self.blocks[entries]
            return block.argsort(kind="stable").argsort()

        program = self.model.program
        columns = by_block(len(program.c), self._column_entries)
        return columns, by_block(program.height, self._row_entries)
