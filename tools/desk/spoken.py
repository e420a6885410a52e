"""Prices, days and times as people say them. Each parser raises a ValueError with a remedy."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime, time, timedelta
from typing import TypeVar

from ...files.values.day_lists import has_range, parse_days
from ...files.values.days import in_case, orders_in, settled_day
from ...files.values.typed import parse_number, parse_price
from ...files.values.words import EVERY
from ...market.errors import InputError, Problem
from ...market.region import Region
from ...market.terms import Period
from ..state.result import Result

Value = TypeVar("Value")

_DAYS_FROM_NOW = {"today": 0, "tomorrow": 1}
_FOR_EACH_UNIT = re.compile(r"\s*(\beach\b|(\ban?|\bper|/)\s*(load|trip|hour)\b)", re.IGNORECASE)
"""'6 each', '900 a load', '31 an hour': a price is for one unit in any case."""
_CLOCK = re.compile(
    r"(?:^|[\s,]+)(?:at\s+)?(?P<hour>\d\d?)(?::(?P<minute>\d\d))?\s*(?P<half>[ap]m)?$",
    re.IGNORECASE,
)
"""The end of '14 Sep 15:30' or of 'tomorrow at 3pm'."""


def time_now(result: Result) -> datetime:
    """The local time. A run that has been moved on to a later day is at that day's start."""
    now = datetime.now().astimezone()
    return max(now, datetime.combine(result.today, time()).astimezone()) if result.today else now


def read_today(text: str, result: Result) -> date:
    """The day that the run is to move on to: '14 Sep', 'today', or 'tomorrow' by the calendar."""
    return read_field("today", text, lambda text: _day(text, result.case.region, date.today()))


def read_days(texts: Sequence[str], result: Result) -> list[date]:
    """All the days that the texts name, in order."""
    named = (read_field("day", text, lambda text: spoken_days(text, result)) for text in texts)
    return sorted({day for days in named for day in days})


def read_field(name: str, text: str, parse: Callable[[str], Value]) -> Value:
    """Parses one typed value. Its fault is an InputError that names the field."""
    try:
        return parse(text.strip())
    except ValueError as error:
        raise InputError([Problem(str(error), column=name)]) from None


def spoken_days(text: str, result: Result) -> tuple[date, ...]:
    """A day, a range, a list or 'all'. A range may run past the case's days, but not miss them."""
    region = result.case.region
    if text.casefold() in EVERY:
        return region.days
    if text.casefold() in _DAYS_FROM_NOW:
        days = (_day(text, region, time_now(result).date()),)
    else:
        days = parse_days(text, region.days)
    if set(days).isdisjoint(region.days):
        in_case(days[0], region.days)
    return days


def names_a_term(texts: Sequence[str], region: Region) -> bool:
    """Whether the texts hold a range of days, and not only single ones."""
    return any(t.strip().casefold() in EVERY or has_range(t, region.days) for t in texts)


def spoken_price(text: str, region: Region) -> tuple[float, Period | None]:
    """A price, and the period that it buys if the text says so: '$18 a pallet a month'."""
    price, period = parse_price(_FOR_EACH_UNIT.sub("", text), region.vocabulary)
    if price < 0:
        raise ValueError(f"{text!r} is negative. Give 0 or more.")
    return price, period


def spoken_fee(text: str, region: Region) -> float:
    """A charge that is paid once: '500', or '$6 a pallet'."""
    fee, period = spoken_price(text, region)
    if period:
        raise ValueError(f"{text!r} is by the {period}, but a fee is paid once. Give the amount.")
    return fee


def spoken_time(text: str, result: Result, *, whole_day_as: time) -> datetime:
    """'15:30', 'tomorrow 9am' or '14 Sep', in the local time zone unless it names another."""
    today, clock = time_now(result).date(), _CLOCK.search(text)
    try:
        if clock and (clock["minute"] or clock["half"]):
            hour = int(clock["hour"])
            if clock["half"] and hour <= 12:
                hour = hour % 12 + 12 * (clock["half"].lower() == "pm")
            day = _day(text[: clock.start()] or "today", result.case.region, today)
            return datetime.combine(day, time(hour, int(clock["minute"] or 0))).astimezone()
        if ":" in text:
            return datetime.fromisoformat(text).astimezone()
        return datetime.combine(_day(text, result.case.region, today), whole_day_as).astimezone()
    except (ValueError, OverflowError):
        raise ValueError(
            f"{text!r} is not a time, or could be two. Write it like 15:30, or 11 Jan 3pm."
        ) from None


def whole_days(text: str) -> int:
    if not (value := positive(text)).is_integer():
        raise ValueError(f"{text!r} is not a whole number. Give the days in a billing block.")
    return int(value)


def not_negative(text: str) -> float:
    if (value := parse_number(text)) < 0:
        raise ValueError(f"{text!r} is negative. Give 0 or more.")
    return value


def positive(text: str, parse: Callable[[str], float] = parse_number) -> float:
    if (value := parse(text)) <= 0:
        raise ValueError(f"{text!r} is not above 0. Give a positive number.")
    return value


def _day(text: str, region: Region, today: date) -> date:
    if (ahead := _DAYS_FROM_NOW.get(text.casefold())) is not None:
        return today + timedelta(ahead)
    return settled_day(text, region.days, orders_in([text], region.days))
