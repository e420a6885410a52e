"""Reads a card by rule."""

import re

from ...market.provider import Card
from ...market.region import Region
from ..record import Record

_TERMS = {
    "families": {
        "storage": "storage|warehousing|racking|cooler space",
        "handling": "handling|lumper",
        "processing": "processing",
        "dock": "cross-dock",
        "lane": "trucking|trucks",
    },
    "quality": {
        "pharma": "pharma",
        "chilled": "chilled|^refrigerated|cooler",
        "ambient": "ambient|dry",
    },
    "stance": {"competitive": "competitive", "premium": "premium", "neutral": "on request"},
}


class OfflineReader:
    def __init__(self, region: Region) -> None:
        names = {c.id: "|".join(map(re.escape, (c.name, *c.aliases))) for c in region.cells}
        lanes = {f"{a}>{b}": f"(?:{names[a]}) to (?:{names[b]})" for a in names for b in names}
        days = {day: f"{day}|{day:%A}|{day.day} {day:%B}" for day in region.days}
        self._patterns = {
            field: {value: re.compile(rf"\b(?:{words})\b", re.I) for value, words in terms.items()}
            for field, terms in (_TERMS | {"locations": lanes | names, "days": days}).items()
        }

    def read(self, card: Card) -> Record:
        fields: dict[str, object] = {"id": card.id}
        for field, patterns in self._patterns.items():
            text, claims = card.text, []
            for value, pattern in patterns.items():
                if found := pattern.search(text):
                    span = {
                        "start": found.start(),
                        "end": found.end(),
                        "text": card.text[slice(*found.span())],
                    }
                    claims.append({"value": value, "spans": [span]})
                    text = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
            if claims:
                fields[field] = claims[0] if field in ("quality", "stance") else claims
        return Record.model_validate(fields)
