"""A card cut into sentences and clauses, with the vocabulary's phrases found in it."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from ..record import Span
from .phrases import Mention, PhraseBook
from .tokens import BULLET, SENTENCE_ENDS, Token


class Passage:
    """Positions count tokens. A mark that ends a sentence or a clause belongs to it."""

    def __init__(self, text: str, tokens: list[Token], book: PhraseBook) -> None:
        self.text = text
        self.tokens = tokens
        self.words = [token.word for token in tokens]
        self.labels = [book.labels(word) for word in self.words]
        self._mentions = book.find(self.labels)
        ends = [word in SENTENCE_ENDS or word == BULLET for word in self.words]
        breaks = {cue.first for cue in self.mentions("clauses", "break")}
        starts = [at in breaks or (at > 0 and ends[at - 1]) for at in range(len(tokens))]
        self._sentence_of = list(accumulate([0, *ends]))[: len(tokens)]
        self._clause_of = list(accumulate(map(int, starts)))
        self._sentences = _ranges(self._sentence_of)
        self._clauses = _ranges(self._clause_of)

    def mentions(self, section: str, *values: str) -> list[Mention]:
        found = self._mentions.get(section, [])
        return [mention for mention in found if mention.value in values] if values else found

    def word(self, at: int) -> str:
        return self.words[at] if 0 <= at < len(self.words) else "\n"

    def on_list(self, at: int, name: str) -> bool:
        return 0 <= at < len(self.labels) and f"@{name}" in self.labels[at]

    def sentence(self, at: int) -> range:
        return self._sentences[self._sentence_of[at]]

    def clause(self, at: int) -> range:
        return self._clauses[self._clause_of[at]]

    def around(self, at: int, reach: int) -> range:
        """The positions within `reach` of one, in its sentence."""
        sentence = self.sentence(at)
        return range(max(sentence.start, at - reach), min(sentence.stop, at + reach + 1))

    def says(self, at: int, name: str) -> bool:
        """Whether a word of a list stands in the same sentence, and not far off."""
        return any(f"@{name}" in self.labels[near] for near in self.around(at, 30))

    def is_question(self, at: int) -> bool:
        return self.words[self.sentence(at)[-1]] == "?"

    def hyphenated(self, last: int) -> bool:
        """Whether a hyphen, which leaves no token, joins token `last` to the next."""
        return self.text[self.tokens[last].end : self.tokens[last + 1].start] in ("-", "‐", "‑")

    def span(self, first: int, last: int) -> Span:
        start, end = self.tokens[first].start, self.tokens[last].end
        return Span(start=start, end=end, text=self.text[start:end])


def positions(mentions: Iterable[Mention]) -> Iterator[int]:
    for mention in mentions:
        yield from range(mention.first, mention.last + 1)


def _ranges(numbers: list[int]) -> dict[int, range]:
    ranges: dict[int, range] = {}
    for at, number in enumerate(numbers):
        ranges[number] = range(ranges[number].start if number in ranges else at, at + 1)
    return ranges
