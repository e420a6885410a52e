"""The forms that a cell's name takes in other languages: 'Nürnberger', 'milanese', 'Frankfurt'."""

import re
from collections import defaultdict
from collections.abc import Mapping

from .passage import Passage
from .phrases import Mention

SHORTEST_STEM = 4
SHORTEST_FIRST_WORD = 6
"""Shorter ones open too many names: 'Saint', 'Santa', 'Bad'."""
ADJECTIVE_ENDINGS = (
    *("se", "s", "er", "ner", "ener"),
    *("ois", "oise", "ais", "aise", "nais", "naise", "ien", "ienne", "ain", "aine"),
    *("ano", "ana", "ino", "ina", "eno", "ena", "ense", "ese", "esi", "es", "esa"),
)
_WEAK_ENDING = re.compile(r"(?:en|es|ia)$")


class TownForms:
    """`names` gives the cell, and the tier, of each name's words."""

    def __init__(self, names: Mapping[tuple[str, ...], tuple[str, str]]) -> None:
        self._adjectives: dict[str, set[str]] = defaultdict(set)
        self._nouns: dict[str, set[str]] = defaultdict(set)
        for words, (cell, tier) in names.items():
            if len(words) == 1 and len(words[0]) >= SHORTEST_STEM:
                self._nouns[f"{words[0]}s"].add(cell)  # "vor den Toren Augsburgs"
                for stem in words[0], words[0][:-1], _WEAK_ENDING.sub("", words[0]):
                    for ending in ADJECTIVE_ENDINGS:
                        self._adjectives[stem + ending].add(cell)
            elif len(words) > 1 and tier == "states" and len(words[0]) >= SHORTEST_FIRST_WORD:
                self._nouns[words[0]].add(cell)

    def cell_at(self, passage: Passage, at: int) -> Mention | None:
        """The one cell that a word can stand for. 'Clients lyonnais' names no place of work."""
        word = passage.words[at]
        cells: set[str] = set()
        if passage.is_capital(at) and not passage.on_list(at + 1, "street"):
            cells |= self._nouns.get(word, set())
        is_beside = any(passage.on_list(n, "area", "premises", "quarter") for n in (at - 1, at + 1))
        if is_beside or passage.on_list(at - 1, "at"):  # "nel Bresciano"
            cells |= self._adjectives.get(word, set())
        return Mention(at, at, min(cells), "implies") if len(cells) == 1 else None
