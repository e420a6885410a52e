"""Cuts a card into words and marks, each with its place in the card."""

import re
from typing import NamedTuple

from ..evidence import fold

SENTENCE_ENDS = frozenset(".!?;\n")
ARROW, TWO_WAY_ARROW, BULLET = "→", "↔", "•"

_TOKEN = re.compile(
    r"""
      (?P<address>(?:https?://|www\.)\S{1,200}\w | \b[\w.+-]{1,40}@[\w.-]{1,80}\w)
    | (?P<number>\d{4}-\d\d?-\d\d?(?!\d) | \d\d?[.-]\d\d?[.-]\d{4} | \d\d?/\d\d?(?:/\d{2,4})?(?!\d)
        | \d\d?:\d\d | \d{1,3}(?:,\d{3})+(?!\d) | \d{1,12}(?:\.\d+)?(?:(?i:st|nd|rd|th|er)\b)?)
    | (?P<word>(?:[A-Z]\.){2,3} | [^\W\d_º](?:[^\W\d_]|[\u0300-\u036f\u00ad]|['’`](?=[^\W\d_]))*)
    | (?P<two_way><[-=]{0,2}>|[↔⇄⇆⟷⇔])
    | (?P<arrow>[-=–—]{0,2}>+|[→⇒⟶➔➜➝➡►])
    | (?P<dash>[-‐‑‒–—−]+ | (?<=\d)\.\.(?=\d))
    | (?P<bullet>[•·▪●◦*✓✔|])
    | (?P<cross>[✗✘✖❌])
    | (?P<line>[\r\n]\s*)
    | [.!?;:,()/&+°º%$€£]
    """,
    re.VERBOSE,
)
_MARKS = {"two_way": TWO_WAY_ARROW, "arrow": ARROW, "dash": "-", "bullet": BULLET, "line": "\n"}
_MARKS |= {"address": "address", "cross": "no", "&": "and", "º": "°"}
_EXPANDED = {"we'd": "we", "we're": "we are"}  # or they would be Wednesday and a past tense
_ABBREVIATIONS = re.compile(r"jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec|st|mt|ft|sq|approx|w")
_AFTER_ORDINAL = re.compile(
    r" (?:bis|und|Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November"
    r"|Dezember)\b(?! \d\d?\b)"
)
_SHORT_WEEKDAYS = re.compile(r"mon|tues?|weds?|thu|thurs?|fri|sat|sun|inc|ltd|co|\d\d?")


class Token(NamedTuple):
    word: str
    """Folded: lower case, with no accents or apostrophes."""
    start: int
    end: int
    capital: bool = False
    is_translated: bool = False


def tokenize(text: str) -> list[Token]:
    tokens: list[Token] = []
    for found in _TOKEN.finditer(text):
        raw, kind, (start, end) = found[0], found.lastgroup, found.span()
        if kind == "word":
            word = re.sub(r"'s$|['.]", "", _EXPANDED.get(fold(raw)) or fold(raw))
            tokens += [Token(part, start, end, raw[0].isupper()) for part in word.split()]
        elif not _is_silent(text, found, tokens[-1].word if tokens else "\n"):
            word = _MARKS.get(kind or raw) or raw.lower()
            opens_line = word == "-" and (not tokens or tokens[-1].word == "\n")
            tokens.append(Token(BULLET if opens_line else word, start, end))
    return tokens


def words_of(text: str) -> list[str]:
    return [token.word for token in tokenize(text)]


def _is_silent(text: str, found: re.Match[str], previous: str) -> bool:
    """A hyphen inside a word, an abbreviation's full stop, or a line that is merely wrapped."""
    start, end = found.span()
    before, after = text[start - 1 : start], text[end : end + 1]
    if found[0] in "-‐‑":
        is_inside = (before.isalnum() or before == ".") and after.isalnum()
        return is_inside and not (before + after).isdigit()
    if found[0] == ".":
        following = text[end : end + 3].lstrip()[:1]
        if previous.isdecimal() and len(previous) < 3 and _AFTER_ORDINAL.match(text, end):
            return True
        if _ABBREVIATIONS.fullmatch(previous):
            return not following.isupper() or previous in ("st", "mt")
        return bool(_SHORT_WEEKDAYS.fullmatch(previous)) and following in (",", "-", "–")
    if found.lastgroup == "line":
        line_length = start - text.rfind("\n", max(start - 100, 0), start)
        return found[0] in ("\n", "\r\n") and after.islower() and line_length > 55
    return False
