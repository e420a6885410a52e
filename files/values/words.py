"""Families, classes, billing periods and yes or no, in the words that people use."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import TypeVar

from ...market.commodity import Family, Quality
from ...market.errors import suggest
from ...market.terms import Period
from ...market.vocabulary import Vocabulary
from ..findings import quoted

Meaning = TypeVar("Meaning", bound=str)

FAMILY_WORDS: dict[Family, str] = {
    "storage": "warehousing, warehouse, warehouse space, space, pallet space, pallet storage",
    "handling": "labor, labour, crew, crews, material handling",
    "processing": "fulfillment, fulfilment, order processing, packing, pick and pack, kitting",
    "dock": "docks, doors, dock doors, cross-dock, cross-docking, transload, transloading",
    "lane": "lanes, trucking, truck, trucks, transport, transportation, haulage, short-haul",
}
QUALITY_WORDS: dict[Quality, str] = {
    "ambient": "dry, dry goods, room temperature, general, standard, non-refrigerated",
    "chilled": "refrigerated, reefer, cold, cool, cooled, cooler, chill, fridge, cold chain",
    "pharma": "pharmaceutical, pharmaceuticals, pharma grade, gdp, gmp",
    "frozen": "freezer, freezers, freeze, deep freeze, deep frozen, frozen goods",
}
PERIOD_WORDS: dict[Period, str] = {
    "day": "days, daily, d, night",
    "week": "weeks, weekly, wk, w",
    "month": "months, monthly, mo, mth, mon",
}
EVERY = {"all", "any", "*", "all days", "every day", "each day", "daily"}
NOT_GIVEN = {"-", "–", "—", "n/a", "na", "none", "null"}
ANSWER_WORDS = {"yes": "y, true, t, 1, x, ✓, ✔, ☑, ✅, ●", "no": "n, false, f, 0"}


def plain(text: str) -> str:
    """A name without its case, spacing or punctuation, for comparing."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return "".join(filter(str.isalnum, folded)) or folded.strip()


def parse_family(text: str, vocabulary: Vocabulary | None = None) -> Family:
    """The family that the text names, among those of `vocabulary` or the built-in ones."""
    families = (vocabulary or Vocabulary()).families
    own = {name: (*rules.words, rules.label or name) for name, rules in families.items()}
    return _meaning(text, FAMILY_WORDS, "a family of capacity", own)


def parse_quality(text: str, vocabulary: Vocabulary | None = None) -> Quality:
    """The class that the text names, among those of `vocabulary` or the built-in ones."""
    own = {name: rules.words for name, rules in (vocabulary or Vocabulary()).classes.items()}
    return _meaning(text, QUALITY_WORDS, "a class of goods", own)


def parse_period(text: str) -> Period:
    """What a price buys: 'week', 'per week', '/wk' or 'weekly'."""
    return _meaning(re.sub(r"(?i)^(per|a|each)\s+", "", text), PERIOD_WORDS, "a billing period")


def parse_answer(text: str) -> bool:
    # A typed minus sign must not be dropped with the punctuation.
    return _meaning(text.replace("-", "minus"), ANSWER_WORDS, "yes or no") == "yes"


def _meaning(
    text: str,
    usual: Mapping[Meaning, str],
    what: str,
    own: Mapping[Meaning, Sequence[str]] | None = None,
) -> Meaning:
    """A name wins over the case's `own` words, and those win over the `usual` ones."""
    names = list(own or usual)
    typed = plain(text)
    usual_words = {meaning: words.split(",") for meaning, words in usual.items()}
    for words_of in ({name: [name] for name in names}, own or {}, usual_words):
        found = [meaning for meaning, words in words_of.items() if typed in map(plain, words)]
        if len(found) > 1:
            raise ValueError(f"{quoted(text)} could be {' or '.join(found)}. Write one of these.")
        if found:
            return found[0]
    raise ValueError(f"{quoted(text)} is not {what}. {suggest(text, names)}")
