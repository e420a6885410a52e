"""Converts the figures of a table from the units that they are written in."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from ..entry import Entry
from ..findings import Findings
from ..formats.grid import Figure, Raw
from ..schema import Column
from .numbers import CURRENCY, readings
from .units import POWERS, Conversion, Dimension, Units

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
        raw, unit = entry.values.get(column.name), ""
        if isinstance(raw, Figure):
            entry.values[column.name], unit = float(raw), raw.unit
        elif isinstance(raw, str):
            entry.values[column.name], unit = split(raw)
        elif isinstance(raw, tuple):
            unit = " ".join(CURRENCY.findall(" ".join(raw)))
        taken.append(unit)
    return taken


def convert(
    entries: Sequence[Entry],
    name: str,
    cell_units: Mapping[str, list[str]],
    units: Units,
    findings: Findings,
    family_of: FamilyOf,
) -> None:
    """Converts the parsed figures of one column, by the unit of its heading and of each cell.

    A percentage of load becomes `load_share`, and one of free capacity `free_share`. The period
    of a quote's price becomes its `per`. `cell_units` has those of every column, entry by entry.
    """

    @cache
    def conversion_of(written: tuple[str, ...], family: str | None) -> Conversion | str:
        try:
            return units.conversion(name, written, family)
        except ValueError as error:
            return str(error)

    found: list[tuple[Entry, str, Conversion | str]] = []
    unnamed: dict[str, Entry] = {}
    for at, (entry, cell_unit) in enumerate(zip(entries, cell_units[name], strict=True)):
        if name in entry.values and (cell_unit or name in entry.units or name == "utilisation"):
            how = conversion_of((*entry.units.get(name, ()), cell_unit), family_of(entry))
            found.append((entry, cell_unit, how))
            if isinstance(how, Conversion) and not cell_unit.strip("$"):
                for other in _measured_alike(name, how):
                    is_bare = other in entry.values and other not in entry.units
                    if is_bare and not cell_units[other][at].strip("$"):
                        unnamed.setdefault(other, entry)
    for other, entry in unnamed.items():
        cause = f"names no unit and is read as it stands, while {name} is converted"
        findings.warn(entry.problem(other, f"{cause}. Write its unit in its heading."))
    # These may be percentages or fractions: their own cell does not say.
    bare = [
        entry
        for entry, cell_unit, how in found
        if not cell_unit
        and isinstance(how, Conversion)
        and (how.is_percent or name == "utilisation")
    ]
    are_fractions = all(entry.values[name] <= _LARGEST_FRACTION for entry in bare)
    if first := next((e for e in bare if 0 < e.values[name] <= _LARGEST_FRACTION), None):
        figure = first.values[name]
        shown = f"{figure:g} is read as {100 * figure if are_fractions else figure:g}%"
        findings.warn(
            first.problem(name, f"{shown}. Write a % sign in each cell if that is wrong.")
        )
    warned: set[str] = set()
    for entry, cell_unit, how in found:
        if isinstance(how, str):
            del entry.values[name]
            entry.fault(name, how, findings)
            continue
        for warning in set(how.warnings) - warned:
            warned.add(warning)
            findings.warn(entry.problem(name, warning))
        is_share = how.is_percent or name == "utilisation"
        divisor = 100 if is_share and (cell_unit or not are_fractions) else 1
        _apply(entry, name, how, divisor, findings)


@cache
def _measured_alike(name: str, how: Conversion) -> list[str]:
    """The columns for which a unit in the heading of this one may have been meant too."""
    own = POWERS.get(name, {})

    def is_alike(powers: Mapping[Dimension, int], dimension: Dimension, power: int) -> bool:
        if dimension in ("scale", "money"):  # Thousands of pallets say nothing of their price.
            return powers == own
        # A quantity in square feet may have a price per square foot. The reverse is less likely.
        return powers.get(dimension) in (power, -1)

    return [
        other
        for other, powers in POWERS.items()
        if other != name and any(is_alike(powers, *each) for each in how.converted)
    ]


def _apply(entry: Entry, name: str, how: Conversion, divisor: float, findings: Findings) -> None:
    values, period = entry.values, how.period
    if name == "unit_price" and how.days:
        if values.get("per", period) != period:
            message = f"is {values['per']}, but the price is for another period. Correct one."
            entry.fault("per", message, findings)
        if period:
            values["per"] = period
    if not (name == "unit_price" and period):
        divisor *= how.days or 1
    value = values.pop(name)
    if how.is_percent:
        name = f"{name}_share" if name in ("load", "free") else name

    def scaled(figure: float) -> float:
        return rounded(figure * how.factor / divisor) if how.factor != divisor else figure

    values[name] = tuple(map(scaled, value)) if isinstance(value, tuple) else scaled(value)


def rounded(value: float) -> float:
    """Without the last digits, so that 1.1 times 200 is 220."""
    return float(f"{value:.13g}")
