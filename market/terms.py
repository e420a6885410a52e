"""The terms of a quote. Each is one field here, and one function in `optim.model.terms`."""

import math
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import NonNegativeInt, PositiveInt

from .fields import Field, Kind, fields_of
from .model import Frozen, Name, Positive
from .tolerances import DUST

Period = Literal["day", "week", "month"]
DAYS_IN: dict[Period, int] = {"day": 1, "week": 7, "month": 30}
RENT = "use"
"""The kind of cost that a quote's price makes. Any other is named for its term."""


@dataclass(frozen=True)
class Effect:
    """Marks a term that changes what a plan may do, or what it costs.

    Attributes:
        noun: Its name in a verdict: "Without its lot size it would save…".
        needs_choices: Whether it needs whole-number variables.
        on_bill: What follows its amount in a bill, if not "for" and its noun.
    """

    noun: str
    needs_choices: bool = False
    on_bill: str = ""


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
        Effect("minimum", needs_choices=True),
    ] = None
    minimum_charge: Annotated[
        Positive | None,
        Field(
            "Minimum charge",
            "The least money that is billed for a billing period, if any is used in it.",
            "fee",
            aliases=("min charge",),
            phrase="at least {} for each period that is billed",
        ),
        Effect("minimum charge", needs_choices=True, on_bill="to reach the minimum charge"),
    ] = None
    lot: Annotated[
        Positive | None,
        Field(
            "Lot",
            "Units are billed in multiples of this, such as 26 for a truck.",
            "quantity",
            phrase="in lots of {}",
        ),
        Effect("lot size", needs_choices=True),
    ] = None
    move_fee: Annotated[
        Positive | None,
        Field(
            "Fee in and out",
            "Paid once on each unit that is moved in, for its way in and out.",
            "unit fee",
            phrase="{} a unit in and out",
        ),
        Effect("moves"),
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
        Effect("fixed fee", needs_choices=True, on_bill="fee"),
    ] = None
    move_limit: Annotated[
        Positive | None,
        Field(
            "Most a day",
            "The most units that can go in, or come out, on one day.",
            "quantity",
            phrase="at most {} in or out a day",
        ),
        Effect("limit on moves"),
    ] = None
    notice_days: Annotated[
        NonNegativeInt | None,
        Field(
            "Notice",
            "The days from the booking to the earliest start.",
            "day count",
            aliases=("notice", "lead time"),
            phrase="{} of notice",
        ),
        Effect("notice"),
    ] = None
    group: Annotated[
        Name | None,
        Field(
            "One of",
            "Give quotes the same word here if only one of them can be taken, as with price bands.",
            phrase="one of the group {}",
        ),
        Effect("alternatives", needs_choices=True),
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
EFFECTS = {
    term: mark
    for term in TERMS
    for mark in StatedTerms.model_fields[term].metadata
    if isinstance(mark, Effect)
}
_NEED_CHOICES = [term for term, effect in EFFECTS.items() if effect.needs_choices]


class Terms(StatedTerms):
    """The conditions of a quote, with what the ledger says of it.

    Attributes:
        booked: The units that are paid for on each day, used or not.
        booked_for: The firms that pay for a booking that is not used, and their shares.
        delivered: The most units to be had on each day on which the provider falls short. Such a
            day is billed by itself, with no minimum and no lots.
        capped: The most units that the pool will use on each day, whatever it pays for.
    """

    booked: tuple[tuple[date, float], ...] = ()
    booked_for: tuple[tuple[str, float], ...] = ()
    delivered: tuple[tuple[date, float], ...] = ()
    capped: tuple[tuple[date, float], ...] = ()

    @property
    def block(self) -> int:
        """The days in a billing block."""
        return self.block_days or DAYS_IN[self.per]

    @property
    def in_force(self) -> dict[str, Any]:
        """Each term's value, with the billing block filled in. None if it is not stated."""
        return {term: getattr(self, term) for term in TERMS} | {"block_days": self.block}

    @property
    def need_choices(self) -> list[str]:
        """The stated terms that a plan can honour only by whole-number choices."""
        return [term for term in _NEED_CHOICES if getattr(self, term)]

    @property
    def are_plain(self) -> bool:
        """Whether each unit on each day simply costs the same."""
        if self.block > 1 or self.booked or self.delivered or self.capped:
            return False
        return not any(getattr(self, term) for term in EFFECTS)

    def without_choices(self) -> Self:
        """The same terms, but for those that need whole-number choices."""
        return self.model_copy(update=dict.fromkeys(_NEED_CHOICES))

    def figures(self, kind: Kind) -> list[float]:
        """The stated terms of one kind that bear on a plan, such as every fee."""
        values = (getattr(self, term) for term in EFFECTS if TERMS[term].kind == kind)
        return [value for value in values if value]

    def billed(self, used: float) -> float:
        """The units that are billed in a block whose busiest day uses this many."""
        units = max(used, self.minimum or 0.0) if used > 0 else 0.0
        return self.lot * math.ceil(units / self.lot - DUST) if self.lot else units
