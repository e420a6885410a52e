"""Maps what a model found in a card to one case: its cells, days, families and classes."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product
from typing import Any

from ...files.places.gazetteer import Located, locate
from ...market.commodity import lane
from ...market.provider import Card
from ...market.region import Region
from ..offline.reader import OfflineReader, open_days
from ..reading import Reading
from ..record import Claim, Record, class_fields
from .answer import ModelAnswer, Statement, checked
from .prompt import BANDS, CLASS_NAMES, FAMILY_NAMES, STANCES

MOST_LANES = 400
"""A carrier with more lanes than this goes nearly everywhere, so its record names none."""

_MODEL_KNOWS = {"families": FAMILY_NAMES, "quality": CLASS_NAMES}


class CaseMapping:
    """Turns answers into records for `region`, by plain code alone."""

    def __init__(self, region: Region) -> None:
        self._region = region
        vocabulary = region.vocabulary
        self._own_names = {*vocabulary.families, *vocabulary.classes}
        self._own_names -= {*FAMILY_NAMES, *CLASS_NAMES}

    @cached_property
    def _rules(self) -> OfflineReader:
        return OfflineReader(self._region)

    def reading(self, answer: ModelAnswer, card: Card) -> Reading:
        """The record of `card`. It holds only the claims of `answer` that quote the card."""
        said, unlocated = checked(answer, card.text)
        families = self._named("families", said["families"])
        classes = self._named("quality", said["quality"])
        sites = [(site, self._place(site.value, site.quote)) for site in said["sites"]]
        at_cells = [_claim(cell, s, place.explicit) for s, place in sites for cell in place.cells]
        possible = self._possible(card, [*said["families"], *said["quality"]])
        record = Record.model_validate(
            {
                "id": card.id,
                "families": _plain(families),
                "locations": _plain(_distinct([*at_cells, *self._lanes(said["lanes"])])),
                "days": _plain(self._days(said["days"], said["closed"])),
                **class_fields(classes, self._region.vocabulary),
                "quantity": _first_of(BANDS, said["quantity"]),
                "stance": _first_of(STANCES, said["stance"]),
                "possible": sorted(possible - {claim.value for claim in (*families, *classes)}),
                "sites": list(dict.fromkeys(place.site for _, place in sites if place.site)),
            }
        )
        proposed = unlocated + sum(map(len, said.values()))
        return Reading(record, proposed=proposed, unlocated=unlocated)

    def _named(self, field: str, statements: list[Statement]) -> list[Claim[str]]:
        """The model names the built-in families and classes. The case's words name the rest."""
        found = []
        for statement in statements:
            is_known = statement.value.lower() in _MODEL_KNOWS[field]
            if is_known:
                found.append(_claim(statement.value.lower(), statement))
            if self._own_names or not is_known:
                found += [
                    _claim(named.value, statement, named.explicit)
                    for named in self._rules.read_label(statement.quote).claims(field)
                    if named.value in self._own_names or not is_known
                ]
        return _distinct(found)

    def _possible(self, card: Card, quoted: list[Statement]) -> set[str]:
        """What the model's silence must not rule out.

        It gave one class for words such as "cold storage", which may mean a freezer too. It was
        never asked for the case's own families and classes. And it may pass over a service that
        the card names.
        """
        names = set(self._rules.read_label(". ".join(s.quote for s in quoted)).possible)
        seen = self._rules.read_label(card.text)
        names |= {claim.value for claim in seen.families}
        names |= {statement.maybe for statement in quoted} & {*CLASS_NAMES}
        return names | ({claim.value for claim in seen.classes} & self._own_names)

    def _place(self, name: str, quote: str = "") -> Located:
        if name in self._region.cell_by_id:
            return Located((name,), explicit=True)
        place = locate(name, self._region)
        return place if place.cells or place.site or not quote else locate(quote, self._region)

    def _lanes(self, statements: list[Statement]) -> list[Claim[str]]:
        lanes = []
        for statement in statements:
            origin, destination = self._place(statement.value), self._place(statement.destination)
            lanes += [
                _claim(lane(start, end), statement, origin.explicit and destination.explicit)
                for start, end in product(origin.cells, destination.cells)
                if start != end
            ]
            if len(lanes) > MOST_LANES:
                return []
        return lanes

    def _days(self, free: list[Statement], closed: list[Statement]) -> list[Claim[Any]]:
        """A day's evidence is the statement that opens it, or else those that close the others."""
        sentences = [f"Free {s.value}" for s in free] + [f"Closed {s.value}" for s in closed]
        if not sentences:
            return []
        opened = [(s, open_days(f"Free {s.value}", self._region)) for s in free]
        found = []
        for day, is_stated in open_days(". ".join(sentences), self._region).items():
            if opening := [statement for statement, days in opened if day in days]:
                found.append(_claim(day, opening[0], is_stated))
            else:
                spans = tuple(span for statement in closed or free for span in statement.spans)
                found.append(Claim[Any](value=day, explicit=False, spans=spans))
        return found


def _claim(value: object, statement: Statement, is_plain: bool = True) -> Claim[Any]:
    """Explicit only if the model says so, and the mapping took no further step."""
    return Claim[Any](value=value, explicit=statement.explicit and is_plain, spans=statement.spans)


def _distinct(claims: Iterable[Claim[Any]]) -> list[Claim[Any]]:
    """One claim for each value: the first explicit one, or else the first."""
    best: dict[object, Claim[Any]] = {}
    for claim in claims:
        if claim.value not in best or claim.explicit > best[claim.value].explicit:
            best[claim.value] = claim
    return list(best.values())


def _first_of(values: Sequence[str], statements: list[Statement]) -> dict[str, Any] | None:
    valid = [_claim(s.value.lower(), s) for s in statements if s.value.lower() in values]
    return dict(valid[0]) if valid else None


def _plain(claims: Iterable[Claim[Any]]) -> list[dict[str, Any]]:
    return [dict(claim) for claim in claims]
