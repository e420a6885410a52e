"""Units in headings, cells and cell formats: converted where that is safe, or else refused."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from ...market.commodity import Family
from ...market.terms import DAYS_IN, Period
from ...market.vocabulary import Vocabulary
from ..findings import quoted
from ..places.gazetteer import KM_PER_MILE
from ..schema import Column, Measure
from .numbers import CURRENCY, foreign_currency

Dimension = Literal["scale", "percent", "money", "km", "day", "amount", "other"]
Conversions = Mapping[tuple[Family, str], float]
"""By family and other unit: how many of the family's own units one of that unit is."""

Powers = Mapping[Dimension, int]
"""1 for each dimension that a figure counts, and -1 for each that it is 'per'."""

_POWERS: dict[Measure, Powers] = {
    "quantity": {"amount": 1},
    "price": {"amount": -1, "day": -1},
    "rent": {"amount": -1, "day": -1},
    "rent per km": {"amount": -1, "km": -1, "day": -1},
    "unit fee": {"amount": -1},
    "unit fee per km": {"amount": -1, "km": -1},
    "fee": {},
    "share": {},
    "day count": {"day": 1},
    "km": {"km": 1},
}

_FACTORS: dict[tuple[Dimension, float], str] = {
    ("scale", 1e2): "100|100s|hundreds?",
    ("scale", 1e3): "(?:1[,. ]?)?000'?s?|k|thousands?|tsd",
    ("scale", 1e6): "millions?|mn|mio",
    ("percent", 1): "(?:%|per ?cent(?:age)?|pct)(?: of capacity)?",
    ("money", 1): "dollars?|euros?|sterling",
    ("money", 0.01): "cents?|pence|¢",
    ("km", 1): "kms?|kilomet(?:re|er)s?",
    ("km", KM_PER_MILE): "mi|miles?|mileage",
    ("day", 1): "d|days?|daily|nights?",
    ("day", DAYS_IN["week"]): "wks?|weeks?|weekly",
    ("day", 14): "fortnights?|fortnightly",
    ("day", DAYS_IN["month"]): "mos?|mths?|months?|monthly",
    ("day", 365): "yrs?|years?|yearly|annum|annual|annually",
}
_SQUARE = r"(?:sq\.?|square) ?"
_CUBIC = r"(?:cu\.?|cubic) ?"
_FEET = "(?:ft|feet|foot)"
_METRES = "(?:m|met(?:re|er)s?)"
_MEASURES = {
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
    "pallet": "(?:pallets?|plts?|skids?)(?: (?:spaces?|positions?|slots?|spots?|places?))?",
    "hour": "(?:(?:crew|man|labou?r|station|door|dock|truck)[- ]?)?(?:h|hrs?|hours?|hourly)",
    "truck": "truck ?loads?|trucks?|trailers?|ftls?",
    "shift": "shifts?",
    "door": "doors?",
    "unit": "units?|each|ea|qty|count|no|#|spaces?|positions?|slots?",
}
_PATTERNS: list[tuple[str, Dimension, float, str]] = [
    *((words, "amount", 1.0, name) for name, words in (_MEASURES | _COUNTS).items()),
    *((words, dimension, factor, "") for (dimension, factor), words in _FACTORS.items()),
]
_TOKEN = re.compile(
    "|".join(rf"(?P<t{n}>(?:{words})(?!(?<=\w)\w))" for n, (words, *_) in enumerate(_PATTERNS))
    + rf"|(?P<money>(?:{CURRENCY.pattern})(?!(?<=[a-z])[a-z]))"
    + r"|(?P<per>/|(?:per|a)\b)|(?:in|of|as|or|and)\b|[x×](?=\s*1)|(?P<other>[^\W_]+)",
    re.IGNORECASE,
)
_ADVERB = re.compile("(?i).*ly|annual")
_MOSTLY_PROSE = re.compile(r"(?i)[a-z]|m[nt]|mi[n]?|cf|cases?|box|100|trucks?|trailers?")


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


