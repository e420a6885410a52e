"""Each kind of field as people say it. A parser raises a ValueError with a remedy."""

import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple, get_args

from ...files import limits
from ...files.tables.quote_places import quote_place
from ...files.values.day_lists import has_range, is_open_ended, parse_days
from ...files.values.days import in_case, orders_in, settled_day
from ...files.values.numbers import unambiguous
from ...files.values.times import day_and_clock, says_only
from ...files.values.typed import (
    TypedFigures,
    parse_family,
    parse_period,
    parse_quality,
)
from ...files.values.words import EVERY
from ...market.commodity import Family, built_in_first
from ...market.errors import suggest
from ...market.fields import FIGURES, Field, Kind
from ...market.region import day_ranges
from ...market.terms import Period
from ..state.result import Result

_END_OF_DAY = time(23, 59, 59)
_START_OF_WORK = time(9)
_YES = ("yes", "true", "on", "1")
_NO = ("no", "false", "off", "0")
_DAYS_FROM_NOW = {"today": 0, "tomorrow": 1}
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*(?:Z|[+-][\d:]+)?")


class Days(NamedTuple):
    """Some days in order, whether they were given as a range, and whether that has no last day."""

    dates: tuple[date, ...]
    is_range: bool = False
    is_open_ended: bool = False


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
    if field.kind in FIGURES:
        value = TypedFigures(result.case, only_family(result)).read("", field, several[0]).value
        return int(value) if field.kind == "day count" else value
    if field.kind == "choice":
        return _choice(texts[0], field)
    return _PARSERS[field.kind](texts[0], result)


def only_family(result: Result) -> Family | None:
    """The family that the pool trades, if it trades just one."""
    families = {commodity.family for commodity in result.position}
    return families.pop() if len(families) == 1 else None


def as_typed(value: object) -> str:
    """A field's value as text that gives it again."""
    match value:
        case Days():
            spans = day_ranges(value.dates) if value.is_range else [(d, d) for d in value.dates]
            items = [str(a) if a == b else f"{a}..{b}" for a, b in spans]
            if value.is_open_ended:
                items[-1] = f"from {spans[-1][0]}"
            return "; ".join(items)
        case datetime():
            return f"{value.astimezone():%Y-%m-%d %H:%M:%S}"
        case float():
            return unambiguous(value)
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


def _location(text: str, result: Result) -> str:
    """It stays as typed, since a provider's own town may be none of the run's places yet."""
    quote_place(text, result.case.region)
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
    has_no_end = any(is_open_ended(text, calendar) for text in texts)
    return Days(tuple(sorted(dates)), is_range, has_no_end)


def _days_in(text: str, result: Result) -> tuple[date, ...]:
    """A day, a range, a list or 'all'. A range may run past the case's days, but not miss them."""
    region = result.case.region
    if text.casefold() in EVERY:
        return region.days
    if text.casefold() in _DAYS_FROM_NOW:
        days = (_day(text, result, time_now(result).date()),)
    else:
        days = parse_days(text, region.days, _declared_order(result))
    if set(days).isdisjoint(region.days):
        in_case(days[0], region.days)
    return days


def _time(text: str, result: Result, whole_day_as: time) -> datetime:
    """'15:30', 'tomorrow 9am' or '14 Sep', in the local time zone unless it names another."""
    today = time_now(result).date()
    try:
        if _ISO_TIME.fullmatch(text):
            return datetime.fromisoformat(text).astimezone()
        words, clock = day_and_clock(text)
        day = _day(words or "today", result, today)
        is_near = any(abs((day - d).days) <= limits.DAYS for d in (today, *result.case.region.days))
        if words != str(day) and not (is_near and says_only(words, day)):
            raise ValueError("an hour was taken for the year, or was left over")
        return datetime.combine(day, whole_day_as if clock is None else clock).astimezone()
    except (ValueError, OverflowError):
        raise ValueError(
            f"{text!r} is not a time, or could be two. Write it like 15:30, or 11 Jan 3pm."
        ) from None


def _day(text: str, result: Result, today: date) -> date:
    if (ahead := _DAYS_FROM_NOW.get(text.casefold())) is not None:
        return today + timedelta(ahead)
    days = result.case.region.days
    return settled_day(text, days, _declared_order(result) or orders_in([text], days))


def _declared_order(result: Result) -> list[str]:
    return [result.case.date_order] if result.case.date_order else []


_PARSERS: dict[Kind, Callable[[str, Result], object]] = {
    "text": lambda text, _: text,
    "file": lambda text, _: text,
    "switch": _switch,
    "period": lambda text, _: parse_period(text),
    "day": lambda text, result: _day(text, result, date.today()),
    "deadline": lambda text, result: _time(text, result, _END_OF_DAY),
    "appointment": lambda text, result: _time(text, result, _START_OF_WORK),
    "family": lambda text, result: parse_family(text, result.case.region.vocabulary),
    "class": lambda text, result: parse_quality(text, result.case.region.vocabulary),
    "location": _location,
}
