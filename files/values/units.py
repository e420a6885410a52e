"""Units in headings, cells, cell formats and typed words: converted, or else refused."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...market.commodity import Family
from ...market.terms import DAYS_IN, Period
from ...market.vocabulary import Vocabulary
from ..findings import quoted
from ..schema import Column, Measure
from .conventions import Conventions
from .currencies import Currencies
from .unit_words import MEASURES, Dimension, UnitWord, name_of, words_of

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

_MOSTLY_PROSE = re.compile(r"(?i)[a-z]|m[nt]|mi[n]?|cf|cases?|box|100|trucks?|trailers?")
_TRUCKS = ("load", "trip")
"""Beside a figure these mean a truck: '900 a load'. In a heading they do not."""
_PLAIN_UNIT = re.compile(
    r"(?i)(?!.*\b(?:or|and|as)\b)(?!.*(?:/|\b(?:in|of|per|an?))\W*$)"
    r"(?:[^\W\d]|[\s/%$€£¥₹₩¢^.]|(?<=\w)-(?=[^\W\d])|(?<=.)\d)+"
)
"""A unit with no sign or word that would be dropped, as the '+' of '100 pallets+' would."""
_REMARKS = re.compile(
    r"(?i)est|estimated?|approx|forecast|expected|planned|actual|current|today|now|total|max|"
    r"maximum|peak|avg|average|net|usable|optional|required|available|excl?|excluding|vat|tax"
)
"""What a heading may say of its figures that changes none of them."""


@dataclass(frozen=True)
class Conversion:
    """How to read a figure.

    Attributes:
        factor: What to multiply it by.
        is_percent: Whether it is a percentage.
        is_money: Whether it is written as money.
        days: The days that a price buys, if the unit says. `factor` leaves this out.
        counts: What it counts or is the price of, if the unit says, such as 'pallet'.
        warnings: What the user should know.
        converted: What `factor` and `days` change: each dimension, with its power.
    """

    factor: float = 1.0
    is_percent: bool = False
    is_money: bool = False
    days: float | None = None
    counts: str = ""
    warnings: tuple[str, ...] = ()
    converted: tuple[tuple[Dimension, int], ...] = ()

    @property
    def period(self) -> Period | None:
        """The billing period of that many `days`, if there is one."""
        return next((per for per, days in DAYS_IN.items() if days == self.days), None)


def powers_of(column: Column) -> Powers:
    return _POWERS[column.measure] if column.measure else {}


def holds_money(column: Column) -> bool:
    return (
        column.measure is not None
        and column.measure != "share"
        and 1 not in powers_of(column).values()
    )


class Units:
    """The units of one case: its families' own, its currency, and the factors that it states."""

    def __init__(self, vocabulary: Vocabulary, currency: str, conventions: Conventions) -> None:
        self._vocabulary = vocabulary
        self._currencies = Currencies(currency, conventions.rates)
        self._is_in_case = conventions.is_in_case
        conversions = conventions.conversions
        self._factors = {(family, _name(unit)): x for (family, unit), x in conversions.items()}
        self._own = {name: _name(rules.unit) for name, rules in vocabulary.families.items()}
        others = {*MEASURES, *(name for _, name in self._factors)}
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
        words = list(self.words(text))
        return bool(words) and all(word.dimension != "other" for word in words)

    def follows_figure(self, text: str) -> bool:
        """Whether the text can stand after a figure as its unit, with nothing left over."""
        words = [word for word in self.words(text) if word.name not in _TRUCKS]
        is_known = all(word.dimension != "other" for word in words)
        return is_known and bool(words_of(text)) and bool(_PLAIN_UNIT.fullmatch(text))

    def is_money(self, text: str) -> bool:
        return {word.dimension for word in self.words(text)} == {"money"}

    def changes_figures(self, text: str) -> bool:
        """Whether the text is a unit in which a figure cannot be read as it stands."""
        return self.is_unit(text) and any(map(self._is_foreign, self.words(text)))

    def mentioned_in(self, prose: str) -> list[str]:
        """Each such unit in a title or a remark. 'Week 37' has none, but 'weekly' has."""
        return [
            word.phrase
            for word in self.words(prose)
            if self._is_foreign(word)
            and not _MOSTLY_PROSE.fullmatch(word.text)
            and (word.dimension != "day" or word.power < 0)
        ]

    def _is_foreign(self, word: UnitWord) -> bool:
        if word.dimension == "money":
            return word.factor != 1 or self._currencies.is_foreign(word.text)
        return word.factor != 1 or word.dimension == "percent" or word.name in self._foreign

    def conversion(
        self,
        column: Column,
        units: tuple[str, ...],
        family: Family | None,
        beside: Collection[Family | None] = (),
    ) -> Conversion:
        """Raises ValueError, naming the unit, if a figure in it cannot be converted.

        Args:
            column: The column that the figure is in.
            units: The units that apply to it. A later one, such as the cell's own, overrides
                the same dimension of an earlier one, such as the heading's.
            family: The family of its row, if that is known.
            beside: The families of all the rows, if the units stand above them all.
        """
        written = [[*self._words_for(column, unit)] for unit in units]
        by_dimension: dict[tuple[Dimension, int], list[UnitWord]] = {}
        for unit in written:
            own: dict[tuple[Dimension, int], list[UnitWord]] = {}
            for word in unit:
                own.setdefault((word.dimension, word.power), []).append(word)
            by_dimension |= own
        powers = powers_of(column)
        if ("money", 1) in by_dimension and column.name == "minimum":
            powers = _POWERS["fee"]  # It is a minimum charge.
        factor = 1.0
        days = None
        counts = ""
        warnings: list[str] = []
        converted: list[tuple[Dimension, int]] = []
        for (dimension, power), words in by_dimension.items():
            word = words[0]
            text = " ".join(word.text for word in words)
            before = factor
            if dimension == "money":
                if 1 in powers.values() or column.measure == "share":
                    raise ValueError(f"is in {text}, but is not money. Give it {_usual(powers)}.")
                factor *= min(word.factor for word in words) * self._rate(written)
            elif len({word.factor for word in words}) > 1:
                raise ValueError(f"has several units, {quoted(text)}. Which is it? Write one.")
            elif dimension == "scale":
                factor *= word.factor**power
            elif dimension == "percent":
                if not column.may_be_percent:
                    raise ValueError("is a percentage, which it cannot be. Give the figure.")
            elif dimension == "other":
                raise ValueError(
                    f"{quoted(text)} is not a known unit. Give the figures {_usual(powers)}, "
                    "and take that out of the heading or the unit."
                )
            elif column.measure is None:
                if self._is_foreign(word):
                    cause = f"{quoted(word.phrase)} cannot be converted here"
                    raise ValueError(f"{cause}. Give the figures in the case's own units.")
            elif dimension == "amount" and powers.get("amount") == power:
                factor *= self._amount(words, family, beside, warnings) ** power
                counts = words[-1].name
            elif dimension == "day" and powers.get("day") == power == -1:
                days = word.factor
            elif powers.get(dimension) == power:
                factor *= word.factor**power
            elif not _is_harmless(word, powers):
                name = column.field.label.lower() if column.field else column.name
                cause = f"{quoted(word.phrase)} does not fit {name}"
                raise ValueError(f"{cause}. Give it {_usual(powers)}.")
            if factor != before or (dimension == "day" and word.factor != 1):
                converted.append((dimension, power))
        is_percent = any(dimension == "percent" for dimension, _ in by_dimension)
        is_money = ("money", 1) in by_dimension
        return Conversion(factor, is_percent, is_money, days, counts, (*warnings,), (*converted,))

    def own_unit(self, column: Column, how: Conversion, family: Family | None) -> str:
        """What a figure of the column counts once it is converted: 'USD', 'pallets' or 'days'."""
        if how.is_money or holds_money(column):
            return self._currencies.own
        return (
            "days" if column.measure == "day count" else self._vocabulary.family(family or "").unit
        )

    def words(self, unit: str) -> Iterator[UnitWord]:
        """The words of a unit, with the case's own units and currencies known."""
        for word in words_of(unit):
            if word.dimension == "other" and word.name in self._case_words:
                yield word._replace(dimension="amount")
            elif word.dimension == "other" and self._currencies.knows(word.text):
                yield word._replace(dimension="money")
            else:
                yield word

    def _words_for(self, column: Column, unit: str) -> Iterator[UnitWord]:
        """The words that bear on a figure of this column."""
        for word in self.words(unit):
            is_sterling = word.text.casefold() in ("pound", "pounds") and word.power > 0
            if word.dimension == "money" or (is_sterling and holds_money(column)):
                yield word._replace(dimension="money", power=1)
            elif word.name in _TRUCKS:
                yield word._replace(dimension="amount", name="truck")
            elif word.text.casefold() in ("each", "ea"):
                yield word._replace(power=powers_of(column).get("amount", -1))
            elif word.dimension != "other" or not _REMARKS.fullmatch(word.text):
                yield word

    def _rate(self, written: Sequence[Sequence[UnitWord]]) -> float:
        signs = [[word.text for word in unit if _names_currency(word)] for unit in written]
        codes = self._currencies.meant_by(signs)
        if rate := self._currencies.rate(codes):
            return rate
        own = self._currencies.own
        sign = codes[0] if len(codes) == 1 else [*filter(None, signs)][-1][0]
        remedy = f"What is that in {own}? Write it so."
        if self._is_in_case:
            remedy = f"Give it in {own}, or say what one is worth: `rates: {{{codes[0]}: 1.08}}`."
        raise ValueError(f"is in {sign}, for which there is no exchange rate. {remedy}")

    def _amount(
        self,
        words: list[UnitWord],
        family: Family | None,
        beside: Collection[Family | None],
        warnings: list[str],
    ) -> float:
        """How many of the family's units one of these is."""
        text = " ".join(word.text for word in words)
        names = [word.name for word in words if word.name != "unit"]
        if not names:
            return 1.0
        if family is None:
            if names[-1] in self._foreign or not self._is_in_case:
                raise ValueError(f"is in {text}. Give the number alone, in the service's own unit.")
            return 1.0
        rules = self._vocabulary.family(family)
        own = self._own.get(family, "unit")
        is_own = {*names} <= {_name(word.text) for word in self.words(rules.unit)}
        if len({*names}) > 1 and not is_own:  # "per pallet per hour"
            cause = f"is {'per' if words[0].power < 0 else 'in'} {text}"
            raise ValueError(f"{cause}. Give it in {rules.unit} alone, for a day.")
        if (family, names[-1]) in self._factors:
            return self._factors[family, names[-1]]
        if names[-1] == "truck" and rules.per_truck and own not in names:
            return rules.per_truck
        if own in names or (own == "unit" and names[-1] not in MEASURES):
            return 1.0
        cause = f"is in {text}, but {self._vocabulary.label(family)} is counted in {rules.unit}"
        if names[-1] in map(self._own.get, filter(None, beside)) and names[-1] not in MEASURES:
            # One heading often stands above the rows of several families.
            warnings.append(f"{cause}. Its figures are read as {rules.unit}.")
            return 1.0
        if not self._is_in_case:
            raise ValueError(f"{cause}. What does that come to? Give it in {rules.unit}.")
        raise ValueError(
            f"{cause}. State how many {rules.unit} one of them is, as in "
            f"`conversions: {{{family}: {{{text}: 0.05}}}}`, or make it the family's unit."
        )


def _name(unit: str) -> str:
    name = name_of(unit)
    return "truck" if name in _TRUCKS else name


def _names_currency(word: UnitWord) -> bool:
    """Many currencies have cents."""
    return word.dimension == "money" and (word.factor == 1 or word.text.casefold() == "pence")


def _is_harmless(word: UnitWord, powers: Powers) -> bool:
    """Every amount is for one day, so 'hours per day' says nothing new."""
    is_per_day = word.dimension == "day" and word.power == -1 and word.factor == 1
    return is_per_day and powers.get("amount") == 1


def _usual(powers: Powers) -> str:
    if powers.get("amount") == 1:
        return "in the service's own unit, for one day"
    if powers == _POWERS["unit fee"]:
        return "per unit, paid once"
    names = {"amount": "unit", "km": "km", "day": "day"}
    words = [f"{'per' if power < 0 else 'in'} {names[name]}" for name, power in powers.items()]
    return " and ".join(words) or "as a plain figure"
