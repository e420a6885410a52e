"""The keyword baseline: BM25 over providers' own words, with no reading."""

import re
from collections.abc import Sequence

import bm25s
import numpy as np

from ...market.commodity import Commodity
from ...market.provider import Provider
from ...market.region import Region
from ..matcher import Matches, best_first

_WORD = re.compile(r"\w+")


class Bm25:
    """A keyword index of `texts`. Its results name each text by its position."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._count = len(texts)
        self._index = None
        documents = [_words(text) for text in texts]
        if any(documents):
            self._index = bm25s.BM25()
            self._index.index(documents, show_progress=False)

    def scores(self, query: str) -> np.ndarray:
        """One score per text; zero for a text that shares no word with the query."""
        words = _words(query)
        if self._index is None or not words:
            return np.zeros(self._count)
        return self._index.get_scores(words).astype(float)

    def top(self, query: str, depth: int, tie_order: np.ndarray | None = None) -> Matches:
        """The best `depth` of the texts that share a word with the query, best first."""
        scores = self.scores(query)
        rows = np.flatnonzero(scores > 0)
        return best_first(Matches(rows, scores[rows]), depth, tie_order)


def provider_text(provider: Provider) -> str:
    """The directory entry and the card."""
    parts = provider.family, provider.region, provider.summary, provider.description
    return " ".join(part for part in parts if part)


def need_query(need: Commodity, region: Region) -> str:
    """A need in keywords: 'chilled storage Joliet Monday January 11'."""
    rules = region.vocabulary.family(need.family)
    what = " ".join(word for word in (need.family, rules.label, *rules.words) if word)
    return (
        f"{need.quality} {what} {region.place_name(need.location)} {need.day:%A %B} {need.day.day}"
    )


def _words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())
