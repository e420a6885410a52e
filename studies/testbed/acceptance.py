"""Checks a model's draft of a card against the disclosure that it was written from."""

import re
from collections.abc import Iterator
from datetime import timedelta

from ...index.record import Stance
from ...market.commodity import Family, Quality, cells_of
from ...market.region import Region
from ...market.vocabulary import Vocabulary
from .disclosure import CardFacts

LONGEST_CARD = 1200
_FAMILY_CUES: dict[Family, str] = {
    "storage": r"storage|warehousing|racking",
    "handling": r"(material|pallet|freight) handling|lumpers?|forklift",
    "processing": r"processing|kitting|co-?packing|fulfill?ment",
    "dock": r"cross-?dock\w*|transload\w*|dock doors?",
    "lane": r"trucking|haulage|short-haul",
}
_CLASS_CUES: dict[Quality, str] = {
    "ambient": r"ambient|dry goods|room temperature",
    "chilled": r"chilled|refrigerat\w+|reefer|cold[- ]chain|frozen",
    "pharma": r"pharma\w*|c?G[DM]P|vaccines?",
}
_STANCE_CUES: dict[Stance, str] = {
    "competitive": r"competitive|affordable|discount\w*|low(est)? (price|rate|cost)s?|unbeatable",
    "neutral": r"market rates?|standard (rates?|pricing)",
    "premium": r"premium|white-glove|top-tier|high-end",
}
_SIZE_CUES = r"(small|medium|large|mid)([- ](sized?|scale|volumes?|capacity|amount))"
_AMOUNT = r"\d[\d,.]*\+? ?(pallets?|positions?|hours?|trucks?|doors?|square|sq)"


def faults(draft: str, facts: CardFacts, region: Region) -> list[str]:
    """Why the draft must be rejected, in words that its writer can act on."""
    if not 0 < len(draft) <= LONGEST_CARD:
        return [f"It must be a paragraph of at most {LONGEST_CARD} characters."]
    found = [
        *_attributes(draft, facts),
        *_places(draft, facts, region),
        *_days(draft, facts, region),
    ]
    return list(dict.fromkeys(found))


def _says(pattern: str, draft: str) -> str | None:
    found = re.search(rf"\b(?:{pattern})\b", draft, re.IGNORECASE)
    return found and found[0]


def _attributes(draft: str, facts: CardFacts) -> Iterator[str]:
    for family, cues in _FAMILY_CUES.items():
        if family not in facts.families and (said := _says(cues, draft)):
            yield f"It says {said!r}, a service that is not among the facts."
    for quality, cues in _CLASS_CUES.items():
        if not (facts.quality and Vocabulary().covers(facts.quality, quality)) and (
            said := _says(cues, draft)
        ):
            yield f"It says {said!r}, a class of goods that is not among the facts."
    for stance, cues in _STANCE_CUES.items():
        if stance != facts.stance and (said := _says(cues, draft)):
            yield f"It says {said!r}, which is not the company's stance on price."
    if said := _says(_AMOUNT, draft):
        yield f"It says {said!r}, but no amount is among the facts."
    if (said := _says(_SIZE_CUES, draft)) and not facts.quantity:
        yield f"It says {said!r}, but no size is among the facts."


def _places(draft: str, facts: CardFacts, region: Region) -> Iterator[str]:
    served = {cell for location in facts.locations for cell in cells_of(location)}
    for cell in region.cells:
        said = _says("|".join(map(re.escape, (cell.name, *cell.aliases))), draft)
        if said and cell.id not in served:
            yield f"It names {said}, a place that is not among the facts."
        elif cell.id in served and not said:
            yield "It leaves out one of the places."


def _days(draft: str, facts: CardFacts, region: Region) -> Iterator[str]:
    for day in (region.days[0] + timedelta(offset) for offset in range(7)):
        month = rf"{day:%b}\w*\.?"
        number = rf"{day.day}(?:st|nd|rd|th)?"
        said = _says(rf"{month} {number}|{number} {month}|{day.isoformat()}", draft)
        if said and "days" in facts.indirect:
            yield f"It gives the date {said!r}, but the days are to be implied."
        if (said := said or _says(f"{day:%A}s?", draft)) and day not in facts.days:
            yield f"It says {said!r}, a day that is not among the facts."
