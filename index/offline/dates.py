"""Joins the symbols of each date, however it is written, into one symbol `P` with its day."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from .passage import Passage
from .symbols import Symbol, plain_symbols

_DATE = re.compile(
    r"""
      (?:W,?)? (?: D | M[nos](?!M)(?:,?Y)? | [nos]M(?:,?Y)? )  # with its month
    | W,?o | W[ns](?![dx]) | Wn | W                            # with its weekday
    | o(?!d) | n | s(?=[-&,.uw]|$)                             # bare
    """,
    re.VERBOSE,
)
_NEAR = 10
"""A bare 'the 12th' is a date only within this many days of the calendar."""


def symbols_of(passage: Passage, calendar: Sequence[date]) -> list[Symbol]:
    plain = list(plain_symbols(passage))
    letters = "".join(symbol.letter for symbol in plain)
    symbols: list[Symbol] = []
    done = 0
    for found in _DATE.finditer(letters):
        parts = plain[found.start() : found.end()]
        month = _borrowed_month(plain, letters, *found.span())
        if day := _date(passage, parts, month, calendar):
            symbols += plain[done : found.start()]
            ends_list = re.search("W[-&,u]+$", letters[max(found.start() - 4, 0) : found.start()])
            if ends_list and parts[0].letter == "W" and parts[0].number != day[0].weekday():
                # "Monday to Wednesday, January 11-13": the date is not the Wednesday's.
                weekday = _date(passage, parts[:1], None, calendar)
                assert weekday
                symbols.append(Symbol("P", parts[0].first, parts[0].last, 0, *weekday))
                symbols.append(Symbol(",", parts[0].last, parts[0].last))
                parts = parts[2 if parts[1].letter == "," else 1 :]
            symbols.append(Symbol("P", parts[0].first, parts[-1].last, 0, *day))
            done = found.end()
    return symbols + plain[done:]


def _borrowed_month(plain: list[Symbol], letters: str, start: int, end: int) -> int | None:
    """The month of a list or range such as 'January 11, 12 and 13' or '11 to 13 January'."""
    if ahead := re.match(r"(?:[-,&u]+W?[nos])+M", letters[end : end + 30]):
        return plain[end + ahead.end() - 1].number
    behind = re.search(r"M(?:W?[nos][-,&u]*)+$", letters[max(start - 30, 0) : start])
    if behind and letters[end : end + 1] != "d":
        return plain[start - len(behind[0])].number
    return None


def _date(
    passage: Passage, parts: list[Symbol], month: int | None, calendar: Sequence[date]
) -> tuple[date, bool] | None:
    """The date nearest to the calendar that fits, and whether only its weekday was given."""
    given = {part.letter: part.number for part in parts}
    number = next((given[letter] for letter in "nos" if letter in given), None)
    fits: list[date] = []
    if "D" in given:
        fits = _readings_of_figures(passage.words[parts[-1].first], calendar)
    elif number and "M" in given:
        fits = _dates(given.get("Y"), given["M"], number, calendar)
    elif number and month:
        fits = _dates(None, month, number, calendar)
        if number <= 7:  # "April 30 to the 2nd" runs into May
            fits += _dates(None, month % 12 + 1, number, calendar)
    elif number:
        fits = _bare_dates(given, number, calendar)
    if fits:
        return min(fits, key=lambda day: _distance(day, calendar)), False
    week = (calendar[0] + timedelta(offset) for offset in range(-6, 7))
    same = [day for day in week if day.weekday() == given.get("W")]
    return (min(same, key=lambda day: _distance(day, calendar)), True) if same else None


def _bare_dates(given: dict[str, int], number: int, calendar: Sequence[date]) -> list[date]:
    """With no month, '12th' is a date, '12' only after its weekday, and 'second' seldom."""
    days = (day for month in range(1, 13) for day in _dates(None, month, number, calendar))
    near = [day for day in days if _distance(day, calendar) <= _NEAR]
    if "n" in given:
        return [day for day in near if day.weekday() == given.get("W")]
    return near if "o" in given or "W" in given or number > 7 else []


def _readings_of_figures(word: str, calendar: Sequence[date]) -> list[date]:
    """1/12 may be January or December; the nearness of the calendar settles it."""
    first, second, *rest = map(int, re.split(r"[-./]", word))
    if first > 999:
        return _dates(first, second, rest[0], calendar) if rest else []
    year = None if not rest else rest[0] if rest[0] > 99 else 2000 + rest[0]
    fits = _dates(year, first, second, calendar) + _dates(year, second, first, calendar)
    return fits if year or any(_distance(day, calendar) <= _NEAR for day in fits) else []


def _dates(year: int | None, month: int, day: int, calendar: Sequence[date]) -> list[date]:
    dates = []
    for candidate in (year,) if year else range(calendar[0].year - 1, calendar[-1].year + 2):
        try:
            if 1900 < candidate < 2200:
                dates.append(date(candidate, month, day))
        except ValueError:
            continue
    return dates


def _distance(day: date, calendar: Sequence[date]) -> int:
    return max((calendar[0] - day).days, (day - calendar[-1]).days, 0)
