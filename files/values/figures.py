"""Converts figures from the units that they are written in, in tables and as typed."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from ...market.text import number
from .. import limits
from ..entry import Entry
from ..findings import Findings
from ..formats.grid import Figure, Raw
from ..schema import Column
from .currencies import CURRENCY
from .numbers import bounded, readings
from .unit_words import Dimension
from .units import Conversion, Powers, Units, holds_money, powers_of

FamilyOf = Callable[[Entry], str | None]
"""The family that a row's figures are counted in, if that is known."""
OnConverted = Callable[[Entry, str], None]

IS_A_CHANGE = "starts with a plus. Is that so many more, or so many in all? Write the total."

# "$18" and "/month", or "1,200" and "sq ft".
_FIGURE_AND_UNIT = re.compile(r"(\D{0,5}\d(?:[\d.,'’ \u00a0\u202f]*\d)?)\s*([^\d.,\s].*)")
_WORD_AND_FIGURE = re.compile(r"([^\W\d]{3,})\s*(\W?\d.*)")  # "czk 90"
_LARGEST_FRACTION = 2
"""Under a '%' heading, figures that are all this small were meant as fractions."""


def split_unit(text: str, units: Units) -> tuple[str, str]:
    """'18/month' as '18' and '/month'. Any other text comes back whole, with no unit."""
    if len(text) > 100 or readings(text):
        return text, ""
    if (found := _WORD_AND_FIGURE.fullmatch(text)) and units.is_money(found[1]):
        figure, unit = split_unit(found[2], units)
        return (figure, f"{found[1]} {unit}") if readings(figure) else (text, "")
    found = _FIGURE_AND_UNIT.fullmatch(text)
    if found and readings(found[1]) and units.follows_figure(found[2]):
        return found[1], found[2]
    return text, ""


def figure_and_unit(text: str, units: Units) -> tuple[str, str]:
    """As `split_unit`, with any currency sign of the figure in its unit too."""
    figure, unit = split_unit(text, units)
    return figure, " ".join([*CURRENCY.findall(figure), unit]).strip()


def is_figure(raw: Raw, units: Units) -> bool:
    if isinstance(raw, str):
        return any(map(str.isdigit, raw[:6])) and bool(readings(split_unit(raw, units)[0]))
    return isinstance(raw, float)


def take_cell_units(entries: Sequence[Entry], column: Column, units: Units) -> list[str]:
    """Takes the unit off each value of the column, and returns it: '' where there is none."""
    split = cache(lambda text: figure_and_unit(text, units))
    taken = []
    for entry in entries:
        raw = entry.values.get(column.name)
        unit = ""
        if isinstance(raw, Figure):
            entry.values[column.name] = float(raw)
            unit = raw.unit
        elif isinstance(raw, str):
            entry.values[column.name], unit = split(raw)
        elif isinstance(raw, tuple):
            unit = " ".join(CURRENCY.findall(" ".join(raw)))
        taken.append(unit)
    return taken


def sensible(value: float, column: Column) -> float:
    """Raises ValueError for a figure that nobody could mean."""
    smallest = limits.SMALLEST_PRICE if holds_money(column) else limits.SMALLEST_AMOUNT
    if 0 < abs(value) < smallest:
        raise ValueError(f"{value:g} is too small to be meant. Check the figure.")
    largest = {"day count": limits.RANGE_DAYS, "share": limits.LARGEST_YIELD}
    if value > largest.get(column.measure or "", value):
        raise ValueError(f"{value:g} is too large to be meant. Check the figure.")
    return bounded(value)


def meaning(figure: Any, column: Column, how: Conversion, divisor: float = 1) -> dict[str, Any]:
    """The converted figure under the name of the field that it belongs to, then what it implies.

    A percentage of load is `load_share`, and a minimum in money is `minimum_charge`. The period of
    a quote's price is its `per`, or else its `block_days`.
    """
    name = column.name
    implied: dict[str, Any] = {}
    if column.measure == "price" and how.days:
        implied = {"per": how.period} if how.period else {"per": "day", "block_days": how.days}
    if how.days and (column.measure != "price" or not how.period):
        divisor *= how.days
    if how.is_percent and name in ("load", "free"):
        name = f"{name}_share"
    if how.is_money and name == "minimum":
        name = "minimum_charge"

    def scaled(value: float) -> float:
        return rounded(value * how.factor / divisor) if how.factor != divisor else value

    value = tuple(map(scaled, figure)) if isinstance(figure, tuple) else scaled(figure)
    return {name: value} | implied


def counts_as(written: str, meant: Mapping[str, Any], how: Conversion, unit: str) -> str:
    """'90 MXN counts as 4.95 USD.' Blank if the figure stands as it was written."""
    (name, value), *_ = meant.items()
    if name == "minimum_charge":
        return f"{written} counts as a minimum charge of {number(value)} {unit}."
    if "block_days" in meant and name != "block_days":
        return f"{written} counts as {number(value)} {unit} a day."
    period = f" a {meant['per']}" if "per" in meant else ""
    return f"{written} counts as {number(value)} {unit}{period}." if how.factor != 1 else ""


class _Written(NamedTuple):
    """A figure that has a unit: its row, the unit in its own cell, and how to read it."""

    entry: Entry
    cell_unit: str
    how: Conversion


