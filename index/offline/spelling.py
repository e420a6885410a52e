"""Corrects a slip of one letter in the few words that a reading turns on."""

from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

SHORTEST = 5
LONG_WORD = 10


class Speller:
    """A word is left alone if it is known, or as near to one target as to another."""

    def __init__(self, targets: Iterable[str], known: set[str]) -> None:
        self._known = known
        self._by_initial: dict[str, list[str]] = {}
        for target in sorted(set(targets)):
            if len(target) > SHORTEST:
                self._by_initial.setdefault(target[0], []).append(target)
        self.correct = lru_cache(maxsize=50_000)(self._correct)

    def _correct(self, word: str) -> str:
        if len(word) < SHORTEST or word in self._known:
            return word
        targets = self._by_initial.get(word[0], [])
        slips = 2 if len(word) >= LONG_WORD else 1
        near = extract(word, targets, scorer=OSA.distance, score_cutoff=slips, limit=2)
        if not near or (
            len(near) == 2 and near[0][1] == near[1][1] and near[0][0][:5] != near[1][0][:5]
        ):
            return word
        return near[0][0]
