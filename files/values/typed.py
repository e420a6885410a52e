"""Values as a person types them. Each parser raises ValueError with the cause and remedy."""

import re
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from ...market.case import Case
from ...market.commodity import Family
from ...market.fields import Field
from ..findings import quoted
from ..schema import Column
from .conventions import Conventions
from .currencies import CURRENCY
from .days import parse_day
from .figures import IS_A_CHANGE, counts_as, figure_and_unit, meaning, sensible
from .locations import parse_location
from .numbers import FOOTNOTE_MARKS, Mark, is_ambiguous, marks_in, settled, which_is_meant
from .units import Conversion, Units, holds_money
from .words import parse_family, parse_period, parse_quality

__all__ = [
    "Reading",
    "TypedFigures",
    "parse_day",
    "parse_family",
    "parse_location",
    "parse_period",
    "parse_quality",
]

_WRITTEN_WITH_POINT = ("USD", "GBP")


class Reading(NamedTuple):
    """What a typed figure means.

    Attributes:
        values: The figure under the name of the field that it belongs to, then what it implies.
        counts: The unit that it counts or is the price of, if it names one.
        remark: A sentence that says how it was converted, if it was.
    """

    values: dict[str, Any]
    counts: str = ""
    remark: str = ""

    @property
    def value(self) -> float:
        return next(iter(self.values.values()))


class TypedFigures:
    """Reads the figures of one entry as a table's are read.

    Args:
        case: Its conventions hold.
        family: What the figures are about, if that is known.
        together: All the entry's figures, which settle each other's decimal marks.
    """

    def __init__(self, case: Case, family: Family | None, together: Iterable[object] = ()) -> None:
        self._case = case
        self._family = family
        self._units = Units(case.region.vocabulary, case.currency, Conventions.of(case))
        texts = (each.strip() for each in together if isinstance(each, str))
        self._marks = marks_in([figure_and_unit(text, self._units)[0] for text in texts])
        if case.decimal_mark:
            self._marks.add(case.decimal_mark)

    def read(self, name: str, field: Field, said: object) -> Reading:
        """A real number stands as it is. Only an `amount` may have a sign."""
        is_signed = field.kind == "amount"
        column = Column(name, "number", field=Field(field.label, "", "fee") if is_signed else field)
        if isinstance(said, Real | Decimal) and not isinstance(said, bool):
            # By way of its digits, since a whole number may be too large for a float.
            reading = Reading({name: float(str(said)) if isinstance(said, int) else float(said)})
        else:
            reading = self._read_text(str(said).strip(), column, is_signed)
        value = sensible(reading.value, column)
        if value < 0 and not is_signed:
            raise ValueError(f"{quoted(said)} is negative. Give 0 or more.")
        if field.kind == "share" and not value:
            raise ValueError(f"{quoted(said)} is not above 0. Give a positive number.")
        if field.kind == "day count" and not value.is_integer():
            raise ValueError(f"{quoted(said)} is not a whole number. Give whole days.")
        return reading

    def _read_text(self, text: str, column: Column, is_signed: bool) -> Reading:
        figure, unit = figure_and_unit(text, self._units)
        _require_whole_figure(figure, column, is_signed)
        try:
            how = self._units.conversion(column, (unit,), self._family)
        except ValueError as error:
            cause = str(error)
            raise ValueError(cause if cause[0] == "'" else f"{quoted(text)} {cause}") from None
        number = settled(figure, self._mark(figure, column))
        if is_ambiguous(figure) and self._splits_a_unit(number, column, how):
            raise ValueError(which_is_meant(figure))
        values = meaning(number, column, how, 100 if how.is_percent else 1)
        remark = counts_as(text, values, how, self._units.own_unit(column, how, self._family))
        return Reading(values, how.counts, remark)

    def _mark(self, figure: str, column: Column) -> Mark | None:
        """None if the entry and the case show no mark, or both."""
        if self._marks:
            return next(iter(self._marks)) if len(self._marks) == 1 else None
        # A rate of $1.125 is common, but nobody writes a decimal as 1.250.
        is_rate = column.measure in ("price", "unit fee") and not figure.endswith("0")
        is_usual = is_rate and self._case.currency in _WRITTEN_WITH_POINT
        return "." if "," not in figure and (is_usual or column.measure == "share") else None

    def _splits_a_unit(self, number: float, column: Column, how: Conversion) -> bool:
        """Whether it makes 1.2 pallets of '1.200'."""
        is_whole = self._case.region.vocabulary.family(self._family or "").whole
        is_count = column.measure == "quantity" and not how.is_money
        return is_whole and is_count and not (number * how.factor).is_integer()


def _require_whole_figure(figure: str, column: Column, is_signed: bool) -> None:
    """Refuses the signs that a number's parser would drop, and a figure that has lost its start."""
    digits = CURRENCY.sub("", figure).strip()
    if digits.startswith("+") and not is_signed:
        raise ValueError(f"{quoted(figure)} {IS_A_CHANGE}")
    if digits.endswith(tuple(FOOTNOTE_MARKS)):
        raise ValueError(f"{quoted(figure)} has a footnote mark. Write a number, such as 120.")
    if re.match(r"0\d", figure) or (holds_money(column) and re.match(r"[.,]\d", figure)):
        raise ValueError(
            f"{quoted(figure)} seems to have lost its first digit, as $4000 does in a shell. "
            "Write the whole number with no dollar sign, such as 4000 or 0.50."
        )
