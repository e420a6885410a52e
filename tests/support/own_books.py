"""A coordinator's own books of a response, and what they say that it costs.

Nothing here uses openpool. It follows docs/case-format.md and docs/live-desk.md, so that it can
check the product. Days are ISO texts, as in the tables.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta

from stay_cases import DAYS_IN, emergency_cost, firms_cost

CRUMB = 1e-5


def shifted(day, days):
    return str(date.fromisoformat(day) + timedelta(days))


def span(first, last):
    count = (date.fromisoformat(last) - date.fromisoformat(first)).days + 1
    return [shifted(first, number) for number in range(count)]


@dataclass
class Quote:
    """`terms` are the flags of its answer. The dictionaries hold units by day.

    Attributes:
        brings: The most that the provider still gives, on days on which it falls short.
        ended: The day from which it is cancelled, or released with its charges waived.
        released: The day from which the pool makes no use of it.
        earliest: The first day that its notice allows.
    """

    terms: dict
    first: str
    last: str
    booked: dict = field(default_factory=dict)
    brings: dict = field(default_factory=dict)
    ended: str = "never"
    released: str = "never"
    earliest: str = ""
    adjusted: float = 0.0

    def limit(self, day):
        """None on a day that is billed on the usual terms."""
        return 0.0 if day >= self.ended else self.brings.get(day)

    def most(self, day):
        is_offered = max(self.first, self.earliest) <= day <= max([self.last, *self.booked])
        if day >= self.released or not is_offered:
            return 0.0
        return self.terms["quantity"] if self.limit(day) is None else self.limit(day)

    def paid_for(self, day):
        booked = self.booked.get(day, 0.0)
        return booked if self.limit(day) is None else min(booked, self.limit(day))

    def bill(self, use):
        terms = defaultdict(float, self.terms)
        due = {day: max(use.get(day, 0.0), self.paid_for(day)) for day in {*use, *self.booked}}
        due = {day: units for day, units in due.items() if units > CRUMB}
        if not due:
            return self.adjusted
        price = terms["price"] / DAYS_IN[terms["per"]]
        length = int(terms["block_days"]) or DAYS_IN[terms["per"]]
        bill = self.adjusted + terms["fixed_fee"]
        for start in span(self.first, max(due))[::length]:
            block = span(start, shifted(start, length - 1))
            usual = [day for day in block if self.limit(day) is None]
            bill += price * sum(due.get(day, 0.0) for day in block if day not in usual)
            if peak := max((due.get(day, 0.0) for day in usual), default=0.0):
                booked = (self.booked[day] for day in block if self.paid_for(day))
                units = max(peak, terms["minimum"], *booked)
                if terms["lot"]:
                    units = terms["lot"] * math.ceil(units / terms["lot"] - CRUMB)
                bill += max(price * units, terms["minimum_charge"] / length) * len(usual)
        rises = (max(units - use.get(shifted(day, -1), 0.0), 0) for day, units in use.items())
        return bill + terms["move_fee"] * sum(rises)


@dataclass
class Books:
    """`capacity` has a row for each pool and day, and `prices` one for each family and day."""

    head: dict
    capacity: list
    prices: dict
    quotes: dict = field(default_factory=dict)
    today: str = ""

    @property
    def days(self):
        return sorted({row["day"] for row in self.capacity})

    def use_of_quotes(self, plan):
        use = {id: defaultdict(float) for id in self.quotes}
        for row in plan:
            if row["bid"]:
                given = row["quantity"] / self.quotes[row["bid"]].terms["yield"]
                use[row["bid"]][row["day"]] += given
        return use

    def emergency_costs(self, plan):
        """By day."""
        gaps = defaultdict(float)
        for row in plan:
            if row["from_kind"] == "emergency":
                gaps[row["family"], row["day"], row["location"], row["quality"]] += row["quantity"]
        costs = defaultdict(float)
        for (family, day, *_), gap in gaps.items():
            costs[day] += emergency_cost(self.prices[family, day], gap)
        return costs

    def cost(self, plan, losses):
        """Checks that every pallet has a place, and that every quote can give what is planned."""
        cost = firms_cost(self.head, self.capacity, plan, losses)[0]
        chosen = {}
        for id, use in self.use_of_quotes(plan).items():
            quote = self.quotes[id]
            assert all(units <= quote.most(day) + CRUMB for day, units in use.items()), id
            if use and "group" in quote.terms:
                assert chosen.setdefault(quote.terms["provider"], id) == id
            cost += quote.bill(use)
        return cost + sum(self.emergency_costs(plan).values())

    def owed_for_quotes(self, plan):
        """What each quote's statement comes to: the days that are past, and those booked."""
        owed = {}
        for id, use in self.use_of_quotes(plan).items():
            quote = self.quotes[id]
            certain = {day: units for day, units in use.items() if day < self.today}
            for day in self.days:
                if self.today <= day < quote.released:
                    certain[day] = quote.paid_for(day)
            owed[id] = quote.bill(certain)
        return owed
