"""Days in the usual spellings. One that could be two dates is settled by evidence, or refused."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta

from ..errors import suggest
from ..region import Region
from .findings import quoted

ORDERS: tuple[str, ...] = ("dmy", "mdy", "ymd")
Readings = dict[str, set[date]]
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
    return in_case(settled_day(text, region.days, ORDERS), region.days)


def in_case(day: date, days: Sequence[date]) -> date:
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
    first, *others = sorted(dates.intersection(days) or dates)
    if others and (not days or first in days):
        raise ValueError(
            f"{quoted(text)} could be {first:%d %B %Y} or {others[0]:%d %B %Y}, and nothing near "
            f"it says which. Write {first} or {others[0]}."
        )
    return first


def orders_in(texts: Iterable[str], days: Sequence[date]) -> Sequence[str]:
    """The orders under which a whole column is dates and, if possible, days of the case."""
    column = [found for text in texts if any((found := _readings(text, days)).values())]
    valid = [order for order in ORDERS if all(found[order] for found in column)]
    within = [o for o in valid if all(not found[o].isdisjoint(days) for found in column)]
    return within or valid or ORDERS


def _readings(text: str, days: Sequence[date]) -> Readings:
    if len(text) > 60:
        return {order: set() for order in ORDERS}
    typed = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    typed = _TIME.sub("", re.sub("[‐-―−]", "-", typed))
    weekday = _WEEKDAY.search(typed)
    typed = _WEEKDAY.sub("", typed, 1).strip(" ,()")
    years = {day.year for day in days}
    if parts := _NUMERIC.fullmatch(typed):
        found = {order: _numeric(parts.groups(), order, years) for order in ORDERS}
    else:
        found = dict.fromkeys(ORDERS, set(days) if weekday and not typed else _spelt(typed, years))
    if weekday:
        number = _WEEKDAYS.index(weekday[1][:3])
        return {order: {d for d in found[order] if d.weekday() == number} for order in ORDERS}
    return found


def _numeric(parts: Sequence[str | None], order: str, years: set[int]) -> set[date]:
    if len(parts[0] or "") == 4:
        order = "ymd"
    elif order == "ymd" and parts[2] is None:
        return set()
    part = {letter: digits or "" for letter, digits in zip(order, parts, strict=True)}
    if part["y"]:
        years = {int(part["y"]) + (2000 if len(part["y"]) == 2 else 0)}
    dates = set()
    for year in years:
        with suppress(ValueError):
            dates.add(date(year, int(part["m"]), int(part["d"])))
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
            return {one} if one == other else {one.replace(year=year) for year in years}
    return set()
