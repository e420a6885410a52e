"""Turns the columns that stand in for others, such as from and to, into the table's own."""

from collections.abc import Collection

from ..entry import Entry
from ..formats.grid import Unreadable
from ..schema import LOADS
from ..values.units import MAY_BE_PERCENT, POWERS, UnitWord, words_of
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
        origin, destination, first, last = first, last, "", ""
    if origin or destination:
        start = origin or heading_text(values.get("location", ""))
        values["location"] = f"{start}>{destination}" if destination else start
    if first or last:
        day = heading_text(values.get("day", ""))
        span = f"{first or day}..{last}"
        values["day"] = f"{day}; {span}" if day and first else span
        entry.headings["day"] = entry.headings.get("first_day" if first else "last_day", "day")
    if unit := " ".join(filter(None, (take("unit"), take("currency")))):
        _spread_unit(entry, unit)


def _spread_unit(entry: Entry, unit: str) -> None:
    """Gives each figure of the row those words of its unit that can be meant for it."""
    words = words_of(unit)
    figures = [name for name in entry.values if name in POWERS]
    # "$/pallet", "per week" and "pallet-week" are a price's. "Hours per week" is an amount's.
    is_price = any(w.dimension == "money" or w[1:3] == ("day", 1) for w in words) or all(
        word.power < 0 for word in words
    )
    unused = set(words)
    for name in figures:
        powers, own = POWERS[name], entry.units.get(name, ())
        meant = {word: power for word in words if (power := _power_in(word, name, is_price))}
        unused -= meant.keys()
        above, below = (" ".join(w.text for w in meant if meant[w] == side) for side in (1, -1))
        if meant:  # A price's own heading wins over the row's unit, and an amount's does not.
            text = f"{above} per {below}" if below else above
            entry.units[name] = (*own, text) if powers.get("amount") == 1 else (text, *own)
    rest = " ".join(word.text for word in words if word in unused and word.dimension != "money")
    if figures and rest:
        # It is then refused, or mentioned, like any unit that does not fit.
        entry.units[figures[0]] = (*entry.units.get(figures[0], ()), rest)


def _power_in(word: UnitWord, column: str, is_price: bool) -> int:
    """How a word of a row's unit bears on a column: 1, -1 for 'per', or 0 for not at all."""
    powers = POWERS[column]
    if word.dimension == "percent":
        return int(column in MAY_BE_PERCENT)
    is_amount, is_cost = powers.get("amount") == 1, powers.get("amount") == -1
    if word.dimension in ("amount", "other"):
        return powers.get("amount", 0)
    if word.dimension == "km":
        return powers.get("km", 0)
    if word.dimension == "money":
        return int(is_cost)
    if is_price:
        return powers.get("day", 0) * is_cost if word.dimension == "day" else word.power * is_cost
    return word.power * is_amount
