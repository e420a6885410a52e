"""Turns the columns that stand in for others, such as from and to, into the table's own."""

from collections.abc import Collection

from ..entry import Entry
from ..formats.grid import Unreadable
from ..schema import LOADS, Column
from ..values.unit_words import UnitWord
from ..values.units import holds_money, powers_of
from .headings import Headings, heading_text
from .layout import Layout


def supplied_by(columns: Collection[str], layout: Layout) -> set[str]:
    """These columns, and the ones that they stand in for."""
    names = set(columns)
    if names & {*LOADS}:
        names |= {*LOADS}
    if "origin" in names:
        names.add("location")
    for name in names & {"first_day", "last_day"}:
        names.add("location" if "location" in layout.keys_under(name) else "day")
    return names


def fold_stand_ins(entry: Entry, headings: Headings) -> None:
    """Leaves the entry with the table's own columns. Only the stand-ins for load remain."""
    values = entry.values

    def take(name: str) -> str:
        column = headings.columns.get(name)
        if name not in values or not (column and column.is_stand_in):
            return ""
        if isinstance(cell := values.pop(name), Unreadable):
            return "(no saved value)"
        return heading_text(cell)

    origin, destination = take("origin"), take("destination")
    first, last = take("first_day"), take("last_day")
    if any((key := headings.key(end)) and key[0] == "location" for end in (first, last)):
        origin, destination = first, last
        first = last = ""
    if origin or destination:
        start = origin or heading_text(values.get("location", ""))
        values["location"] = f"{start}>{destination}" if destination else start
    if first or last:
        day = heading_text(values.get("day", ""))
        span = f"{first or day}..{last}"
        values["day"] = f"{day}; {span}" if day and first else span
        entry.headings["day"] = entry.headings.get("first_day" if first else "last_day", "day")
    if unit := " ".join(filter(None, (take("unit"), take("currency")))):
        _spread_unit(entry, unit, headings)


def _spread_unit(entry: Entry, unit: str, headings: Headings) -> None:
    """Gives each figure of the row those words of its unit that can be meant for it."""
    words = [*headings.parsing.units.words(unit)]
    figures = [name for name in entry.values if name in headings.measured]
    # "$/pallet", "per week" and "pallet-week" are a price's. "Hours per week" is an amount's.
    names_period = any(word.dimension == "day" and word.power == 1 for word in words)
    names_money = any(word.dimension == "money" for word in words)
    is_price = names_money or names_period or all(word.power < 0 for word in words)
    unused = set(words)
    for name in figures:
        column = headings.measured[name]
        own = entry.units.get(name, ())
        meant = {word: power for word in words if (power := _power_in(word, column, is_price))}
        unused -= meant.keys()
        above, below = (" ".join(w.text for w in meant if meant[w] == side) for side in (1, -1))
        if meant:  # A price's own heading wins over the row's unit, and an amount's does not.
            text = f"{above} per {below}" if below else above
            entry.units[name] = (*own, text) if column.measure == "quantity" else (text, *own)
    rest = " ".join(word.text for word in words if word in unused and word.dimension != "money")
    if figures and rest:
        # It is then refused, or mentioned, like any unit that does not fit.
        entry.units[figures[0]] = (*entry.units.get(figures[0], ()), rest)


def _power_in(word: UnitWord, column: Column, is_price: bool) -> int:
    """How a word of a row's unit bears on a column: 1, -1 for 'per', or 0 for not at all."""
    powers = powers_of(column)
    if word.dimension == "percent":
        return int(column.may_be_percent)
    if word.dimension in ("amount", "other"):
        return powers.get("amount", 0)
    if word.dimension == "km":
        return powers.get("km", 0)
    is_cost = powers.get("amount") == -1
    if word.dimension == "money":
        return int(holds_money(column))
    if not is_price:
        return word.power if column.measure == "quantity" else 0
    if not is_cost:
        return 0
    return powers.get("day", 0) if word.dimension == "day" else word.power