@dataclass(frozen=True)
class Conversion:
    """How to read a figure.

    Attributes:
        factor: What to multiply it by.
        is_percent: Whether it is a percentage.
        days: The days that a price buys, if the unit says. `factor` leaves this out.
        warnings: What the user should know.
        converted: What `factor` and `days` change: each dimension, with its power.
    """

    factor: float = 1.0
    is_percent: bool = False
    days: float | None = None
    warnings: tuple[str, ...] = ()
    converted: tuple[tuple[Dimension, int], ...] = ()

    @property
    def period(self) -> Period | None:
        """The billing period of that many `days`, if there is one."""
        return next((per for per, days in DAYS_IN.items() if days == self.days), None)


def powers_of(column: Column) -> Powers:
    return _POWERS[column.measure] if column.measure else {}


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


class Units:
    """The units of one case: its families' own, its currency, and the factors that it states.

    `conversions` is None for a file that comes apart from the case, such as one of answers.
    """

    def __init__(
        self, vocabulary: Vocabulary, currency: str, conversions: Conversions | None = None
    ) -> None:
        self._vocabulary = vocabulary
        self._currency = currency.upper()
        self._can_state_factors = conversions is not None
        conversions = conversions or {}
        self._factors = {(family, _name(unit)): x for (family, unit), x in conversions.items()}
        self._own = {name: _name(rules.unit) for name, rules in vocabulary.families.items()}
        others = {*_MEASURES, *(name for _, name in self._factors)}
        if any(rules.per_truck for rules in vocabulary.families.values()):
            others.add("truck")
        self._foreign = others - {*self._own.values()}
        texts = [
            *(rules.unit for rules in vocabulary.families.values()),
            *(u for _, u in conversions),
        ]
        self._case_words = {word.name for text in texts for word in words_of(text)}

    def is_unit(self, text: str) -> bool:
        """Whether every word of the text is a known unit."""
        words = list(self._words(text))
        return bool(words) and all(word.dimension != "other" for word in words)

    def changes_figures(self, text: str) -> bool:
        """Whether the text is a unit in which a figure cannot be read as it stands."""
        return self.is_unit(text) and any(map(self._is_foreign, self._words(text)))

    def mentioned_in(self, prose: str) -> list[str]:
        """Each such unit in a title or a remark. 'Week 37' has none, but 'weekly' has."""
        return [
            word.phrase
            for word in self._words(prose)
            if self._is_foreign(word)
            and not _MOSTLY_PROSE.fullmatch(word.text)
            and (word.dimension != "day" or word.power < 0)
        ]

    def _is_foreign(self, word: UnitWord) -> bool:
        if word.dimension == "money" and foreign_currency(_as_sign(word.text), self._currency):
            return True
        return word.factor != 1 or word.dimension == "percent" or word.name in self._foreign

    def conversion(
        self, column: Column, units: tuple[str, ...], family: Family | None
    ) -> Conversion:
        """Raises ValueError, naming the unit, if a figure in it cannot be converted.

        Args:
            column: The column that the figure is in.
            units: The units that apply to it. A later one, such as the cell's own, overrides
                the same dimension of an earlier one, such as the heading's.
            family: The family of its row, if that is known.
        """
        by_dimension: dict[tuple[Dimension, int], list[UnitWord]] = {}
        for unit in units:
            own: dict[tuple[Dimension, int], list[UnitWord]] = {}
            for word in self._words(unit):
                own.setdefault((word.dimension, word.power), []).append(word)
            by_dimension |= own
        powers = powers_of(column)
        factor = 1.0
        days = None
        warnings: list[str] = []
        converted: list[tuple[Dimension, int]] = []
        for (dimension, power), words in by_dimension.items():
            word = words[0]
            text = " ".join(word.text for word in words)
            before = factor
            if dimension == "money":
                signs = " ".join(_as_sign(word.text) for word in words)
                if sign := foreign_currency(signs, self._currency):
                    warnings.append(f"is in {sign}. It is read as {self._currency}, unconverted.")
                if 1 in powers.values():
                    remedy = f"The figure is read {_usual_unit(powers)}."
                    warnings.append(f"is in {text}, but {column.name} is not money. {remedy}")
                factor *= min(word.factor for word in words)
            elif dimension == "scale":
                factor *= word.factor**power
            elif dimension == "percent":
                if not column.may_be_percent:
                    cause = f"is a percentage, which {column.name} cannot be"
                    raise ValueError(f"{cause}. Give the figure.")
            elif dimension == "other" or column.measure is None:
                if dimension == "other" or word.factor != 1 or word.name in _MEASURES:
                    warnings.append(
                        f"{quoted(text)} is not converted. Figures are read as they stand."
                    )
            elif dimension == "amount" and powers.get("amount") == power:
                factor *= self._amount(words, family, warnings) ** power
            elif dimension == "day" and powers.get("day") == power == -1:
                days = word.factor
            elif powers.get(dimension) == power:
                factor *= word.factor**power
            elif not _is_harmless(word, powers):
                remedy = f"Give it {_usual_unit(powers)}, and change the unit that is written."
                raise ValueError(f"{quoted(word.phrase)} does not fit {column.name}. {remedy}")
            if factor != before or (dimension == "day" and word.factor != 1):
                converted.append((dimension, power))
        is_percent = any(dimension == "percent" for dimension, _ in by_dimension)
        return Conversion(factor, is_percent, days, (*warnings,), (*converted,))

    def _words(self, unit: str) -> Iterator[UnitWord]:
        for word in words_of(unit):
            is_own = word.dimension == "other" and word.name in self._case_words
            yield word._replace(dimension="amount") if is_own else word

    def _amount(self, words: list[UnitWord], family: Family | None, warnings: list[str]) -> float:
        """How many of the family's units one of these is."""
        names = [word.name for word in words]
        text = " ".join(word.text for word in words)
        if family is None:
            if names[-1] in self._foreign:
                raise ValueError(f"is in {text}. Give it in the unit of the case.")
            return 1.0
        rules = self._vocabulary.family(family)
        own = self._own.get(family, "unit")
        is_own = names == [word.name for word in self._words(rules.unit)]
        if words[0].power < 0 and len({*names}) > 1 and not is_own:  # "per pallet per hour"
            raise ValueError(f"is per {text}. Give the price of one unit for a day.")
        if (family, names[-1]) in self._factors:
            return self._factors[family, names[-1]]
        if names[-1] == "truck" and rules.per_truck and own not in names:
            return rules.per_truck
        if own in names or names == ["unit"] or (own == "unit" and names[-1] not in _MEASURES):
            return 1.0
        cause = f"is in {text}, but {family} is counted in {rules.unit}"
        if names[-1] in self._own.values() and names[-1] not in _MEASURES:
            # One heading often stands above the rows of several families.
            warnings.append(f"{cause}. Its figures are read as {rules.unit}.")
            return 1.0
        if not self._can_state_factors:
            raise ValueError(f"{cause}. Give it in {rules.unit}.")
        raise ValueError(
            f"{cause}. State how many {rules.unit} one of them is, as in "
            f"`conversions: {{{family}: {{{text}: 0.05}}}}`, or make it the family's unit."
        )


def _name(unit: str) -> str:
    """'pallet spaces' and 'Pallets' are both 'pallet'."""
    words = [word for word in words_of(unit) if word.power > 0 and word.name]
    known = [word for word in words if word.dimension == "amount" and word.name != "unit"]
    return (known or words)[-1].name if words else unit


def _as_sign(word: str) -> str:
    signs = {"dollar": "$", "euro": "€", "sterling": "£"}
    return signs.get(word.casefold().rstrip("s"), word.upper() if len(word) == 3 else word)


def _is_harmless(word: UnitWord, powers: Powers) -> bool:
    """Every amount is for one day, so 'hours per day' says nothing new."""
    is_per_day = word.dimension == "day" and word.power == -1 and word.factor == 1
    return is_per_day and powers.get("amount") == 1


def _usual_unit(powers: Powers) -> str:
    if powers.get("amount") == 1:
        return "in the family's unit, for one day"
    names = {"amount": "unit", "km": "km", "day": "day"}
    words = [f"{'per' if power < 0 else 'in'} {names[name]}" for name, power in powers.items()]
    return " and ".join(words) or "as a plain figure"
