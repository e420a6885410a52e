"""Puts the trade's words of other languages into English, so that one set of rules reads them all.

Each file in `languages/` lists, under some English words, the phrases that mean them. `word~` takes
any ending, and `~stem~` is found anywhere in a compound. The longest match wins. The language is
chosen for each sentence, so a Dutch "van" is no vehicle and a card may mix languages.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import yaml

from .tokens import SENTENCE_ENDS, Token, tokenize, words_of

LANGUAGES = Path(__file__).parent / "languages"
OPEN = "~"
SHORTEST_STEM = 4
REST_OF_CARD = 3
PLAINLY_ENGLISH = 0.75
FEW_WORDS = 10
"""More than a few words, of which such a share is English, are not tried in other languages."""
MOST_CAPITAL_PARTICLE = 3
"""A capitalised word as short as the 'Los' of Los Angeles is no sign of a language."""

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_ELISION = re.compile(r"(?i)(?:[cdjlmnst]|qu|jusqu|un|[dns]?[aeu]ll)['’](?=\w)")  # l'entrepôt
_THOUSANDS = re.compile(r"\d{1,3}\.\d{3}")


class Sign(NamedTuple):
    """What one word says of its sentence's language."""

    is_known: bool
    is_english: bool


FOREIGN = Sign(is_known=True, is_english=False)
SHARED = Sign(is_known=True, is_english=True)
LEAST_SHARED = 5
"""With fewer such words, and no foreign one, a card is English."""
_WEIGHTS = {
    FOREIGN: 2.0,
    SHARED: 0.25,
    Sign(is_known=False, is_english=False): 0.1,
    Sign(is_known=False, is_english=True): -1.0,
}


class Glossary:
    """One language."""

    def __init__(self, entries: dict[str, str]) -> None:
        self._phrases: dict[str, list[tuple[list[str], str]]] = defaultdict(list)
        self._stems: dict[str, str] = {}
        for english, listed in entries.items():
            for phrase in listed.strip().split(", "):
                if phrase.startswith(OPEN):
                    self._stems[phrase.strip(OPEN)] = english
                else:
                    self._phrases[phrase.split()[0]].append((phrase.split(), english))
        self._starting = lru_cache(50_000)(self._phrases_from)
        self._parts = lru_cache(50_000)(self._stems_in)

    def known(self, tokens: list[Token]) -> set[int]:
        """The positions of the tokens that it can translate."""
        matches = ((at, *self._match(tokens, at)) for at in range(len(tokens)))
        return {n for at, length, english in matches if english for n in range(at, at + length)}

    def translate(self, tokens: list[Token], kept: Collection[int]) -> Iterator[Token]:
        """Each English word has the place of the words that it stands for.

        The tokens that start at an offset in `kept` stay as they are.
        """
        at = 0
        while at < len(tokens):
            token = tokens[at]
            length, english = (1, "") if token.start in kept else self._match(tokens, at)
            end = tokens[at + length - 1].end
            if english:
                for word in words_of(english):
                    yield Token(word, token.start, end, token.capital, is_translated=True)
            elif _THOUSANDS.fullmatch(token.word):
                yield token._replace(word=token.word.replace(".", ""))
            else:
                yield token
            at += length

    def _match(self, tokens: list[Token], at: int) -> tuple[int, str]:
        for words, english in self._starting(tokens[at].word):
            ahead = tokens[at : at + len(words)]
            if len(ahead) == len(words) and all(map(_fits, ahead, words)):
                return len(words), english
        return 1, self._parts(tokens[at].word)

    def _phrases_from(self, word: str) -> list[tuple[list[str], str]]:
        """Those that can start with `word`, longest first."""
        starts = [word, *(word[:length] + OPEN for length in range(len(word), 2, -1))]
        found = [phrase for start in starts for phrase in self._phrases.get(start, ())]
        return sorted(found, key=lambda phrase: -len(phrase[0]))

    def _stems_in(self, word: str) -> str:
        """'Tiefkühltransporte' is 'frozen trucking'."""
        for length in range(min(len(word), 25), SHORTEST_STEM - 1, -1):
            for start in range(len(word) - length + 1):
                if english := self._stems.get(word[start : start + length]):
                    before = self._parts(word[:start])
                    return f"{before} {english} {self._parts(word[start + length :])}".strip()
        return ""


def in_english(text: str, english: Collection[str], kept: Collection[int] = ()) -> list[Token]:
    """The tokens of a text, with those of each foreign sentence translated.

    Args:
        text: A card, a heading or a need.
        english: The words that count as signs of English.
        kept: The offsets of words that must not be translated, such as a cell's name.
    """
    whole = tokenize(text)
    small = [token.word for token in whole if token.word.isalpha() and not token.capital]
    if small and sum(word in english for word in small) > PLAINLY_ENGLISH * len(small) > FEW_WORDS:
        return whole
    sentences = list(_sentences(whole))
    elided = [list(_without_elisions(text, sentence)) for sentence in sentences]
    leads = {glossary: _leads(glossary, elided, english) for glossary in _glossaries()}
    tokens: list[Token] = []
    for at, sentence in enumerate(sentences):
        best = max(leads, key=lambda glossary: leads[glossary][at])
        tokens += best.translate(elided[at], kept) if leads[best][at] > 0 else sentence
    return tokens


def _signs(glossary: Glossary, sentence: list[Token], english: Collection[str]) -> list[Sign]:
    known = glossary.known(sentence)
    return [
        Sign(is_known=at in known, is_english=token.word in english)
        for at, token in enumerate(sentence)
        if token.word.isalpha() and (not token.capital or len(token.word) > MOST_CAPITAL_PARTICLE)
    ]


def _leads(
    glossary: Glossary, sentences: list[list[Token]], english: Collection[str]
) -> list[float]:
    """For each sentence, how much more it looks like this language than like English."""
    signs = [_signs(glossary, sentence, english) for sentence in sentences]
    shared = sum(found.count(SHARED) for found in signs)
    if shared < LEAST_SHARED and not any(FOREIGN in found for found in signs):
        return [0.0] * len(sentences)
    own = [sum(_WEIGHTS[sign] for sign in found) for found in signs]
    # The rest of the card settles a sentence that is too short to tell.
    return [lead + min(max((sum(own) - lead) / 2, -REST_OF_CARD), REST_OF_CARD) for lead in own]


def _fits(token: Token, word: str) -> bool:
    return token.word.startswith(word[:-1]) if word.endswith(OPEN) else token.word == word


def _sentences(tokens: list[Token]) -> Iterator[list[Token]]:
    start = 0
    for at, token in enumerate(tokens, start=1):
        if token.word in SENTENCE_ENDS or at == len(tokens):
            yield tokens[start:at]
            start = at


def _without_elisions(text: str, tokens: list[Token]) -> Iterator[Token]:
    for token in tokens:
        if found := _ELISION.match(text, token.start, token.end):
            length = len(found[0]) - 1
            yield token._replace(word=token.word[:length], end=found.end())
            if rest := token.word[length:]:
                yield Token(rest, found.end(), token.end, text[found.end()].isupper())
        else:
            yield token


@cache
def _glossaries() -> list[Glossary]:
    texts = (path.read_text(encoding="utf-8") for path in sorted(LANGUAGES.glob("*.yaml")))
    return [Glossary(yaml.load(text, _LOADER)) for text in texts]
