"""Turns a card's words into a row of symbols, one letter each, for the rules about days."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from .passage import Passage

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
LETTERS = {
    **{"from": "f", "onward": "w", "through": "-", "until": "u", "for": "r", "and": "&"},
    **{"after": "a", "before": "b", "between": "B", "either_side": "S", "eve": "v"},
    **{"day": "d", "next": "N", "previous": "V", "middle": "m", "last": "l", "alternate": "L"},
    **{"week_of": "K", "week_ending": "G", "weekend": "E", "weekdays": "Z"},
    **{"all": "A", "always": "H", "rest": "R", "today": "T", "tomorrow": "t"},
    **{"other": "x", "filler": ""},
}
"""The letter of each value of the vocabulary's `calendar`. Besides these: W a weekday, M a month,
Y a year, D a date in figures, n and o a number and an ordinal in figures, c and s the same in
words, `,` a pause, `.` an end, x any other word. `dates` joins the parts of a date into a P."""

_FIGURES = re.compile(r"\d+[-./]\d+([-./]\d+)?")


@dataclass(frozen=True)
class Symbol:
    letter: str
    first: int
    last: int
    number: int = 0
    day: date | None = None
    weekday_only: bool = False


def plain_symbols(passage: Passage) -> Iterator[Symbol]:
    phrases = {mention.first: mention for mention in passage.mentions("calendar")}
    numbers = {mention.first: mention for mention in passage.mentions("numbers")}
    at = 0
    while at < len(passage.words):
        last = at
        if (phrase := phrases.get(at)) and (phrase.tier != "hints" or _is_date_word(passage, at)):
            last, (letter, number) = phrase.last, _calendar_word(phrase.value)
        elif spelt := numbers.get(at):
            letter = "c" if spelt.value.isdecimal() else "s"
            last, number = spelt.last, int(spelt.value.removesuffix("th"))
        elif passage.words[at][0].isdigit():
            letter, number = _figure(passage, at)
        else:
            letter, number = _other(passage, at), 0
        if letter:
            yield Symbol(letter, at, last, number)
        at = last + 1
        if letter in ("W", "n", "o") and at < len(passage.words) and passage.hyphenated(last):
            is_weekday = at in phrases and phrases[at].value in WEEKDAYS
            if is_weekday or passage.words[at][0].isdigit():
                yield Symbol("-", last, last)  # "Mon-Wed"


def _calendar_word(value: str) -> tuple[str, int]:
    if value in WEEKDAYS:
        return "W", WEEKDAYS.index(value)
    return ("M", MONTHS.index(value) + 1) if value in MONTHS else (LETTERS[value], 0)


def _is_date_word(passage: Passage, at: int) -> bool:
    """'sat', 'sun' and 'may' are dates when they have a capital or stand beside one."""
    beside = (at - 2, at - 1, at + 1, at + 2)
    return (
        passage.tokens[at].capital
        or any(passage.word(near)[0].isdigit() for near in beside)
        or any(passage.on_list(near, "weekday") for near in beside)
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
        number = int(word)
        return "Y" if 1990 < number < 2200 else "n" if 0 < number < 32 else "x", number
    return ("o", int(word[:-2])) if word[:-2].isdecimal() and word[-1].isalpha() else ("x", 0)


def _other(passage: Passage, at: int) -> str:
    word = passage.words[at]
    if word in ",():":
        return ","
    return "." if at == passage.sentence(at)[-1] and not word.isalpha() else "x"