class Converter:
    """Converts the parsed figures of a table, by the unit of each heading and of each cell."""

    def __init__(
        self,
        units: Units,
        findings: Findings,
        family_of: FamilyOf,
        on_converted: OnConverted | None,
    ) -> None:
        self._units = units
        self._findings = findings
        self._family_of = family_of
        self._on_converted = on_converted

    def convert(self, entries: Sequence[Entry], cell_units: Mapping[Column, list[str]]) -> None:
        """`cell_units` has those of every column of figures, entry by entry."""
        # All is converted before any is stored, since a figure may go to another column.
        meant = [each for column in cell_units for each in self._meant(entries, column, cell_units)]
        for entry, values in meant:
            if "minimum_charge" in values and "minimum_charge" in entry.values:
                entry.fault(
                    "minimum", "is money, as the minimum charge is. Give one.", self._findings
                )
            name = next(iter(values))
            entry.values[name] = values.pop(name)
        for entry, implied in meant:
            if "per" in implied and entry.values.get("per", implied["per"]) != implied["per"]:
                cause = f"is {entry.values['per']}, but the price is for another period"
                entry.fault("per", f"{cause}. Correct one.", self._findings)
            entry.values = implied | entry.values

    def _meant(
        self, entries: Sequence[Entry], column: Column, cell_units: Mapping[Column, list[str]]
    ) -> list[tuple[Entry, dict[str, Any]]]:
        """Takes each figure that has a unit out of its entry, and gives its `meaning`."""
        name = column.name
        findings = self._findings
        is_always_share = name == "utilisation"
        found = self._written(entries, column, cell_units)
        unsigned = [
            entry
            for entry, cell_unit, how in found
            if not cell_unit and (how.is_percent or is_always_share)
        ]
        are_fractions = _are_fractions(unsigned, name, findings)
        meant = []
        warned: set[str] = set()
        for entry, cell_unit, how in found:
            for warning in set(how.warnings) - warned:
                warned.add(warning)
                findings.warn(entry.problem(name, warning))
            is_share = how.is_percent or is_always_share
            divisor = 100 if is_share and (cell_unit or not are_fractions) else 1
            figure = entry.values.pop(name)
            values = meaning(figure, column, how, divisor)
            if self._on_converted:
                written = " ".join([number(figure), *entry.units.get(name, ()), cell_unit]).strip()
                unit = self._units.own_unit(column, how, self._family_of(entry))
                self._on_converted(entry, counts_as(written, values, how, unit))
            meant.append((entry, values))
        return meant

    def _written(
        self, entries: Sequence[Entry], column: Column, cell_units: Mapping[Column, list[str]]
    ) -> list[_Written]:
        name = column.name
        findings = self._findings
        filled = [entry for entry in entries if name in entry.values]
        has_one_heading = len({entry.units.get(name) for entry in filled}) == 1
        families = {self._family_of(entry) for entry in filled if name in entry.units}

        @cache
        def conversion_of(written: tuple[str, ...], family: str | None) -> Conversion | str:
            beside = families if has_one_heading and not written[-1] else ()
            try:
                return self._units.conversion(column, written, family, beside)
            except ValueError as error:
                return str(error)

        @cache
        def measured_alike(how: Conversion) -> list[Column]:
            return [other for other in cell_units if _may_share_unit(other, column, how)]

        found: list[_Written] = []
        unnamed: dict[str, Entry] = {}
        for at, (entry, cell_unit) in enumerate(zip(entries, cell_units[column], strict=True)):
            has_unit = cell_unit or name in entry.units or name == "utilisation"
            if name not in entry.values or not has_unit:
                continue
            how = conversion_of((*entry.units.get(name, ()), cell_unit), self._family_of(entry))
            if isinstance(how, str):
                del entry.values[name]
                entry.fault(name, how, findings)
                continue
            found.append(_Written(entry, cell_unit, how))
            if not cell_unit.strip("$"):
                for other in measured_alike(how):
                    is_bare = other.name in entry.values and other.name not in entry.units
                    if is_bare and not cell_units[other][at].strip("$"):
                        unnamed.setdefault(other.name, entry)
        for other, entry in unnamed.items():
            cause = f"names no unit and is read as it stands, while {name} is converted"
            findings.warn(entry.problem(other, f"{cause}. Write its unit in its heading."))
        return found


def _are_fractions(entries: list[Entry], name: str, findings: Findings) -> bool:
    """Whether shares with no sign in their own cell are fractions, and not percentages."""
    are_fractions = all(entry.values[name] <= _LARGEST_FRACTION for entry in entries)
    if first := next((e for e in entries if 0 < e.values[name] <= _LARGEST_FRACTION), None):
        figure = first.values[name]
        percent = 100 * figure if are_fractions else figure
        remedy = "Write a % sign in each cell if that is wrong."
        findings.warn(first.problem(name, f"{figure:g} is read as {percent:g}%. {remedy}"))
    return are_fractions


def _may_share_unit(other: Column, column: Column, how: Conversion) -> bool:
    """Whether the unit in the heading of `column` may have been meant for `other` too."""

    def is_alike(powers: Powers, dimension: Dimension, power: int) -> bool:
        if dimension == "money":
            return holds_money(other)
        if dimension == "scale":  # Thousands of pallets say nothing of their price.
            return powers == powers_of(column)
        # A quantity in square feet may have a price per square foot. The reverse is less likely.
        return powers.get(dimension) in (power, -1)

    if other == column or other.measure is None:
        return False
    return any(is_alike(powers_of(other), *each) for each in how.converted)


def rounded(value: float) -> float:
    """Without the last digits, so that 1.1 times 200 is 220."""
    return float(f"{value:.13g}")
