"""Families, classes and yes or no, in the words that people use."""

import unicodedata
from collections.abc import Mapping
from typing import TypeVar

from ..commodity import Family, Quality
from ..errors import suggest
from .findings import quoted

Meaning = TypeVar("Meaning", bound=str)

FAMILY_WORDS: dict[Family, str] = {
    "storage": "warehousing, warehouse, warehouse space, space, pallet space, pallet storage",
    "handling": "labor, labour, crew, crews, material handling",
    "processing": "fulfillment, fulfilment, order processing, packing, pick and pack, kitting",
    "dock": "docks, doors, dock doors, cross-dock, cross-docking, transload, transloading",
    "lane": "lanes, trucking, truck, trucks, transport, transportation, haulage, short-haul",
}
# Frozen is left out on purpose: a cooler cannot hold frozen goods.
QUALITY_WORDS: dict[Quality, str] = {
    "ambient": "dry, dry goods, room temperature, general, standard, non-refrigerated",
    "chilled": "refrigerated, reefer, cold, cool, cooled, cooler, chill, fridge, cold chain",
    "pharma": "pharmaceutical, pharmaceuticals, pharma grade, gdp, gmp",
}
ANSWER_WORDS = {"yes": "y, true, t, 1, x, ✓, ✔", "no": "n, false, f, 0"}


def plain(text: str) -> str:
    """A name without its case, spacing or punctuation, for comparing."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return "".join(filter(str.isalnum, folded)) or folded.strip()


def parse_family(text: str) -> Family:
    return _meaning(text, FAMILY_WORDS, "a family of capacity")


def parse_quality(text: str) -> Quality:
    return _meaning(text, QUALITY_WORDS, "a class of goods")


def parse_answer(text: str) -> bool:
    # A typed minus sign must not be dropped with the punctuation.
    return _meaning(text.replace("-", "minus"), ANSWER_WORDS, "yes or no") == "yes"


def _meaning(text: str, words: Mapping[Meaning, str], what: str) -> Meaning:
    typed = plain(text)
    for meaning, others in words.items():
        if typed == meaning or typed in map(plain, others.split(",")):
            return meaning
    raise ValueError(f"{quoted(text)} is not {what}. {suggest(text, words)}")
