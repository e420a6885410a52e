"""Finds a region's cells in a card, by name or alias."""

from ...market.region import Region
from .passage import Passage, positions
from .phrases import Mention
from .tokens import words_of


class Gazetteer:
    """A cell's own name states it; an alias implies it. A name that two cells share is unused."""

    def __init__(self, region: Region) -> None:
        self._names: dict[tuple[str, ...], tuple[str, str]] = {}
        for tier in ("implies", "states"):
            cells: dict[tuple[str, ...], set[str]] = {}
            for cell in region.cells:
                for name in (
                    (cell.name,) if tier == "states" else (*cell.aliases, *_parts(cell.name))
                ):
                    words = tuple(words_of(name))
                    for spelling in (
                        words,
                        ("".join(words),),
                        tuple(words_of(name.replace("'", " "))),
                    ):
                        cells.setdefault(spelling, set()).add(cell.id)
            self._names |= {name: (min(ids), tier) for name, ids in cells.items() if len(ids) == 1}
        self._longest = max(map(len, self._names), default=0)
        self._openers = {name[0] for name in self._names if name}
        self.words = {word for name in self._names for word in name if word}

    def find(self, passage: Passage) -> list[Mention]:
        found: list[Mention] = []
        for first, word in enumerate(passage.words):
            if word in self._openers and not (found and first <= found[-1].last):
                for end in range(min(first + self._longest, len(passage.words)), first, -1):
                    if named := self._names.get(tuple(passage.words[first:end])):
                        found.append(Mention(first, end - 1, *named))
                        break
        idioms = {cue.first for cue in passage.mentions("stance") if cue.last > cue.first}
        found = [place for place in found if place.last not in idioms]  # "Best prices"
        # Where places get their capitals, "reading" and "midway" are ordinary words.
        capitals = any(passage.tokens[at].capital for at in positions(found))
        return [
            place
            for place in found
            if not passage.on_list(place.last + 1, "street")
            and (
                not capitals
                or place.last > place.first
                or passage.tokens[place.first].capital
                or passage.on_list(place.first - 1, "at")
                or passage.word(place.first - 1) in ("to", "from", "and")
            )
        ]


def _parts(name: str) -> list[str]:
    """'Dallas / Fort Worth' and 'Venlo (Trade Port)' go by each of their parts."""
    parts = name.replace("(", "/").replace(")", "").split("/")
    return parts if len(parts) > 1 else []
