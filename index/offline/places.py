"""Finds the places that a card names: a case's cells, and any other place on the map.

A mention's value is a cell's id or, for any other place, `OTHER` followed by the card's words.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from ...files.places.addresses import countries_around
from ...files.places.gazetteer import NATIONWIDE, RADIUS, Located, locate
from ...files.places.names import area_keys, name_key, nicknames
from ...files.places.towns import places_named
from ...market.region import Region
from .passage import OPENING, Passage, positions
from .phrases import Mention
from .tokens import Token, words_of
from .town_forms import TownForms

OTHER = "@"
NATIONWIDE_VALUE = f"{OTHER}nationwide"
LONGEST_NAME = 4
LONGEST_FOREIGN_NAME = 6
"""With its small words: 'San Fernando de Henares', 'Alphen aan den Rijn'."""
LONGEST_PARTICLE = 5
VILLAGE = 3_000
"""A smaller place needs a plain cue, since many a German noun or surname names a hamlet."""

_SAINTS = {"saint": "st", "sainte": "ste", "sint": "st", "sankt": "st"}


class PlaceFinder:
    """A cell's own name states it; an alias implies it. A name that two cells share is unused."""

    def __init__(self, region: Region) -> None:
        self._names: dict[tuple[str, ...], tuple[str, str]] = {}
        for tier in ("implies", "states"):
            cells: dict[tuple[str, ...], set[str]] = {}
            for cell in region.cells:
                parts = cell.name.replace("(", "/").replace(")", "").split("/")  # "Dallas / Irving"
                for name in (cell.name,) if tier == "states" else (*cell.aliases, *parts):
                    words = tuple(words_of(name))
                    short = tuple(_SAINTS.get(word, word) for word in words)
                    apart = words_of(name.replace("'", " "))
                    for spelling in words, ("".join(words),), apart, short:
                        cells.setdefault(tuple(spelling), set()).add(cell.id)
            self._names |= {name: (min(ids), tier) for name, ids in cells.items() if len(ids) == 1}
        self._longest = max(map(len, self._names), default=0)
        self._openers = {name[0] for name in self._names if name}
        self._forms = TownForms(self._names)
        self._cells_on_map = [cell for cell in region.cells if cell.lat is not None]
        self._is_on_map = bool(self._cells_on_map)
        self._locate = lru_cache(20_000)(lambda text, states: locate(text, region, states))
        self.words = {word for name in self._names for word in name if word}

    def located(self, passage: Passage, value: str) -> Located:
        """The cells and the site of a mention's value."""
        if not value.startswith(OTHER):
            return Located((value,))
        return self._locate(value.removeprefix(OTHER), passage.states)

    def cell_offsets(self, tokens: list[Token]) -> set[int]:
        """Where the words of cells' names start, such as the 'den' of 'Den Bosch'."""
        names = self._named([token.word for token in tokens])
        return {tokens[at].start for m in names if tokens[m.last].capital for at in positions([m])}

    def find(self, passage: Passage, *, is_need: bool = False) -> list[Mention]:
        """In the card's order. In a need, a town is looked up with no cue, and so is a postcode."""
        cells = {cell.first: cell for cell in self._cells(passage)}
        found: list[Mention] = []
        for at in range(len(passage.words)):
            if not found or at > found[-1].last:
                place = cells.get(at)
                if self._is_on_map and passage.tokens[at].capital and not passage.is_english:
                    place = self._foreign_town(passage, at, place) or place
                elif self._is_on_map and passage.tokens[at].capital:
                    is_listed = any(passage.is_listed(p.last, at, "new_line") for p in found[-1:])
                    is_cued = is_need or is_listed or passage.on_list(at - 1, "before_town")
                    is_cued |= passage.word(at - 1) == "," and passage.on_list(at - 2, "site_label")
                    place = self._on_map(passage, at, place, is_cued)
                if passage.is_glossed and not self._is_settled(passage, place):
                    place = self._forms.cell_at(passage, at) or place
                found += [place] if place else []
        return sorted(_with_coverage(passage, found))

    def _is_settled(self, passage: Passage, place: Mention | None) -> bool:
        """A lone word that names a far town may be short for a cell's name instead."""
        if place is None:
            return False
        return place.last > place.first or bool(self.located(passage, place.value).cells)

    def _named(self, words: list[str]) -> list[Mention]:
        found: list[Mention] = []
        for first, word in enumerate(words):
            if word in self._openers and not (found and first <= found[-1].last):
                for end in range(min(first + self._longest, len(words)), first, -1):
                    if named := self._names.get(tuple(words[first:end])):
                        found.append(Mention(first, end - 1, *named))
                        break
        return found

    def _foreign_town(self, passage: Passage, first: int, cell: Mention | None) -> Mention | None:
        """In any language, the longest name that starts here, if it is cued or lies in a cell."""
        if passage.on_list(first - 1, "before_street") and passage.is_capital(first - 1):
            return None
        is_cued = passage.on_list(first - 1, "before_town", "premises", "area")
        least_people = 0 if passage.on_list(first - 1, "at", "area", "premises") else VILLAGE
        for last in reversed(list(_name_ends(passage, first))):
            if cell and last <= cell.last:
                return None
            place = _other(passage, first, last)
            words = passage.tokens[first : last + 1]
            if all(token.is_translated for token in words) and not (is_cued and last > first):
                continue
            is_word = first == last and (
                passage.on_list(first, "no_town") or passage.mention_at("calendar", first)
            )
            if is_word or len(place.value) <= 3 or passage.on_list(last + 1, "street"):
                continue
            found = (
                self.located(passage, place.value)
                if self._is_name(place.value, least_people)
                else Located()
            )
            if (found.site and found.cells) or (is_cued and (found.site or found.cells)):
                is_firm = not is_cued and passage.on_list(last + 1, "legal_form")
                return None if is_firm else place
        return None

    def _is_name(self, value: str, least_people: int) -> bool:
        """Whether all the words are one place's name. `locate` would also find one among them."""
        places = places_named(name_key(value), countries_around(self._cells_on_map))
        return any(place.population >= least_people for place in places)

    def _cells(self, passage: Passage) -> Iterator[Mention]:
        found = self._named(passage.words)
        # Where places get their capitals, "reading" and "midway" are ordinary words.
        capitals = passage.is_page or any(passage.tokens[at].capital for at in positions(found))
        for place in found:
            is_name = passage.tokens[place.first].capital or place.last > place.first
            is_cued = passage.on_list(place.first - 1, "at", "route_end")
            is_street = passage.on_list(place.last + 1, "street")  # "Joliet Road"
            if (is_name or is_cued or not capitals) and not is_street:
                yield place

    def _on_map(
        self, passage: Passage, first: int, cell: Mention | None, is_cued: bool
    ) -> Mention | None:
        """The longest place that starts here. The gazetteer is asked only where one is likely."""
        end = first
        while end - first < LONGEST_NAME and passage.is_capital(end):
            end += 1 + (passage.word(end + 1) == "of" and passage.is_capital(end + 2))
        for last in range(max(end - 1, cell.last if cell else 0), first - 1, -1):
            is_cell = cell is not None and last == cell.last
            stop = _end_of_address(passage, last)
            # "Atlanta, New York and Dallas" is a list.
            if stop > last and not (is_cell and passage.word(last + 2) in self._openers):
                place = _other(passage, first, stop)
                found = self.located(passage, place.value)
                if cell and is_cell and cell.value in found.cells:
                    return cell._replace(last=stop)
                if found.site:
                    return place
            if is_cell:
                return cell
            if town := self._town(passage, first, last, is_cued):
                return town
        return None

    def _town(self, passage: Passage, first: int, last: int, is_cued: bool) -> Mention | None:
        """A name with no state after it."""
        if not _is_whole_name(passage, first, last):
            return None
        place, key = _other(passage, first, last), "".join(passage.words[first : last + 1])
        if "counties" in passage.words[last + 1 : last + 6]:  # "Ada and Canyon counties"
            place = place._replace(value=f"{place.value} County")
        if name_key(key) in nicknames() or (is_cued and len(key) > 2 and key in area_keys()):
            return place
        # A capital that opens a sentence is little sign of a name: "Public warehouse".
        is_opening = first == passage.sentence(first).start and not passage.is_page
        after = "after_any_town" if is_opening else "after_town"
        is_likely = is_cued or passage.on_list(last + 1, after)
        is_acronym = len(key) < 3 or (len(key) == 3 and passage.span(first, last).text.isupper())
        is_early = passage.is_page and first < OPENING
        if is_acronym or not (is_likely or (is_early and not passage.is_capital(first - 1))):
            return None
        found = self.located(passage, place.value)
        return place if found.site and (is_likely or found.cells) else None


