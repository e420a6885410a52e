"""A need that changes from day to day, told week by week."""

from collections.abc import Mapping
from datetime import date, timedelta
from itertools import groupby

from ...market.amounts import in_units
from ...market.region import day_ranges, days_name
from ...market.text import number

_MOST_LEVELS = 4
"""A week with more different amounts is told by its lowest and its highest."""


def by_week(daily: Mapping[date, float], unit: str, *, is_daily: bool) -> list[str]:
    """'15–21 Nov: 440 hours a day Mon–Fri, 200 Sat, 120 Sun'. Like weeks share a line."""
    weeks = [dict(week) for _, week in groupby(sorted(daily.items()), key=_monday)]
    lines = []
    for words, alike in groupby(weeks, key=lambda week: _week(week, unit, is_daily)):
        days = [day for week in alike for day in week]
        lines.append(f"{days_name(days)}: {words}")
    return lines


def _monday(entry: tuple[date, float]) -> date:
    day = entry[0]
    return day - timedelta(day.weekday())


def _week(daily: dict[date, float], unit: str, is_daily: bool) -> str:
    def amount(quantity: float) -> str:
        return in_units(quantity, unit) + (" a day" if is_daily else "")

    quantities = list(daily.values())
    levels = list(dict.fromkeys(filter(None, quantities)))
    if not levels:
        return "none"
    if len(set(quantities)) == 1:
        return amount(levels[0])
    if len(levels) > _MOST_LEVELS:
        if quantities == sorted(quantities):
            return f"rising from {number(quantities[0])} to {amount(quantities[-1])}"
        if quantities == sorted(quantities, reverse=True):
            return f"falling from {number(quantities[0])} to {amount(quantities[-1])}"
        return f"between {number(min(quantities))} and {amount(max(quantities))}"
    parts = []
    for level in levels:
        said = number(level) if parts else amount(level)
        days = [day for day, quantity in daily.items() if quantity == level]
        parts.append(f"{said} {_weekdays(days)}")
    return ", ".join(parts)


def _weekdays(days: list[date]) -> str:
    return " and ".join(
        f"{first:%a}" if first == last else f"{first:%a}–{last:%a}"
        for first, last in day_ranges(days)
    )
