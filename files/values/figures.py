"""Converts the figures of a table from the units that they are written in."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ..entry import Entry
from ..findings import Findings
from ..formats.grid import Figure, Raw
from ..schema import Column
from .numbers import CURRENCY, readings
from .units import Conversion, Dimension, Powers, Units, powers_of

FamilyOf = Callable[[Entry], str | None]
"""The family that a row's figures are counted in, if that is known."""

# "$18" and "/month", or "1,200" and "sq ft".
_FIGURE_AND_UNIT = re.compile(r"(\D{0,5}\d(?:[\d.,'’ \u00a0\u202f]*\d)?)\s*([^\d.,].*)")
_LARGEST_FRACTION = 2
"""Under a '%' heading, figures that are all this small were meant as fractions."""


def split_unit(text: str, units: Units) -> tuple[str, str]:
    """'18/month' as '18' and '/month'. Any other text comes back whole, with no unit."""
    found = None if len(text) > 100 or readings(text) else _FIGURE_AND_UNIT.fullmatch(text)
    if found and readings(found[1]) and units.is_unit(found[2]):
        return found[1], found[2]
    return text, ""


def is_figure(raw: Raw, units: Units) -> bool:
    if isinstance(raw, str):
        return any(map(str.isdigit, raw[:6])) and bool(readings(split_unit(raw, units)[0]))
    return isinstance(raw, float)


def take_cell_units(entries: Sequence[Entry], column: Column, units: Units) -> list[str]:
    """Takes the unit off each value of the column, and returns it: '' where there is none."""

    @cache
    def split(text: str) -> tuple[str, str]:
        figure, unit = split_unit(text, units)
        return figure, " ".join([*CURRENCY.findall(figure), unit]).strip()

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


class _Written(NamedTuple):
    """A figure that has a unit: its row, the unit in its own cell, and how to read it."""

    entry: Entry
    cell_unit: str
    how: Conversion


def convert(
    entries: Sequence[Entry],
    column: Column,
    cell_units: Mapping[Column, list[str]],
    units: Units,
    findings: Findings,
    family_of: FamilyOf,
) -> None:
    """Converts the parsed figures of one column, by the unit of its heading and of each cell.

    A percentage of load becomes `load_share`, and one of free capacity `free_share`. The period
    of a quote's price becomes its `per`. `cell_units` has those of every column, entry by entry.
    """
    name = column.name
    is_always_share = name == "utilisation"

    @cache
    def conversion_of(written: tuple[str, ...], family: str | None) -> Conversion | str:
        try:
            return units.conversion(column, written, family)
        except ValueError as error:
            return str(error)

    @cache
    def measured_alike(how: Conversion) -> list[Column]:
        return [other for other in cell_units if _may_share_unit(other, column, how)]

    found: list[_Written] = []
    unnamed: dict[str, Entry] = {}
    for at, (entry, cell_unit) in enumerate(zip(entries, cell_units[column], strict=True)):
        if name not in entry.values or not (cell_unit or name in entry.units or is_always_share):
            continue
        how = conversion_of((*entry.units.get(name, ()), cell_unit), family_of(entry))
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
    unsigned = [
        entry
        for entry, cell_unit, how in found
        if not cell_unit and (how.is_percent or is_always_share)
    ]
    are_fractions = _are_fractions(unsigned, name, findings)
    warned: set[str] = set()
    for entry, cell_unit, how in found:
        for warning in set(how.warnings) - warned:
            warned.add(warning)
            findings.warn(entry.problem(name, warning))
        is_share = how.is_percent or is_always_share
        divisor = 100 if is_share and (cell_unit or not are_fractions) else 1
        _apply(entry, column, how, divisor, findings)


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
        if dimension in ("scale", "money"):  # Thousands of pallets say nothing of their price.
            return powers == powers_of(column)
        # A quantity in square feet may have a price per square foot. The reverse is less likely.
        return powers.get(dimension) in (power, -1)

    if other == column or other.measure is None:
        return False
    return any(is_alike(powers_of(other), *each) for each in how.converted)


def _apply(
    entry: Entry, column: Column, how: Conversion, divisor: float, findings: Findings
) -> None:
    values = entry.values
    is_price = column.measure == "price"
    if is_price and how.days and values.get("per", how.period) != how.period:
        message = f"is {values['per']}, but the price is for another period. Correct one."
        entry.fault("per", message, findings)
    if is_price and how.period:
        values["per"] = how.period
    elif how.days:
        divisor *= how.days
    name = column.name
    value = values.pop(name)
    if how.is_percent and name in ("load", "free"):
        name = f"{name}_share"

    def scaled(figure: float) -> float:
        return rounded(figure * how.factor / divisor) if how.factor != divisor else figure

    values[name] = tuple(map(scaled, value)) if isinstance(value, tuple) else scaled(value)


def rounded(value: float) -> float:
    """Without the last digits, so that 1.1 times 200 is 220."""
    return float(f"{value:.13g}")
