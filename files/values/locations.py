"""Cells by id, name, alias or a town near them, and lanes between them."""

import re
import unicodedata

from ...market.commodity import lane
from ...market.errors import suggest
from ...market.region import Region
from ..findings import quoted
from ..limits import NAME_CHARACTERS
from ..places.gazetteer import locate, locate_point
from .words import plain

_ARROW = re.compile(r"[-=–—]*>|[→⇒➔＞]|\sto\s|\s[-–—]\s", re.IGNORECASE)


def parse_location(text: str, region: Region) -> str:
    """A cell's id, or `origin>destination`."""
    return Places(region).location(text)


class Places:
    """Finds the cells and lanes of `region` from what people call them.

    Attributes:
        ids_by_name: The cells that each id, name or alias could mean.
    """

    def __init__(self, region: Region) -> None:
        self._region = region
        self._ids = region.cell_by_id
        others = (name for cell in region.cells for name in (cell.name, *cell.aliases))
        folded_ids = set(map(str.casefold, self._ids))
        self._names = [*self._ids, *(name for name in others if name.casefold() not in folded_ids)]
        self.ids_by_name: dict[str, list[str]] = {}
        for cell in region.cells:
            for name in dict.fromkeys(map(_key, (cell.id, cell.name, *cell.aliases))):
                self.ids_by_name.setdefault(name, []).append(cell.id)

    def location(self, text: str) -> str:
        """A cell's id, or `origin>destination`. Raises ValueError with the cause and remedy."""
        text = text.strip()[: 3 * NAME_CHARACTERS]
        arrows = list(_ARROW.finditer(text))
        if not arrows or (">" not in text and self._matches(text)):
            return self._cell(text)
        splits = [(text[: arrow.start()], text[arrow.end() :]) for arrow in arrows]
        known = [ends for ends in splits if all(map(self._matches, ends))]
        origin, destination = (self._cell(end.strip()) for end in (known or splits)[0])
        if origin == destination:
            raise ValueError(f"{quoted(text)} starts and ends in one cell. Name two cells.")
        return lane(origin, destination)

    def is_named(self, text: str) -> bool:
        """Whether the text is a cell or a lane by the case's own names, with no town looked up."""
        return bool(self._matches(text)) or all(map(self._matches, _ARROW.split(text)))

    def _matches(self, text: str) -> list[str]:
        if text.strip() in self._ids:
            return [text.strip()]
        return [] if ">" in text else self.ids_by_name.get(_key(text), [])

    def _cell(self, text: str) -> str:
        ids = self._matches(text)
        if not ids:
            return self._nearest(text)
        if len(ids) > 1:
            raise ValueError(f"{quoted(text)} could be {' or '.join(ids)}. Write the cell's id.")
        return ids[0]

    def _nearest(self, text: str) -> str:
        """The cell that a town, postcode, address or point belongs to."""
        found = locate(text, self._region)
        if found.site and len(found.cells) != 1:
            found = locate_point(found.site, self._region)
        if len(found.cells) == 1 and (found.site or found.explicit):
            return found.cells[0]
        remedy = suggest(text, self._names)
        if found.site:
            remedy += f" {found.site.name} is outside every cell's radius_km."
        raise ValueError(f"{quoted(text)} is not a cell of the case. {remedy}")


def _key(name: str) -> str:
    """Montreal finds Montréal."""
    return plain(re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", name)))
