"""Days in the usual spellings. One that could be two dates is settled by evidence, or refused."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta

from ...market.errors import suggest
from ...market.region import Region
from ..findings import quoted

ORDERS: tuple[str, ...] = ("dmy", "mdy", "ymd")
DatesByOrder = dict[str, set[date]]
"""The dates that a text could be, by the order of its parts."""

_SPREADSHEET_EPOCH = date(1899, 12, 30)
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_WEEKDAY = re.compile(r"\b(mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?")
# A time with a zone is dropped only at midnight: at another hour the day depends on the place.
_TIME = re.compile(
    r"[t ](?:00:00(?::00(?:\.0+)?)? ?(?:z|utc|[+-]\d\d:?\d\d)|\d\d?:\d\d(?::[\d.]+)?(?: ?[ap]m)?)$"
)
_NUMERIC = re.compile(r"(\d{1,4}) ?[-/. 年] ?(\d\d?)(?: ?[-/. 月] ?(\d{1,4}))?[.日]?", re.ASCII)


def parse_day(text: str, region: Region) -> date:
    """The day of the case that `text` names. Raises ValueError if there is none."""
    return in_case(settled_day(text, region.days, ORDERS), region.days)


def in_case(day: date, days: Sequence[date]) -> date:
    """Returns `day`, or raises ValueError if it is not one of the case's `days`."""
    if days and day not in days:
        nearest = min(days, key=lambda other: abs(other - day))
        raise ValueError(f"{day} is not one of the case's days. The nearest is {nearest}.")
    return day


def settled_day(text: str, days: Sequence[date], orders: Sequence[str]) -> date:
    """The one date that the text can be, given the case's days and its column's `orders`."""
    found = _readings(text, days)
    dates = {day for order in orders for day in found[order]} or set().union(*found.values())
    if not dates:
        remedy = suggest(text, map(str, days)) if days else "Write it as 2027-01-11."
        raise ValueError(f"{quoted(text)} is not a date. {remedy}")
    if days and dates.isdisjoint(days):
        return min(sorted(dates), key=lambda day: _days_outside(day, days))
    first, *others = sorted(dates.intersection(days) or dates)
    if others:
        raise ValueError(
            f"{quoted(text)} could be {first:%d %B %Y} or {others[0]:%d %B %Y}, and nothing near "
            f"it says which. Write {first} or {others[0]}."
        )
    return first


def orders_in(texts: Iterable[str], days: Sequence[date]) -> Sequence[str]:
    """The orders under which a whole column is dates, and most of it days of the case."""
    column = [found for text in texts if any((found := _readings(text, days)).values())]
    valid = [order for order in ORDERS if all(found[order] for found in column)]
    hits = {order: sum(not found[order].isdisjoint(days) for found in column) for order in valid}
    return [order for order in valid if hits[order] == max(hits.values())] or ORDERS


def is_day(text: str, days: Sequence[date]) -> bool:
    """Whether the text can be read as one date."""
    return any(_readings(text, days).values())


def _days_outside(day: date, days: Sequence[date]) -> int:
    return min(abs((day - other).days) for other in days)


def _readings(text: str, days: Sequence[date]) -> DatesByOrder:
    if len(text) > 60:
        return {order: set() for order in ORDERS}
    typed = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    typed = _TIME.sub("", re.sub("[‐-―−]", "-", typed))
    weekday = _WEEKDAY.search(typed)
    typed = _WEEKDAY.sub("", typed, 1).strip(" ,()")
    # A day without a year may lie in the year before or after the case.
    edges = (min(days), max(days)) if days else ()
    years = {edge.year + shift for edge in edges for shift in (-1, 0, 1)}
    if parts := _NUMERIC.fullmatch(typed):
        found = {order: _nearest(_numeric(parts.groups(), order, years), days) for order in ORDERS}
    elif weekday and not typed:
        found = {order: set(days) for order in ORDERS}
    else:
        found = dict.fromkeys(ORDERS, _nearest(_spelt(typed, years), days))
    if weekday:
        number = _WEEKDAYS.index(weekday[1][:3])
        return {order: {d for d in found[order] if d.weekday() == number} for order in ORDERS}
    return found


def _nearest(dates: set[date], days: Sequence[date]) -> set[date]:
    """Of one day in several years, those in the case, or else the nearest to it."""
    if len(dates) < 2:
        return dates
    return dates.intersection(days) or {min(dates, key=lambda day: _days_outside(day, days))}


def _numeric(parts: Sequence[str | None], order: str, years: set[int]) -> set[date]:
    if len(parts[0] or "") == 4:
        order = "ymd"
    if order == "ymd" and parts[2] is None:
        return set()
    part = {letter: digits or "" for letter, digits in zip(order, parts, strict=True)}
    if part["y"]:
        years = {int(part["y"]) + (2000 if len(part["y"]) == 2 else 0)}
    return _in_years(int(part["m"]), int(part["d"]), years)


def _in_years(month: int, day_of_month: int, years: set[int]) -> set[date]:
    dates = set()
    for year in years:
        with suppress(ValueError):
            dates.add(date(year, month, day_of_month))
    return {day for day in dates if day.year >= 1900}


def _spelt(typed: str, years: set[int]) -> set[date]:
    """A spreadsheet's serial number, 20270111, or a date with the name of its month."""
    if re.fullmatch(r"[2-7]\d{4}([.,]0*)?", typed, re.ASCII):
        return {_SPREADSHEET_EPOCH + timedelta(int(typed[:5]))}
    with suppress(ValueError):
        return {date.fromisoformat(typed)}
    if not re.search("jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", typed) or ":" in typed:
        return set()
    from dateutil import parser

    with suppress(ValueError, ArithmeticError):
        # What the text leaves out comes from the default, so two defaults reveal it.
        one, other = (
            parser.parse(typed, default=default, ignoretz=True).date()
            for default in (datetime(2000, 1, 1), datetime(2004, 3, 2))
        )
        if (one.month, one.day) == (other.month, other.day):
            return {one} if one == other else _in_years(one.month, one.day, years)
    return set()
