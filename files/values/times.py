"""A time as people say it: '15:30', 'tomorrow 9am', '4 Jan 17.00' or '17h on 4 Jan'."""

import re
from datetime import date, time

_CLOCK = (
    r"(?:at\s+)?(?:(?P<noon>noon|midday)|(?P<hour>\d\d?)"
    r"(?:(?P<mark>[:.hu])(?P<minute>\d\d)(?::(?P<second>\d\d))?)?"
    r"\s*(?:(?P<half>[ap])\.?m\.?|(?P<word>h|hrs|uhr|uur|o'clock))?)"
)
_CLOCK_LAST = re.compile(rf"(?i)(?:(?P<day>.*?)[\s,]+)??{_CLOCK}")
_CLOCK_FIRST = re.compile(rf"(?i){_CLOCK}[\s,]+(?:on\s+)?(?P<day>.*)")
_MONTHS = 12


def day_and_clock(text: str) -> tuple[str, time | None]:
    """The words for the day, if any, and the time of day, if one is given."""
    for pattern in (_CLOCK_LAST, _CLOCK_FIRST):
        found = pattern.fullmatch(text[:100])
        if found and any(found[part] for part in ("noon", "minute", "half", "word")):
            return found["day"] or "", _clock(found)
    if re.fullmatch(r"\d\d?\.\d", text):
        raise ValueError("9.3 may be a day, or what a spreadsheet makes of 9.30")
    return text, None


def says_only(text: str, day: date) -> bool:
    """Whether the text has no figure or time that is no part of the day."""
    if text.isdecimal():  # A spreadsheet's number for it.
        return True
    figures = [int(digits) for digits in re.findall(r"\d+", text)]
    is_dated = {*figures} <= {day.day, day.month, day.year, day.year % 100}
    return is_dated and not re.search(r"(?i):|\d\s*(?:[ap]\.?m|h)\b", text)


def _clock(found: re.Match[str]) -> time:
    if found["noon"]:
        return time(12)
    hour = int(found["hour"])
    minute = int(found["minute"] or 0)
    is_alone = not (found["day"] or found["half"] or found["word"])
    if is_alone and found["mark"] == "." and 1 <= minute <= _MONTHS:
        raise ValueError("9.10 may be a time, or the ninth of October")
    if half := (found["half"] or "").lower():
        if hour > 12 and half == "a":
            raise ValueError("no morning has that hour")
        hour = hour % 12 + (12 if half == "p" else 0) if hour <= 12 else hour
    return time(hour, minute, int(found["second"] or 0))
