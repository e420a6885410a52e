"""A card cut into sentences and clauses, with the vocabulary's phrases found in it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property

from ...files.places.names import area_keys
from ..record import Span
from .phrases import CAPITAL, Mention, PhraseBook
from .tokens import BULLET, SENTENCE_ENDS, Token

PAGE_TOKENS = 100
"""From this length on, a card is read as a web page, which talks of more than its offer."""
OPENING = 80
"""A page introduces its firm within this many tokens."""
ENGLISH_SHARE = 0.45
"""The vocabulary knows more than this share of an English card's words."""
SMALL_WORD = 4
"""No word as short as this names a service."""


class Passage:
    """Positions count tokens. A mark that ends a sentence or a clause belongs to it."""

    def __init__(self, text: str, tokens: list[Token], book: PhraseBook) -> None:
        self.text = text
        self.tokens = tokens
        self.words = [token.word for token in tokens]
        self.is_page = len(tokens) >= PAGE_TOKENS
        self.labels = [book.labels(t.word) + (CAPITAL,) * t.capital for t in tokens]
        self._known = book.words
        self._mentions = book.find(self.labels)
        self._starts = {(name, m.first): m for name, found in self._mentions.items() for m in found}
        ends = [word in SENTENCE_ENDS or word == BULLET for word in self.words]
        breaks = {cue.first for cue in self.mentions("clauses", "break")}
        clause_ends = [is_end or at + 1 in breaks for at, is_end in enumerate(ends)]
        self._sentences, self._clauses = _stretches(ends), _stretches(clause_ends)

    def mentions(self, section: str, *values: str) -> list[Mention]:
        found = self._mentions.get(section, [])
        return [mention for mention in found if mention.value in values] if values else found

    def mention_at(self, section: str, first: int) -> Mention | None:
        return self._starts.get((section, first))

    def word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else "\n"

    def on_list(self, at: int, *names: str) -> bool:
        """Whether the word at a position is on any of these lists of the vocabulary."""
        labels = self.labels[at] if 0 <= at < len(self.labels) else ()
        return len(labels) > 1 and any(f"@{name}" in labels for name in names)

    def is_capital(self, at: int) -> bool:
        return 0 <= at < len(self.tokens) and self.tokens[at].capital

    def is_listed(self, last: int, first: int, *marks: str) -> bool:
        """Whether only a comma, 'and' or a word on the lists `marks` stands between two things."""
        between = range(last + 1, first)
        return 0 < len(between) <= 3 and all(self.on_list(at, "joins", *marks) for at in between)

    def token_at(self, offset: int) -> int:
        """The position of the token that holds a character of the text."""
        return max(bisect_right(self.tokens, offset, key=lambda token: token.start) - 1, 0)

    @cached_property
    def states(self) -> frozenset[str]:
        """The codes of the states that the card names, which settle a town's namesakes."""
        names = (self.text[t.start : t.end] for t in self.tokens if t.capital)
        codes = (area_keys().get(name.lower()) for name in names if len(name) > 2 or name.isupper())
        return frozenset(filter(None, codes))

    @cached_property
    def is_english(self) -> bool:
        """Whether the vocabulary knows enough of its words as they stand, names apart."""
        words = [t for t in self.tokens if t.word.isalpha() and (t.is_translated or not t.capital)]
        known = sum(not t.is_translated and t.word in self._known for t in words)
        return known >= ENGLISH_SHARE * len(words)

    @cached_property
    def is_glossed(self) -> bool:
        """Whether it is read through a glossary, which knows little more than the trade's words."""
        return not self.is_english and any(token.is_translated for token in self.tokens)

    def unread(self) -> list[int]:
        """The positions of the words that mean nothing to the reader, small ones apart."""
        return [
            at
            for at, word in enumerate(self.words)
            if word.isalpha() and len(word) > SMALL_WORD and word not in self._known
        ]

    def sentence(self, at: int) -> range:
        return self._sentences[at]

    def clause(self, at: int) -> range:
        return self._clauses[at]

    def around(self, at: int, reach: int) -> range:
        """The positions within `reach` of one, in its sentence."""
        sentence = self.sentence(at)
        return range(max(sentence.start, at - reach), min(sentence.stop, at + reach + 1))

    def says(self, at: int, name: str) -> bool:
        """Whether a word of a list stands in the same sentence, and not far off."""
        return any(f"@{name}" in self.labels[near] for near in self.around(at, 30))

    def is_near(self, at: int, reach: int, name: str) -> bool:
        """Whether a word of a list stands within `reach` tokens, in the same clause."""
        clause = self.clause(at)
        return any(near in clause and self.on_list(near, name) for near in self.around(at, reach))

    def follows(self, at: int, reach: int, *names: str) -> bool:
        """Whether a word of a list is this one or at most `reach` before it, in its sentence."""
        return any(near <= at and self.on_list(near, *names) for near in self.around(at, reach))

    def is_question(self, at: int) -> bool:
        return self.words[self.sentence(at)[-1]] == "?"

    def hyphenated(self, last: int) -> bool:
        """Whether a hyphen, which leaves no token, joins token `last` to the next."""
        return self.text[self.tokens[last].end : self.tokens[last + 1].start] in ("-", "‐", "‑")

    def span(self, first: int, last: int) -> Span:
        start, end = self.tokens[first].start, self.tokens[last].end
        return Span(start=start, end=end, text=self.text[start:end])


def positions(mentions: Iterable[Mention]) -> Iterator[int]:
    return (at for mention in mentions for at in range(mention.first, mention.last + 1))


def _stretches(ends: list[bool]) -> list[range]:
    """For each position, the stretch that holds it. A stretch stops after each end."""
    starts = [0, *(at + 1 for at, is_end in enumerate(ends) if is_end), len(ends)]
    return [stretch for stretch in map(range, starts, starts[1:]) for _ in stretch]
