"""Each kind of field as people say it. A parser raises a ValueError with a remedy."""

import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple, get_args

from ...files.places.gazetteer import find_site
from ...files.values.day_lists import has_range, parse_days
from ...files.values.days import in_case, orders_in, settled_day
from ...files.values.typed import (
    parse_family,
    parse_location,
    parse_number,
    parse_period,
    parse_price,
    parse_quality,
    parse_share,
)
from ...files.values.words import EVERY
from ...market.commodity import built_in_first
from ...market.errors import suggest
from ...market.fields import Field, Kind
from ...market.region import Region, day_ranges
from ...market.terms import Period
from ..state.result import Result

_END_OF_DAY = time(23, 59, 59)
_START_OF_WORK = time(9)
_YES = ("yes", "true", "on", "1")
_NO = ("no", "false", "off", "0")
_DAYS_FROM_NOW = {"today": 0, "tomorrow": 1}
_FOR_EACH_UNIT = re.compile(r"\s*(\beach\b|(\ban?|\bper|/)\s*(load|trip|hour)\b)", re.IGNORECASE)
"""'6 each', '900 a load', '31 an hour': a price is for one unit in any case."""
_CLOCK = re.compile(
    r"(?:^|[\s,]+)(?:at\s+)?(?P<hour>\d\d?)(?::(?P<minute>\d\d))?\s*(?P<half>[ap]m)?$",
    re.IGNORECASE,
)
"""The end of '14 Sep 15:30' or of 'tomorrow at 3pm'."""


class Price(NamedTuple):
    """The price of a unit, and the period that it buys if that was said."""

    amount: float
    per: Period | None = None


class Days(NamedTuple):
    """Some days in order, and whether they were given as a range and not one by one."""

    dates: tuple[date, ...]
    is_range: bool = False


def parsed(field: Field, said: Any, result: Result) -> object:
    """The value of a field. Numbers and dates need not be text, and several may be a list."""
    several = list(said) if isinstance(said, list | tuple | set | frozenset) else [said]
    texts = [str(each).strip() for each in several]
    if field.kind == "names":
        return tuple(texts)
    if field.kind == "days":
        return _days(texts, result)
    if len(texts) > 1:
        raise ValueError("takes one value, but several are given. Give one.")
    if field.kind == "choice":
        return _choice(texts[0], field)
    return _PARSERS[field.kind](texts[0], result)


def as_typed(value: object) -> str:
    """A field's value as text that gives it again."""
    match value:
        case Price():
            return as_typed(value.amount) + (f"/{value.per}" if value.per else "")
        case Days():
            spans = day_ranges(value.dates) if value.is_range else [(d, d) for d in value.dates]
            return ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in spans)
        case datetime():
            return f"{value.astimezone():%Y-%m-%d %H:%M:%S}"
        case float():
            return f"{value:.15g}"
        case _:
            return "" if value is None else str(value)


def choices(field: Field, result: Result) -> dict[str, str]:
    """The values that a list may offer for a field, with their labels. Most have none."""
    region = result.case.region
    traded = result.catalogue.commodities
    match field.kind:
        case "period":
            return {period: f"a {period}" for period in get_args(Period)}
        case "family":
            families = sorted({commodity.family for commodity in traded}, key=built_in_first)
            return {family: region.vocabulary.label(family) for family in families}
        case "class":
            return {name: name for name in region.vocabulary.classes}
        case "location":
            places = sorted({c.location for c in traded}, key=lambda place: (">" in place, place))
            return {place: region.place_name(place) for place in places}
        case _:
            return dict(field.choices)


def time_now(result: Result) -> datetime:
    """The local time. A run that has been moved on to a later day is at that day's start."""
    now = datetime.now().astimezone()
    return max(now, datetime.combine(result.today, time()).astimezone()) if result.today else now


def is_new_town(text: str, region: Region) -> bool:
    """Whether the text names a real town that belongs to none of the cells."""
    try:
        parse_location(text, region)
    except ValueError:
        return ">" not in text and " to " not in text and bool(find_site(text, region.cells))
    return False


def _location(text: str, result: Result) -> str:
    """It stays as typed, since a new town gets its id only when it is added."""
    if not is_new_town(text, result.case.region):
        parse_location(text, result.case.region)
    return text


def _choice(text: str, field: Field) -> str:
    value = "_".join(text.casefold().replace("-", " ").split())
    known = dict(field.choices)
    if value not in known:
        raise ValueError(f"{text!r} is not known. {suggest(value, known)}")
    return value


def _switch(text: str, _: Result) -> bool:
    if text.casefold() not in (*_YES, *_NO):
        raise ValueError(f"{text!r} is neither yes nor no. Give one of them.")
    return text.casefold() in _YES


def _days(texts: list[str], result: Result) -> Days:
    calendar = result.case.region.days
    dates = {day for text in texts for day in _days_in(text, result)}
    is_range = any(text.casefold() in EVERY or has_range(text, calendar) for text in texts)
    return Days(tuple(sorted(dates)), is_range)


def _days_in(text: str, result: Result) -> tuple[date, ...]:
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


def _price(text: str, result: Result) -> Price:
    """Such as '$18 a pallet a month'."""
    price = Price(*parse_price(_FOR_EACH_UNIT.sub("", text), result.case.region.vocabulary))
    if price.amount < 0:
        raise ValueError(f"{text!r} is negative. Give 0 or more.")
    return price


def _fee(text: str, result: Result) -> float:
    """A charge that is paid once: '500', or '$6 a pallet'."""
    fee, period = _price(text, result)
    if period:
        raise ValueError(f"{text!r} is by the {period}, but a fee is paid once. Give the amount.")
    return fee


def _time(text: str, result: Result, whole_day_as: time) -> datetime:
    """'15:30', 'tomorrow 9am' or '14 Sep', in the local time zone unless it names another."""
    today = time_now(result).date()
    clock = _CLOCK.search(text)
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


def _day_count(text: str, _: Result) -> int:
    days = _above_zero(parse_number(text), text)
    if not days.is_integer():
        raise ValueError(f"{text!r} is not a whole number. Give whole days.")
    return int(days)


def _quantity(text: str, _: Result) -> float:
    if (value := parse_number(text)) < 0:
        raise ValueError(f"{text!r} is negative. Give 0 or more.")
    return value


def _above_zero(value: float, text: str) -> float:
    if value <= 0:
        raise ValueError(f"{text!r} is not above 0. Give a positive number.")
    return value


def _day(text: str, region: Region, today: date) -> date:
    if (ahead := _DAYS_FROM_NOW.get(text.casefold())) is not None:
        return today + timedelta(ahead)
    return settled_day(text, region.days, orders_in([text], region.days))


_PARSERS: dict[Kind, Callable[[str, Result], object]] = {
    "text": lambda text, _: text,
    "file": lambda text, _: text,
    "switch": _switch,
    "quantity": _quantity,
    "share": lambda text, _: _above_zero(parse_share(text), text),
    "price": _price,
    "fee": _fee,
    "amount": lambda text, _: parse_number(text),
    "unit fee": _fee,
    "period": lambda text, _: parse_period(text),
    "day count": _day_count,
    "day": lambda text, result: _day(text, result.case.region, date.today()),
    "deadline": lambda text, result: _time(text, result, _END_OF_DAY),
    "appointment": lambda text, result: _time(text, result, _START_OF_WORK),
    "family": lambda text, result: parse_family(text, result.case.region.vocabulary),
    "class": lambda text, result: parse_quality(text, result.case.region.vocabulary),
    "location": _location,
}
