"""Reads the stretches of days that a card speaks of: dates, ranges and relative days."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from .dates import Symbol, symbols_of
from .passage import Passage


@dataclass(frozen=True)
class Period:
    """`kind` is dated, relative, rest or until (whose last day may be the first open one), or
    else one that only sets the scene: week, habit (opening hours) or always."""

    first: int
    last: int
    days: frozenset[date]
    kind: str = "dated"


_Rule = Callable[["_Reading", list[Symbol]], tuple[Iterable[date], str] | None]
_RULES: list[tuple[re.Pattern[str], _Rule]] = []


def _rule(pattern: str) -> Callable[[_Rule], _Rule]:
    """Rules are tried in order. Their letters are explained in `dates`."""

    def register(rule: _Rule) -> _Rule:
        _RULES.append((re.compile(pattern), rule))
        return rule

    return register


def find_periods(passage: Passage, calendar: Sequence[date]) -> Iterator[Period]:
    symbols = symbols_of(passage, calendar)
    letters = "".join(symbol.letter for symbol in symbols)
    reading = _Reading(passage, calendar, symbols, letters)
    at = 0
    while at < len(letters):
        step = 1
        for pattern, rule in _RULES if letters[at] not in "x.,&" else ():
            if (found := pattern.match(letters, at)) and (
                result := rule(reading, symbols[at : found.end()])
            ):
                days, kind = sorted(result[0]), result[1]
                if days and kind not in ("week", "always", "rest"):
                    reading.spoken.append(days)
                inside = frozenset(days).intersection(calendar)
                yield Period(symbols[at].first, symbols[found.end() - 1].last, inside, kind)
                step = found.end() - at
                break
        at += step


class _Reading:
    """What relative days are counted from: the week that the card names, and its last dates."""

    def __init__(
        self, passage: Passage, calendar: Sequence[date], symbols: list[Symbol], letters: str
    ) -> None:
        self.passage, self.calendar = passage, calendar
        self.spoken: list[list[date]] = []
        named = re.search("K,?P", letters)
        self.week = symbols[named.end() - 1].day if named else None
        if self.week and not -7 < (self.week - calendar[0]).days < len(calendar):
            self.week = self.week if letters.count("K") == 1 else None
        self.start = self.week or calendar[0]

    def date(self, symbol: Symbol) -> date:
        assert symbol.day
        if (
            symbol.weekday_only
            and self.week
            and (
                len(self.calendar) > 7
                or symbol.day not in self.calendar
                or not -7 < (self.week - symbol.day).days < 7
            )
        ):
            return self.week + timedelta((symbol.day.weekday() - self.week.weekday()) % 7)
        return symbol.day

    def between(self, start: date, end: date) -> list[date]:
        inside = [day for day in self.calendar if start <= day <= end]
        return inside or [start, end][: 2 * (start <= end)]

    def on_weekdays(self, weekdays: Iterable[int]) -> list[date]:
        wanted = set(weekdays)
        week = (
            self.between(self.week, self.week + timedelta(6))
            if self.week and len(self.calendar) > 7
            else self.calendar
        )
        return [day for day in week if day.weekday() in wanted]


def _points(parts: list[Symbol]) -> list[Symbol]:
    return [part for part in parts if part.letter == "P"]


def _count(parts: list[Symbol]) -> int:
    return next((part.number for part in parts if part.letter in "nc"), 1)


def _run(start: date, count: int, step: int = 1) -> list[date]:
    return [start + timedelta(offset * step) for offset in range(count)]


@_rule(r"K,?P(?:[-u]P)?|GP")
def _week(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    day = reading.date(_points(parts)[0])
    return _run(day, 7, -1 if parts[0].letter == "G" else 1), "week"


@_rule(r"[fa]?Pw?,?x?[-u]+x{0,2}P|BP&P|fP[x&]{1,4}[-u]P|P&x{1,3}[-u]P")
def _range(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    first, last = _points(parts)
    start, end = reading.date(first), reading.date(last)
    start += timedelta(parts[0].letter == "a")
    length = (end.weekday() - start.weekday()) % 7
    if parts[-2].letter == "x" and not reading.passage.on_list(parts[-2].last, "range_end"):
        return None
    if first.weekday_only and last.weekday_only and start in reading.calendar and length < 4:
        end = start + timedelta(length)
    elif first.weekday_only and last.weekday_only:
        days = reading.on_weekdays(day.weekday() for day in _run(start, length + 1))
        return days, "habit" if start.weekday() == 0 and length > 3 else "dated"
    elif last.weekday_only:
        end = start + timedelta(length)
    elif first.weekday_only:
        start = end - timedelta(length)
    return (reading.between(start, end), "dated") if start <= end else None


@_rule(r"f?Pw?[,&]?x{0,2}[-u]+E")
def _through_weekend(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    start = reading.date(_points(parts)[0])
    return _run(start, 7 - start.weekday()), "dated"


@_rule(r"[nc]x?[dZ],?x{0,3}fP|f?P,?x{0,3}r[nc]x?[dZ]")
def _days_from(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    return _run(reading.date(_points(parts)[0]), _count(parts)), "relative"


@_rule(r"[nc]?d[abNV][PE]|c[ab]P")
def _days_beside(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    """'Two days after Monday' is one day; 'the two days after Monday' are two."""
    step = 1 if parts[-2].letter in "aN" else -1
    days = reading.on_weekdays((5, 6)) if parts[-1].letter == "E" else [reading.date(parts[-1])]
    if not days:
        return None
    run = _run(days[-1 if step > 0 else 0] + timedelta(step), _count(parts), step)
    whole = reading.passage.word(parts[0].first - 1) in ("the", "both", "for")
    return run if whole else run[-1:], "relative"


@_rule(r"P[ab][PE]")
def _weekday_beside(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    if not parts[0].weekday_only:
        return None
    if parts[2].letter == "E":
        return [reading.date(parts[0])], "dated"
    step = 1 if parts[1].letter == "a" else -1
    week = _run(reading.date(parts[2]) + timedelta(step), 7, step)
    return [day for day in week if day.weekday() == reading.date(parts[0]).weekday()], "relative"


@_rule(r"[nc]?d[aNbV]|[NV][nc]?d|(?<=&)(?:c[ab]|Nc?(?=[.,&]))")
def _days_beside_last(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    if not reading.spoken or reading.passage.on_list(parts[-1].last + 1, "service"):
        return None
    step = 1 if any(part.letter in "aN" for part in parts) else -1
    run = _run(reading.spoken[-1][-1 if step > 0 else 0] + timedelta(step), _count(parts), step)
    return run[-1:] if reading.passage.words[parts[-1].last] == "later" else run, "relative"


@_rule(r"[nc]?dx?B(?!P)|Bd")
def _days_between(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    if len(reading.spoken) < 2:
        return None
    ends = sorted(reading.spoken[-2] + reading.spoken[-1])
    return set(reading.between(ends[0], ends[-1])) - set(ends), "relative"


@_rule(r"[nc]?dx?BP&P")
def _days_strictly_between(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    start, end = map(reading.date, _points(parts))
    return set(reading.between(start, end)) - {start, end}, "relative"


@_rule(r"[sl][nc]?d?x?M")
def _days_of_month(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    days = [day for day in reading.calendar if day.month == parts[-1].number]
    if not days:
        return None
    first = days[0].replace(day=1)
    if parts[0].letter == "s":
        return _run(first + timedelta(parts[0].number - 1), _count(parts)), "dated"
    last = (first + timedelta(31)).replace(day=1) - timedelta(1)
    return _run(last, _count(parts), -1), "dated"


@_rule(r"[sol][nc][dZ]|[sl]c(?=[.,&K])")
def _first_or_last_days(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    if parts[0].letter == "l":
        return reading.calendar[-_count(parts) :], "relative"
    return _run(reading.start, _count(parts)), "relative"


@_rule(r"[sol](?:[-,&]+[sol])*d|d[nc](?:[-,&]+d?[nc])*(?![dM])")
def _numbered_days(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    days: list[date] = []
    for before, part in zip([parts[0], *parts], parts, strict=False):
        if part.letter in "solnc":
            day = (
                reading.calendar[-1]
                if part.letter == "l"
                else reading.start + timedelta(part.number - 1)
            )
            days += reading.between(days[-1], day) if days and before.letter == "-" else [day]
    return days, "relative"


@_rule(r"[sl](?:[,&]+[sl])*")
def _first_or_last(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    """'Of those days, the last is yours.'"""
    passage, following = reading.passage, reading.passage.word(parts[-1].last + 1)
    stands_alone = not following.isalpha() or following in ("is", "are", "and", "only", "of")
    spoken = [days for days in reading.spoken if len(days) > 1]
    if passage.word(parts[0].first - 1) != "the" or not stands_alone or not spoken:
        return None
    wanted = {part.number or len(spoken[0]) for part in parts if part.letter in "sl"}
    return [day for number, day in enumerate(spoken[0], 1) if number in wanted], "relative"


@_rule(r"f?P(?:,?w|,?[-u&r]x?R)|fP|aP")
def _onward(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    start = reading.date(_points(parts)[0]) + timedelta(parts[0].letter == "a")
    return [day for day in reading.calendar if day >= start], "dated"


@_rule(r"[-ub]+P")
def _until(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    if reading.passage.words[parts[0].first] in ("-", "to", "a") and len(parts) == 2:
        return None
    end = reading.date(parts[-1]) - timedelta(parts[0].letter == "b")
    to_its_end = reading.passage.word(parts[-1].last + 1) in ("night", "evening", "inclusive")
    kind = "until" if parts[-2].letter == "u" and not to_its_end else "dated"
    return [day for day in reading.calendar if day <= end], kind


@_rule(r"P")
def _one_day(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    day = reading.date(parts[0])
    if parts[0].weekday_only and not reading.week:
        return reading.on_weekdays([day.weekday()]) or [day], "dated"
    return [day], "dated"


@_rule(r"m[nc]?[dZ]|mc")
def _middle_days(reading: _Reading, parts: list[Symbol]) -> tuple[Sequence[date], str]:
    margin = max(len(reading.calendar) - _count(parts), 0) // 2
    return reading.calendar[margin : len(reading.calendar) - margin], "relative"


@_rule(r"Tx{0,2}P")
def _today(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    reading.spoken.append([reading.date(parts[-1])])
    return [], "week"


@_rule(r"(?:da)?t")
def _tomorrow(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    if not reading.spoken:
        return None
    today = reading.spoken[-1 if len(parts) == 1 else 0][-1]
    return [today + timedelta(1 if len(parts) == 1 else 2)], "relative"


@_rule(r"M")
def _month(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str] | None:
    """A month alone picks out days only from a calendar that runs into another."""
    days = [day for day in reading.calendar if day.month == parts[0].number]
    return (days, "habit") if 0 < len(days) < len(reading.calendar) else None


@_rule(r"[EZ]")
def _part_of_week(reading: _Reading, parts: list[Symbol]) -> tuple[list[date], str]:
    if parts[0].letter == "E":
        return reading.on_weekdays((5, 6)), "dated"
    return reading.on_weekdays(range(5)), "habit"


@_rule(r"[AH]")
def _every_day(reading: _Reading, parts: list[Symbol]) -> tuple[Sequence[date], str]:
    return reading.calendar, "week" if parts[0].letter == "A" else "always"


@_rule(r"R")
def _rest(reading: _Reading, parts: list[Symbol]) -> tuple[set[date], str]:
    return set(reading.calendar).difference(*reading.spoken), "rest"
