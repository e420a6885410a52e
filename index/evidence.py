"""The deterministic check of evidence: a quotation counts only if it stands in the card."""

import re
import unicodedata
from functools import cache

from .record import Span

SHORTEST_FRAGMENT = 2

_PLAIN = str.maketrans(
    dict.fromkeys('‘’‚‛′`´“”„‟″«»"', "'") | dict.fromkeys("‐‑‒–—―−", "-") | {"º": "°"}
)
_ELLIPSIS = re.compile(r"\[?\.(?: ?\.){2,}\]?")
_WRAPPING = " '.,;:"


def fold(text: str) -> str:
    """Lower case, plain quotes and dashes, and no accents or invisible marks."""
    return "".join(map(_fold_character, text))


class CardText:
    """A card, folded and with its white space closed up, and the way back to its characters."""

    def __init__(self, text: str) -> None:
        self._text = text
        characters: list[str] = []
        self._offsets: list[int] = []
        for offset, original in enumerate(text):
            for character in _fold_character(original):
                if character != " " or characters[-1:] != [" "]:
                    characters.append(character)
                    self._offsets.append(offset)
        self._folded = "".join(characters)

    def locate(self, quotation: str) -> tuple[Span, ...]:
        """One span per fragment between ellipses; none unless all are found, in order."""
        wanted = " ".join(fold(quotation).split())
        return self._find([wanted]) or self._find(
            [part.strip(_WRAPPING) for part in _ELLIPSIS.split(wanted) if part.strip(_WRAPPING)]
        )

    def _find(self, fragments: list[str]) -> tuple[Span, ...]:
        spans = []
        position = 0
        for fragment in fragments:
            if len(fragment) < SHORTEST_FRAGMENT or not any(map(str.isalnum, fragment)):
                return ()
            found = self._whole_words(fragment, position)
            if found < 0:
                return ()
            position = found + len(fragment)
            start, end = self._offsets[found], self._offsets[position - 1] + 1
            while end < len(self._text) and unicodedata.combining(self._text[end]):
                end += 1
            spans.append(Span(start=start, end=end, text=self._text[start:end]))
        return tuple(spans)

    def _whole_words(self, fragment: str, position: int) -> int:
        """'ORD' is not evidence of anything in 'affordable'."""
        found = self._folded.find(fragment, position)
        while found >= 0 and (self._splits_word(found) or self._splits_word(found + len(fragment))):
            found = self._folded.find(fragment, found + 1)
        return found

    def _splits_word(self, at: int) -> bool:
        pair = self._folded[max(at - 1, 0) : at + 1]
        # Scripts that are written without spaces have no word boundaries to respect.
        return len(pair) == 2 and pair.isascii() and (pair.isalpha() or pair.isdigit())


@cache
def _fold_character(character: str) -> str:
    if character.isspace():
        return " "
    plain = unicodedata.normalize("NFKD", character.translate(_PLAIN)).casefold()
    kept = (c for c in plain if not unicodedata.combining(c) and unicodedata.category(c) != "Cf")
    return "".join(kept).translate(_PLAIN)