def _name_ends(passage: Passage, first: int) -> Iterator[int]:
    """Each capital at which a name from `first` may end, across small words such as 'aan de'."""
    for at in range(first, min(first + LONGEST_FOREIGN_NAME, len(passage.tokens))):
        token = passage.tokens[at]
        if not token.word.isalpha() or passage.word(at) in ("and", "or", "to"):
            return
        if token.capital:
            yield at
        elif token.end - token.start > LONGEST_PARTICLE:
            return


def _is_whole_name(passage: Passage, first: int, last: int) -> bool:
    """Not 'Monday', nor the start of 'Walnut Creek Foods'."""
    day = passage.mention_at("calendar", first)
    if (day and day.last == last) or (first == last and passage.on_list(first, "no_town")):
        return False
    is_possessive = passage.span(last, last).text.endswith(("'s", "’s"))
    is_site = passage.on_list(last + 1, "premises") and passage.on_list(first - 1, "before_town")
    return is_possessive or is_site or not passage.is_capital(last + 1)


def _other(passage: Passage, first: int, last: int) -> Mention:
    words = re.sub(r">|['’]s$", " ", passage.span(first, last).text)
    return Mention(first, last, OTHER + words, "implies")


def _end_of_address(passage: Passage, last: int) -> int:
    """The last token of any state, country and postcode that follow a town's name."""
    start = last + 1 + (passage.word(last + 1) == ",")
    for end in range(start + 2, start - 1, -1):
        words = passage.words[start : end + 1]
        if passage.is_capital(start) and passage.is_capital(end) and "".join(words) in area_keys():
            has_postcode = len(passage.word(end + 1)) == 5 and passage.word(end + 1).isdecimal()
            # "Gary IN" is an address, and "STORAGE IN GARY" is not.
            if has_postcode or start > last + 1 or not passage.is_capital(end + 1):
                return end + has_postcode
    return last


def _with_coverage(passage: Passage, places: list[Mention]) -> Iterator[Mention]:
    """Adds 'nationwide', and takes 'within 100 miles of' into the place that follows it."""
    radii = {found.end(): found.start() for found in RADIUS.finditer(passage.text)}
    for place in places:
        start = radii.get(passage.tokens[place.first].start)
        yield place if start is None else _other(passage, passage.token_at(start), place.last)
    for found in NATIONWIDE.finditer(passage.text):
        first, last = passage.token_at(found.start()), passage.token_at(found.end() - 1)
        yield Mention(first, last, NATIONWIDE_VALUE, "implies")
