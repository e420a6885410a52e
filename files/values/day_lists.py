"""Several days in one text: ranges such as '14 Sep to 26 Sep', and lists of days and ranges."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from ...market.region import day_ranges
from .. import limits
from ..findings import quoted
from .days import is_day, orders_in, settled_day

_BETWEEN_ENDS = re.compile(
    r"\s*(?:\.\.+|…|[-‐-―−]+>?|→|\b(?:to|through|thru|until|till)\b)\s*", re.I
)
_BETWEEN_ITEMS = re.compile(r"[;\n&]|\band\b", re.IGNORECASE)
# The "14" of "14-26 Sep", or the "26th, 2027" of "Sep 14 to 26th, 2027".
_DAY_ALONE = re.compile(r"(\d\d?)(?:st|nd|rd|th|\.)?(,? \d{4})?")
_DAY_IN_TEXT = re.compile(r"(?<!\d)\d\d?(?!\d)")
_OPEN_END = re.compile(r"(?i)(?:from )?(.{1,60}?) ?(?:\.\.| on| onwards?)|from (.{1,60})")
_OPEN_START = re.compile(r"(?i)(?:\.\.|until |through |up to |to ) ?(.{1,60})")
_LONGEST_ITEM = 130


def parse_days(text: str, days: Sequence[date], orders: Sequence[str] = ()) -> tuple[date, ...]:
    """Every day that the text names, in order. They need not be days of the case.

    Args:
        text: A day, a range with both ends included, or several of these parted by ';'.
        days: The case's days. They supply a missing year, and tell 3/9 from 9/3.
        orders: The orders of day, month and year that the text's column allows.
    """
    orders = orders or orders_in(ends_in([text], days), days)
    found: set[date] = set()
    for ends in _items(text, days):
        first, last = _settled_ends(ends, days, orders)
        if last < first:
            raise ValueError(f"{quoted(text)} ends before it starts. Write the first day first.")
        if len(found) + (last - first).days >= limits.RANGE_DAYS:
            raise ValueError(
                f"{quoted(text)} is past the limit of {limits.RANGE_DAYS:,} days. Check its years."
            )
        found.update(first + timedelta(n) for n in range((last - first).days + 1))
    return tuple(sorted(found))


def ends_in(texts: Iterable[str], days: Sequence[date]) -> list[str]:
    """Each single day, and each end of a range, that is written in the texts."""
    return [end for text in texts for ends in _items(text, days) for end in ends if end]


def settled_text(text: str, days: Sequence[date], orders: Sequence[str]) -> str:
    """The same days and ranges, spelt so that they can be read in one way only."""
    parse_days(text, days, orders)
    items = ((_settled_ends(ends, days, orders)[: len(ends)]) for ends in _items(text, days))
    return "; ".join("..".join(map(str, ends)) for ends in items)


def has_range(text: str, days: Sequence[date]) -> bool:
    """Whether the text holds a range, and not only single days."""
    return any(len(ends) > 1 for ends in _items(text, days))


def is_open_ended(text: str, days: Sequence[date] = ()) -> bool:
    """Whether the text has no last day, as 'from 15 Nov' has none."""
    return any(ends[0] and not ends[-1] for ends in _items(text, days))


def days_text(days: Iterable[date]) -> str:
    """The shortest text that `parse_days` reads as these days."""
    ranges = day_ranges(days)
    return "; ".join(str(first) if first == last else f"{first}..{last}" for first, last in ranges)


def _items(text: str, days: Sequence[date]) -> list[tuple[str, ...]]:
    """The one day, or the two ends, of each item of a list."""
    # Any year will do to recognise a date. The real one is settled later.
    days = days or [date(2000, 1, 1)]
    items = []
    for item in filter(None, map(str.strip, _BETWEEN_ITEMS.split(text))):
        parts = [_ends(part.strip(), days) for part in item.split(",")]
        is_list = len(parts) > 1 and all(
            is_day(ends[0], days) and _has_digit(ends) for ends in parts
        )
        items += parts if is_list else [_ends(item, days)]
    return items or [(text,)]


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
    return settled_day(ends[0], days if has_year else days or [last], orders), last
