"""The terms of a quote. Each is one field here, and one constraint in `optim.model.quotes`."""

import math
from datetime import date, datetime
from typing import Annotated, Literal

from pydantic import PositiveInt

from .fields import Field, fields_of
from .model import Frozen, Positive

Period = Literal["day", "week", "month"]
DAYS_IN: dict[Period, int] = {"day": 1, "week": 7, "month": 30}
_ROUND_OFF = 1e-7


class StatedTerms(Frozen):
    """The conditions that a provider states. Quantities are in the quote's own units.

    Billing blocks run from the quote's first day. Each is billed whole, for the most units that
    are used on any of its days.
    """

    per: Annotated[
        Period,
        Field("Price per", "What the price buys: a day, a week or a month of 30 days.", "period"),
    ] = "day"
    block_days: Annotated[
        PositiveInt | None,
        Field(
            "Billed every",
            "The days that are billed together, used or not, if not the price's period.",
            "day count",
            aliases=("block", "billing block"),
            phrase="billed in blocks of {}",
        ),
    ] = None
    minimum: Annotated[
        Positive | None,
        Field(
            "Minimum",
            "The fewest units that are billed, if any are used.",
            "quantity",
            phrase="at least {}",
        ),
    ] = None
    lot: Annotated[
        Positive | None,
        Field(
            "Lot",
            "Units are billed in multiples of this, such as 26 for a truck.",
            "quantity",
            phrase="in lots of {}",
        ),
    ] = None
    move_fee: Annotated[
        Positive | None,
        Field(
            "Fee in and out",
            "Paid once on each unit that is moved in, for its way in and out.",
            "unit fee",
            phrase="{} a unit in and out",
        ),
    ] = None
    fixed_fee: Annotated[
        Positive | None,
        Field(
            "Fixed fee",
            "Paid once if any of the quote is used.",
            "fee",
            aliases=("setup fee",),
            phrase="a fixed fee of {}",
        ),
    ] = None
    expires: Annotated[
        datetime | None,
        Field(
            "Expires",
            "When the quote lapses, such as 17:00 or 14 Sep 5pm.",
            "deadline",
            phrase="valid until {}",
        ),
    ] = None


TERMS = fields_of(StatedTerms)


class Terms(StatedTerms):
    """The conditions of a quote, with what has been booked of it.

    Attributes:
        booked: The units that are paid for on each day, used or not. `Run.book` sets it.
        booked_for: The firms that pay for a booking that is not used, and their shares.
        delivered: The most units to be had on each day on which the provider falls short.
    """

    booked: tuple[tuple[date, float], ...] = ()
    booked_for: tuple[tuple[str, float], ...] = ()
    delivered: tuple[tuple[date, float], ...] = ()

    @property
    def block(self) -> int:
        """The days in a billing block."""
        return self.block_days or DAYS_IN[self.per]

    @property
    def need_choices(self) -> bool:
        """Whether a plan must make whole-number choices to honour them."""
        return bool(self.minimum or self.fixed_fee or self.lot)

    @property
    def are_plain(self) -> bool:
        """Whether each unit on each day simply costs the same."""
        varies = self.move_fee or self.block > 1 or self.booked or self.delivered
        return not (self.need_choices or varies)

    def billed(self, used: float) -> float:
        """The units that are billed in a block whose busiest day uses this many."""
        units = max(used, self.minimum or 0.0) if used > 0 else 0.0
        return self.lot * math.ceil(units / self.lot - _ROUND_OFF) if self.lot else units
