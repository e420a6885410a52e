"""Turns a card's calendar words into a string of symbols, in which each date is one `P`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from .passage import Passage

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_SYMBOLS = {
    **{"week_of": "K", "day": "d", "from": "f", "onward": "w", "through": "-", "until": "u"},
    **{"after": "a", "before": "b", "between": "B", "next": "N", "previous": "V", "last": "l"},
    **{"and": "&", "for": "r", "all": "A", "rest": "R", "weekend": "E", "weekdays": "Z"},
    **{
        "other": "x",
        "filler": "",
        "week_ending": "G",
        "always": "H",
        "middle": "m",
        "eve": "v",
        "either_side": "S",
        "alternate": "L",
        "today": "T",
        "tomorrow": "t",
    },
}
"""Besides: W weekday, M month, Y year, D a date in figures, n a number, o an ordinal in
figures, c and s a number and an ordinal in words, `,` a pause, `.` an end, x any other word."""

_DATE = re.compile(
    r"(?:W,?)?(?:D|M[nos](?!M)(?:,?Y)?|[nos]M(?:,?Y)?)|W,?o|W[ns](?![dx])|Wn|W|o(?!d)|n|s(?=[-&,.uw]|$)"
)
_FIGURES = re.compile(r"(\d+)[-./](\d+)(?:[-./](\d+))?")
_NEAR = 10
"""A bare 'the 12th' is a date only within this many days of the calendar."""


@dataclass(frozen=True)
class Symbol:
    letter: str
    first: int
    last: int
    number: int = 0
    day: date | None = None
    weekday_only: bool = False


def symbols_of(passage: Passage, calendar: Sequence[date]) -> list[Symbol]:
    plain = list(_plain_symbols(passage))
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


def _plain_symbols(passage: Passage) -> Iterator[Symbol]:
    phrases = {mention.first: mention for mention in passage.mentions("calendar")}
    numbers = {m.first: m for m in passage.mentions("numbers")}
    at = 0
    while at < len(passage.words):
        word, last, number = passage.words[at], at, 0
        if (phrase := phrases.get(at)) and (phrase.tier != "hints" or _is_date_word(passage, at)):
            last = phrase.last
            if phrase.value in WEEKDAYS:
                letter, number = "W", WEEKDAYS.index(phrase.value)
            elif phrase.value in MONTHS:
                letter, number = "M", MONTHS.index(phrase.value) + 1
            else:
                letter = _SYMBOLS[phrase.value]
        elif spelt := numbers.get(at):
            letter = "c" if spelt.value.isdecimal() else "s"
            last, number = spelt.last, int(spelt.value.removesuffix("th"))
        elif word[0].isdigit():
            letter, number = _figure(passage, at)
        else:
            letter = (
                ","
                if word in ",():"
                else "."
                if at == passage.sentence(at)[-1] and not word.isalpha()
                else "x"
            )
        if letter:
            yield Symbol(letter, at, last, number)
        if letter in ("W", "n", "o") and last + 1 < len(passage.words) and passage.hyphenated(last):
            following = phrases.get(last + 1)
            if passage.words[last + 1][0].isdigit() or (following and following.value in WEEKDAYS):
                yield Symbol("-", last, last)
        at = last + 1


def _is_date_word(passage: Passage, at: int) -> bool:
    """'sat', 'sun' and 'may' are dates when they have a capital or stand beside one."""
    beside = (at - 2, at - 1, at + 1, at + 2)
    return (
        passage.tokens[at].capital
        or any(
            passage.word(near)[0].isdigit() or passage.on_list(near, "weekday") for near in beside
        )
        or passage.on_list(at - 1, "before_day")
        or not passage.word(at + 1).isalpha()
    )


def _figure(passage: Passage, at: int) -> tuple[str, int]:
    word = passage.words[at]
    if passage.on_list(at + 1, "measure") or passage.word(at - 1) in "$€£" or word == "24/7":
        return "x", 0
    if _FIGURES.fullmatch(word):
        return "D", 0
    if word.isdecimal():
        return ("Y" if 1990 < int(word) < 2200 else "n" if 0 < int(word) < 32 else "x"), int(word)
    return ("o", int(word[:-2])) if word[:-2].isdecimal() and word[-1].isalpha() else ("x", 0)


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
    given = {part.letter: part for part in parts}
    weekday = given["W"].number if "W" in given else None
    number = next((given[letter].number for letter in "nos" if letter in given), None)
    if "D" in given:
        fits = _readings_of_figures(passage.words[given["D"].first], calendar)
    elif number is None:
        fits = []
    elif "M" in given:
        year = given["Y"].number if "Y" in given else None
        fits = _dates(year, given["M"].number, number, calendar)
    else:
        months = range(1, 13) if month is None else (month, month % 12 + 1)
        fits = [day for m in months for day in _dates(None, m, number, calendar)]
        if month is None or not any(
            day.month == month and _distance(day, calendar) <= _NEAR for day in fits
        ):
            fits = [
                d
                for d in fits
                if (d.month == month if month and number > 7 else _distance(d, calendar) <= _NEAR)
            ]
        if month is None and weekday is None and "o" not in given:
            fits = fits if "s" in given and number > 7 else []
        elif month is None and "n" in given:
            fits = [day for day in fits if day.weekday() == weekday]
    if fits:
        return min(
            fits, key=lambda day: (_distance(day, calendar), day.weekday() != weekday)
        ), False
    if weekday is None:
        return None
    week = (calendar[0] + timedelta(offset) for offset in range(-6, 7))
    same = (day for day in week if day.weekday() == weekday)
    return min(same, key=lambda day: _distance(day, calendar)), True


def _readings_of_figures(word: str, calendar: Sequence[date]) -> list[date]:
    """1/12 may be January or December; the nearness of the calendar settles it."""
    first, second, third = (
        int(part) if part else None for part in re.split(r"[-./]", word + "//")[:3]
    )
    assert first is not None and second is not None
    if first > 999:
        return _dates(first, second, third or 0, calendar)
    year = third if third is None or third > 99 else 2000 + third
    fits = _dates(year, first, second, calendar) + _dates(year, second, first, calendar)
    if year is None and all(_distance(day, calendar) > _NEAR for day in fits):
        return []
    return fits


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
