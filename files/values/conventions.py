"""What a case declares about how its figures and days are written."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from ...market.case import Case
from ...market.commodity import Family
from .numbers import Mark

Conversions = Mapping[tuple[Family, str], float]
"""By family and other unit: how many of the family's own units one of that unit is."""


@dataclass(frozen=True)
class Conventions:
    """None leaves the decimal mark or the date order to be told from each table or entry.

    Attributes:
        decimal_mark: What 1.250 and 1,250 mean.
        date_order: "dmy", "mdy" or "ymd".
        conversions: Factors from other units to the families' own.
        defaults: By table and column, the value of the rows that give none.
        rates: What one unit of each other currency is worth, by its code.
        is_in_case: Whether the case itself is read. Only then may a remedy name its settings.
    """

    decimal_mark: Mark | None = None
    date_order: str | None = None
    conversions: Conversions = field(default_factory=dict)
    defaults: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    rates: Mapping[str, float] = field(default_factory=dict)
    is_in_case: bool = True

    @classmethod
    def of(
        cls, case: Case, decimal_mark: Mark | None = None, date_order: str | None = None
    ) -> Self:
        """For what is typed or sent later. The case's own mark and order win over these."""
        conversions = {
            (family, unit): factor
            for family, factors in case.conversions.items()
            for unit, factor in factors.items()
        }
        return cls(
            case.decimal_mark or decimal_mark,
            case.date_order or date_order,
            conversions,
            rates=case.rates,
            is_in_case=False,
        )
