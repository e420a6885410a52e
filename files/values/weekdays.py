"""Days of the week in words: 'Sat', 'Mon-Fri', 'Mon, Wed & Fri' or 'weekends'."""

import re
from collections.abc import Collection

Weekdays = frozenset[int]
"""Monday is 0, as in `date.weekday`."""
ALL_WEEK: Weekdays = frozenset(range(7))

_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_NAME = r"(?:mon|tues?|wed(?:s|nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:days?)?\b\.?"
_TO = r"\s*(?:\.\.+|…|[-‐-―−]+|to\b|through\b|thru\b|until\b|till\b)\s*"
_TERM = (
    rf"\b(?:({_NAME})(?:{_TO}({_NAME}))?"
    r"|(week ?ends?)\b|(?:week ?|work(?:ing)? ?|business )days?\b)"
)
_SEVERAL = rf"(?:(?:on|every) )?{_TERM}(?:(?:\s|[,/&+]|and\b)+{_TERM})*(?: only)?"
_ALONE = re.compile(_SEVERAL, re.I)
_AFTER = re.compile(rf"(?P<rest>.*?\d.*?)[\s,]+\(?(?P<days>{_SEVERAL})\)?", re.I)
_BEFORE = re.compile(rf"(?P<days>{_SEVERAL})[\s,:]+(?P<rest>.*\d.*)", re.I)
_ONE_NAME = re.compile(_NAME, re.I)
_LONGEST_TEXT = 200


def weekdays_in(text: str) -> Weekdays | None:
    """The weekdays that the text names, or None if it says anything else."""
    if len(text) > _LONGEST_TEXT or not _ALONE.fullmatch(text):
        return None
    found: set[int] = set()
    for first, last, weekend in re.findall(_TERM, text, re.I):
        if not first:
            first, last = ("Sat", "Sun") if weekend else ("Mon", "Fri")
        start, end = (_NAMES.index(name[:3].title()) for name in (first, last or first))
        found.update((start + step) % 7 for step in range((end - start) % 7 + 1))
    return frozenset(found)


def split_weekdays(text: str) -> tuple[str, Weekdays] | None:
    """'22-30 Nov Mon-Fri' as its dates and its weekdays. None if it has not both."""
    if len(text) > _LONGEST_TEXT:
        return None
    for pattern in (_AFTER, _BEFORE):
        if not (found := pattern.fullmatch(text)):
            continue
        rest = found["rest"]
        # One name may be part of a date, as in "Mon 13 to 17 Sep" or "13 Sep Mon - 17 Sep Fri".
        is_one_name = _ONE_NAME.fullmatch(found["days"])
        is_of_date = is_one_name and (pattern is _BEFORE or _ONE_NAME.search(rest))
        is_listed = re.search(r"(?i)(?:&|\band)$", rest)
        if not (is_of_date or is_listed):
            return rest, weekdays_in(found["days"]) or ALL_WEEK
    return None


def weekdays_text(weekdays: Collection[int]) -> str:
    """'Mon-Wed, Fri'."""
    runs: list[list[str]] = []
    for number in sorted(weekdays):
        if number - 1 in weekdays:
            runs[-1][1:] = [_NAMES[number]]
        else:
            runs.append([_NAMES[number]])
    return ", ".join("-".join(run) for run in runs)
