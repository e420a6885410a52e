"""The words of a unit such as '$ per pallet a week', and what each of them measures."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from ...market.terms import DAYS_IN
from ..places.gazetteer import KM_PER_MILE
from .currencies import CURRENCY, CURRENCY_NAMES

Dimension = Literal["scale", "percent", "money", "km", "day", "amount", "other"]

_FACTORS: dict[tuple[Dimension, float], str] = {
    ("scale", 1e2): "100|100s|hundreds?",
    ("scale", 1e3): "(?:1[,. ]?)?000'?s?|k|thousands?|tsd",
    ("scale", 1e6): "millions?|mn|mio",
    ("percent", 1): "(?:%|per ?cent(?:age)?|pct)(?: of capacity)?",
    ("money", 1): CURRENCY_NAMES,
    ("money", 0.01): "cents?|pence|¢",
    ("km", 1): "kms?|kilomet(?:re|er)s?",
    ("km", KM_PER_MILE): "mi|miles?|mileage",
    ("day", 1): "d|days?|daily|nights?|dag(?:en)?|tage?|jours?|d[ií]as?|giorn[oi]",
    ("day", DAYS_IN["week"]): "wks?|weeks?|weekly|weken|wochen?|semaines?|semanas?|settiman[ae]",
    ("day", 14): "fortnights?|fortnightly",
    ("day", DAYS_IN["month"]): "mos?|mths?|months?|monthly|maand|monat|mois|mes|mese",
    ("day", 365): "yrs?|years?|yearly|annum|annual|annually|jaar|jahr|año|anno",
}
_SQUARE = r"(?:sq\.?|square) ?"
_CUBIC = r"(?:cu\.?|cubic) ?"
_FEET = "(?:ft|feet|foot)"
_METRES = "(?:m|met(?:re|er)s?)"
MEASURES = {
    "sq ft": rf"{_SQUARE}{_FEET}|ft\^?2|sf",
    "sq m": rf"{_SQUARE}{_METRES}|m\^?2",
    "cu ft": rf"{_CUBIC}{_FEET}|ft\^?3|cf",
    "cu m": rf"{_CUBIC}{_METRES}|m\^?3|cbm",
    "tonne": "tonnes?|metric tons?|t|mt",
    "ton": "tons?",
    "kg": "kgs?|kilos?|kilograms?",
    "lb": "lbs?|pounds?",
    "cwt": "cwt",
    "litre": "lit(?:re|er)s?",
    "gallon": "gal|gallons?",
    "case": "cases?|cartons?|box(?:es)?",
    "teu": "teus?",
    "minute": "mins?|minutes?",
    "m": _METRES,
    "ft": _FEET,
}
"""Nobody would mean these by a family's plain 'units'."""
_COUNTS = {
    "pallet": "(?:pall?ets?|pall?ett?en?|palettes|pal[eé]s?|pal|plts?|skids?|bancal[ei])"
    "(?: (?:spaces?|positions?|slots?|spots?|places?))?",
    "hour": "(?:(?:crew|man|labou?r|station|door|dock|truck)[- ]?)?(?:h|hrs?|hours?|hourly)"
    "|uur|uren|std|stunden?|heures?|horas?",
    "truck": "truck ?loads?|trucks?|trailers?|ftls?|lkws?|cami[oó]n(?:s|es)?",
    "shift": "shifts?",
    "door": "doors?",
    "unit": r"units?|each(?!\s+\w)|ea|pcs|pieces?|"
    "stk|stück|stuks?|qty|count|no|#|spaces?|positions?|slots?",
}
_PATTERNS: list[tuple[str, Dimension, float, str]] = [
    *((words, "amount", 1.0, name) for name, words in (MEASURES | _COUNTS).items()),
    *((words, dimension, factor, "") for (dimension, factor), words in _FACTORS.items()),
]
_TOKEN = re.compile(
    "|".join(rf"(?P<t{n}>(?:{words})(?!(?<=\w)\w))" for n, (words, *_) in enumerate(_PATTERNS))
    + rf"|(?P<money>(?:{CURRENCY.pattern})(?!(?<=[a-z])[a-z]))"
    + r"|(?P<per>/|(?:per|an?|each|every|pro|par|por)\b)"
    + r"|(?:in|of|as|or|and)\b|[x×](?=\s*1)|(?P<other>[^\W_]+)",
    re.IGNORECASE,
)
_ADVERB = re.compile("(?i).*ly|annual")


class UnitWord(NamedTuple):
    """One word of a unit: the 'mile' of '$/mile' is 1.609 km, with the power -1."""

    text: str
    dimension: Dimension
    power: int
    factor: float = 1.0
    name: str = ""
    """The one spelling of an amount's unit."""

    @property
    def phrase(self) -> str:
        """'miles', 'per week' or 'weekly'."""
        is_per = self.power < 0 and not _ADVERB.fullmatch(self.text)
        return f"per {self.text}" if is_per else self.text


@lru_cache(maxsize=4_096)
def words_of(unit: str) -> tuple[UnitWord, ...]:
    """The words of a unit. Everything after a '/' or a 'per' divides."""
    words: list[UnitWord] = []
    power = 1
    for token in _TOKEN.finditer(unicodedata.normalize("NFKC", unit[:200])):
        kind = token.lastgroup
        if kind == "per":
            power = -1
        elif kind in ("money", "other"):
            words.append(UnitWord(token[0], kind, power, name=token[0].casefold().rstrip("s")))
        elif kind:
            _, dimension, factor, name = _PATTERNS[int(kind[1:])]
            sign = -1 if _ADVERB.fullmatch(token[0]) else power
            word = UnitWord(token[0], dimension, sign, factor, name)
            if dimension == "day" and words and words[-1].power < 0 and words[-1].text.isdecimal():
                count = words.pop().text  # "per 4 weeks"
                word = word._replace(text=f"{count} {word.text}", factor=int(count) * factor or 1)
            words.append(word)
    return tuple(words)


def name_of(unit: str) -> str:
    """'pallet spaces' and 'Pallets' are both 'pallet'."""
    words = [word for word in words_of(unit) if word.power > 0 and word.name]
    known = [word for word in words if word.dimension == "amount" and word.name != "unit"]
    return (known or words)[-1].name if words else unit
