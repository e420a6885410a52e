"""What the rules for days count from: the calendar, and the dates that a card has named."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta

from .passage import Passage
from .symbols import Symbol


class Timeline:
    def __init__(self, passage: Passage, calendar: Sequence[date], symbols: list[Symbol]) -> None:
        self.passage, self.calendar = passage, calendar
        self.spoken: list[list[date]] = []
        """The days of each period read so far."""
        letters = "".join(symbol.letter for symbol in symbols)
        weeks = {symbols[found.end() - 1].day for found in re.finditer("K,?P", letters)}
        self.week = weeks.pop() if len(weeks) == 1 else None
        """The first day of the week that the card speaks of, if it speaks of just one."""
        self.start = self.week or calendar[0]

    def day_of(self, symbol: Symbol) -> date:
        """A bare weekday belongs to the week that is named, unless the calendar settles it."""
        assert symbol.day
        if not (symbol.weekday_only and self.week):
            return symbol.day
        settled = len(self.calendar) <= 7 and symbol.day in self.calendar
        if settled and -3 <= (symbol.day - self.week).days <= 7:
            return symbol.day
        return self.week + timedelta((symbol.day.weekday() - self.week.weekday()) % 7)

    def between(self, start: date, end: date) -> list[date]:
        """The calendar's days in a range or, if it has none, the range's ends."""
        inside = [day for day in self.calendar if start <= day <= end]
        return inside or ([start, end] if start <= end else [])

    def on_weekdays(self, weekdays: Iterable[int]) -> list[date]:
        wanted, days = set(weekdays), self.calendar
        if self.week and len(days) > 7:
            days = self.between(self.week, self.week + timedelta(6))
        return [day for day in days if day.weekday() in wanted]


Days = tuple[Iterable[date], str] | None
"""The days and the kind of a period, or None if the symbols are not one after all."""
Rule = Callable[[Timeline, list[Symbol]], Days]


class Rules(list[tuple[re.Pattern[str], Rule]]):
    def add(self, pattern: str) -> Callable[[Rule], Rule]:
        """The pattern's letters are those of `symbols`."""

        def register(rule: Rule) -> Rule:
            self.append((re.compile(pattern), rule))
            return rule

        return register


def points(parts: list[Symbol]) -> list[Symbol]:
    return [part for part in parts if part.letter == "P"]


def count_in(parts: list[Symbol]) -> int:
    return max(next((part.number for part in parts if part.letter in "nc"), 1), 1)


def run_of(start: date, count: int, step: int = 1) -> list[date]:
    return [start + timedelta(offset * step) for offset in range(count)]
