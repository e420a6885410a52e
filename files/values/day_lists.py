"""Several days in one text: ranges such as '14 Sep to 26 Sep', weekdays, and lists of these."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ...market.region import day_ranges
from .. import limits
from ..findings import quoted
from .days import is_day, orders_in, settled_day
from .weekdays import ALL_WEEK, Weekdays, split_weekdays, weekdays_in, weekdays_text

_BETWEEN_ENDS = re.compile(
    r"\s*(?:\.\.+|…|[-‐-―−]+>?|→|\b(?:to|through|thru|until|till)\b)\s*", re.I
)
_AND = re.compile(r"&|\band\b", re.IGNORECASE)
# The "14" of "14-26 Sep", or the "26th, 2027" of "Sep 14 to 26th, 2027".
_DAY_ALONE = re.compile(r"(\d\d?)(?:st|nd|rd|th|\.)?(,? \d{4})?")
_DAY_IN_TEXT = re.compile(r"(?<!\d)\d\d?(?!\d)")
_OPEN_END = re.compile(r"(?i)(?:from )?(.{1,60}?) ?(?:\.\.| on| onwards?)|from (.{1,60})")
_OPEN_START = re.compile(r"(?i)(?:\.\.|until |through |up to |to ) ?(.{1,60})")
_LONGEST_ITEM = 130
_LONGEST_REVERSED = timedelta(31)
"""An end with no year that falls further before its start than this is in the year to come."""
_HALF_YEAR = timedelta(183)
_ANY_YEAR = (date(2000, 1, 1),)


class OpenDays(tuple[date, ...]):
    """Days that were given with no last day. They run to the end of the case as it stands."""


class _Item(NamedTuple):
    """One item of a list: a day, the two ends of a range, or with no `ends` the whole case."""

    ends: tuple[str, ...]
    weekdays: Weekdays = ALL_WEEK

    @property
    def is_open_ended(self) -> bool:
        return len(self.ends) == 2 and not self.ends[1]


def parse_days(text: str, days: Sequence[date], orders: Sequence[str] = ()) -> tuple[date, ...]:
    """Every day that the text names, in order. They need not be days of the case.

    Args:
        text: A day, a range with both ends included, weekdays alone or after a range, or several
            of these parted by ';'. With an open end, the result is `OpenDays`.
        days: The case's days. They supply a missing year, and tell 3/9 from 9/3.
        orders: The orders of day, month and year that the text's column allows.
    """
    orders = orders or orders_in(ends_in([text], days), days)
    items = _items(text, days)
    found: set[date] = set()
    for item in items:
        if not item.ends:
            found.update(_weekdays_of_case(text, item.weekdays, days))
            continue
        first, last = _settled_ends(item.ends, days, orders)
        if last < first:
            raise ValueError(f"{quoted(text)} ends before it starts. Write the first day first.")
        if len(found) + (last - first).days >= limits.RANGE_DAYS:
            raise ValueError(
                f"{quoted(text)} is past the limit of {limits.RANGE_DAYS:,} days. Check its years."
            )
        found.update(_between(first, last, item.weekdays))
    if not found:
        raise ValueError(f"{quoted(text)} has none of those weekdays. Correct them, or the range.")
    is_open = any(item.is_open_ended for item in items)
    return OpenDays(sorted(found)) if is_open else tuple(sorted(found))


def ends_in(texts: Iterable[str], days: Sequence[date]) -> list[str]:
    """Each single day, and each end of a range, that is written in the texts."""
    return [end for text in texts for item in _items(text, days) for end in item.ends if end]


def settled_text(text: str, days: Sequence[date], orders: Sequence[str]) -> str:
    """The same days, ranges and open ends, spelt so that they can be read in one way only."""
    parse_days(text, days, orders)
    texts = []
    for item in _items(text, days):
        ends = _settled_ends(item.ends, days, orders)[: len(item.ends)] if item.ends else []
        dates = f"{min(ends)}.." if item.is_open_ended else "..".join(map(str, ends))
        texts.append(_on_weekdays(dates, item.weekdays))
    return "; ".join(texts)


def has_range(text: str, days: Sequence[date]) -> bool:
    """Whether the text holds a range, or weekdays that are several days, and not only days."""
    return any(
        len(item.ends or _weekdays_of_case(text, item.weekdays, days)) > 1
        for item in _items(text, days)
    )


def is_open_ended(text: str, days: Sequence[date] = ()) -> bool:
    """Whether the text has no last day, as 'from 15 Nov' has none."""
    return any(item.is_open_ended for item in _items(text, days))


def days_text(
    days: Iterable[date], case_days: Sequence[date] = (), *, is_open: bool = False
) -> str:
    """A short text that `parse_days` reads as these days.

    Args:
        days: The days.
        case_days: With these, the text may be weekdays alone.
        is_open: Whether it is to have no last day. It has one if it stops before the case does.
    """
    days = sorted(set(days))
    ranges = day_ranges(days)
    texts = [str(first) if first == last else f"{first}..{last}" for first, last in ranges]
    weekdays = frozenset(day.weekday() for day in days)
    if is_open and days and case_days:
        if days[-1] <= case_days[-1] and days == _between(days[0], case_days[-1], weekdays):
            is_unbroken = len(ranges) == 1 and days[-1] == case_days[-1]
            return _on_weekdays(f"{days[0]}..", ALL_WEEK if is_unbroken else weekdays)
        if days[-1] >= case_days[-1]:
            return "; ".join([*texts, f"{days[-1]}.."])
    if len(ranges) > 1 and case_days and days == _between(case_days[0], case_days[-1], weekdays):
        return weekdays_text(weekdays)
    if len(ranges) > 1 and days == _between(days[0], days[-1], weekdays):
        return _on_weekdays(f"{days[0]}..{days[-1]}", weekdays)
    return "; ".join(texts)


def _on_weekdays(dates: str, weekdays: Weekdays) -> str:
    return dates if dates and weekdays == ALL_WEEK else f"{dates} {weekdays_text(weekdays)}".strip()


def _between(first: date, last: date, weekdays: Weekdays) -> list[date]:
    calendar = (first + timedelta(n) for n in range((last - first).days + 1))
    return [day for day in calendar if day.weekday() in weekdays]


def _weekdays_of_case(text: str, weekdays: Weekdays, days: Sequence[date]) -> list[date]:
    """If the case is too short to have any, the next ones, which lie outside it like any date."""
    if not days:
        remedy = "Put a range before it, as in 2027-01-11..2027-01-22 Mon-Fri."
        raise ValueError(f"{quoted(text)} does not say which weeks. {remedy}")
    last = max(days)
    return _between(min(days), last, weekdays) or _between(last, last + timedelta(6), weekdays)


def _items(text: str, days: Sequence[date]) -> list[_Item]:
    # Any year will do to recognise a date. The real one is settled later.
    days = days or _ANY_YEAR
    parts = filter(None, map(str.strip, re.split(r"[;\n]", text)))
    return [item for part in parts for item in _items_of_part(part, days)] or [_Item((text,))]


def _items_of_part(text: str, days: Sequence[date]) -> list[_Item]:
    """Weekdays hold for all the ranges that stand with them, up to the next ';'."""
    if weekdays := weekdays_in(text):
        return [_Item((), weekdays)]
    if split := split_weekdays(text):
        ranges = _dates(split[0], days)
        if all(len(item.ends) == 2 for item in ranges):
            return [_Item(item.ends, split[1]) for item in ranges]
    return _dates(text, days)


def _dates(text: str, days: Sequence[date]) -> list[_Item]:
    items = []
    for item in filter(None, map(str.strip, _AND.split(text))):
        if weekdays := weekdays_in(item):
            items.append(_Item((), weekdays))
            continue
        parts = [_ends(part.strip(), days) for part in item.split(",")]
        is_list = len(parts) > 1 and all(
            is_day(ends[0], days) and _has_digit(ends) for ends in parts
        )
        items += map(_Item, parts if is_list else [_ends(item, days)])
    return items


def _has_digit(ends: tuple[str, ...]) -> bool:
    """The 'Mon' of 'Mon, 13 Sep' is no item of a list."""
    return any(map(str.isdigit, ends[0]))


def _ends(item: str, days: Sequence[date]) -> tuple[str, ...]:
    opened = _OPEN_END.fullmatch(item), _OPEN_START.fullmatch(item)
    item = re.sub(r"(?i)^from\s+", "", item)
    marks = list(_BETWEEN_ENDS.finditer(item)) if len(item) <= _LONGEST_ITEM else []
    for mark in marks:
        first, last = item[: mark.start()], item[mark.end() :]
        if len(marks) == 1:
            first, last = _completed(first, last, is_hyphen=mark[0] == "-")
        if is_day(first, days) and is_day(last, days):
            return first, last
    if (found := opened[0]) and is_day(first := found[1] or found[2], days):
        return first, ""
    if (found := opened[1]) and is_day(found[1], days):
        return "", found[1]
    return (item,)


def _completed(first: str, last: str, *, is_hyphen: bool) -> tuple[str, str]:
    """An end that is only a day's number takes its month from the other end."""
    if (alone := _DAY_ALONE.fullmatch(first)) and _DAY_IN_TEXT.match(last):
        return _DAY_IN_TEXT.sub(alone[1], last, 1), last
    is_year = is_hyphen and first[-1:].isalpha()  # As in "11 Jan-27".
    if (alone := _DAY_ALONE.fullmatch(last)) and re.search("[A-Za-z]{3}", first) and not is_year:
        return first, _DAY_IN_TEXT.sub(alone[1], first, 1) + (alone[2] or "")
    return first, last


def _settled_ends(
    ends: tuple[str, ...], days: Sequence[date], orders: Sequence[str]
) -> tuple[date, date]:
    if days and len(ends) == 2 and "" in ends:  # An open end is that of the case.
        day = settled_day("".join(ends), days, orders)
        return (day, max(day, *days)) if ends[0] else (min(day, *days), day)
    last = settled_day(ends[-1], days, orders)
    has_year = len(ends) == 1 or is_day(ends[0], ())
    first = settled_day(ends[0], days if has_year else days or [last], orders)
    if first - last > _LONGEST_REVERSED and not is_day(ends[-1], ()):
        last = settled_day(ends[-1], [first + _HALF_YEAR], orders)
    return first, last
