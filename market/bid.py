"""Outside capacity: what a provider offers, and on which terms."""

from datetime import date, timedelta
from typing import Self

from pydantic import model_validator

from .commodity import Commodity
from .model import Frozen, Name, NonNegative, Positive
from .region import Cell
from .terms import DAYS_IN, Terms
from .tolerances import FLOAT_ERROR, ROUND_OFF


class Offer(Frozen):
    """Capacity of one family, place and class that a provider can supply, on one day or many.

    Attributes:
        provider: The provider's id.
        commodity: What is supplied, on the offer's first day.
        unit_price: The price of one unit for a day, or for the period in `terms.per`.
        quantity: The most units that may be used on any day.
        unit_yield: The capacity that one unit gives.
        later_days: The offer's other days, in order. They may lie outside the case.
        open_ended: Whether it has no last day, and so grows with the case.
        site: The provider's own place, if `commodity.location` is none of the case's cells.
        terms: Its conditions, if it has any.
    """

    provider: Name
    commodity: Commodity
    unit_price: NonNegative
    quantity: Positive
    unit_yield: Positive = 1.0
    later_days: tuple[date, ...] = ()
    open_ended: bool = False
    site: Cell | None = None
    terms: Terms | None = None

    @model_validator(mode="after")
    def _can_be_taken(self) -> Self:
        if self.later_days and list(self.days) != sorted(set(self.days)):
            raise ValueError("later_days must follow the commodity's day, in order")
        # A saved run may hold such a bid, and must still open. No plan will use it.
        least = self.conditions.billed(ROUND_OFF * self.quantity)
        if least > self.quantity * (1 + FLOAT_ERROR) and not isinstance(self, Bid):
            raise ValueError(
                "its minimum or its lot is more than its quantity, so none of it could be "
                "taken. Correct one of them"
            )
        return self

    @property
    def days(self) -> tuple[date, ...]:
        """Every day of the offer."""
        return self.commodity.day, *self.later_days

    @property
    def commodities(self) -> list[Commodity]:
        """What is supplied on each of its days."""
        return [self.commodity, *(self.commodity._replace(day=day) for day in self.later_days)]

    @property
    def conditions(self) -> Terms:
        """Its terms, or the terms that ask for nothing."""
        return self.terms or _NO_TERMS

    @property
    def daily_price(self) -> float:
        """The price of one unit for one day."""
        return self.unit_price / DAYS_IN[self.conditions.per]

    @property
    def usable(self) -> float:
        """The most units that can be used, which is less than the quantity if lots do not fit."""
        lot = self.conditions.lot
        return self.quantity // lot * lot if lot else self.quantity

    def reduced_cost(self, price: float) -> float:
        """Equation 21: negative when a unit for a day costs less than it is worth at `price`."""
        return self.daily_price - price * self.unit_yield

    def block_of(self, day: date) -> int:
        """The number of the billing block in which a day lies."""
        return (day - self.commodity.day).days // self.conditions.block

    def end_of_block(self, day: date) -> date:
        """The last day of the billing block in which a day lies."""
        days = (self.block_of(day) + 1) * self.conditions.block
        return self.commodity.day + timedelta(days - 1)

    def until(self, last: date) -> Self:
        """The same offer until `last`. Weekdays that it has always skipped stay out."""
        first, end = self.days[0], self.days[-1]
        spanned = {(first + timedelta(n)).weekday() for n in range((end - first).days)}
        skipped = spanned - {day.weekday() for day in self.days}
        after = (end + timedelta(n + 1) for n in range((last - end).days))
        more = (day for day in after if day.weekday() not in skipped)
        return self.model_copy(update={"later_days": (*self.later_days, *more)})


class Bid(Offer):
    """An offer that a provider has quoted.

    Attributes:
        id: Unique in a run.
        fee_group: Bids with the same group pay their fixed fee once between them. They come
            from one answer whose terms cover several offers.
    """

    id: Name
    fee_group: Name | None = None


_NO_TERMS = Terms()
