"""The figures of one quote, read together: each keeps its unit, and may belong to another field."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...files.values.typed import Reading, TypedFigures
from ...market.case import Case
from ...market.commodity import Family
from ...market.errors import Problem
from ...market.fields import Field
from ...market.vocabulary import FamilyRules


class QuoteFigures(NamedTuple):
    """What was read.

    Attributes:
        values: Real numbers, by the field that each belongs to.
        implied: The terms that the price's period stands for.
        remarks: A sentence for each conversion.
        problems: The figures that are refused.
    """

    values: dict[str, float]
    implied: dict[str, Any]
    remarks: list[str]
    problems: list[Problem]


def read_figures(
    said: Mapping[str, object], form: Mapping[str, Field], case: Case, family: Family | None
) -> QuoteFigures:
    """`said` has the figures by their names in `form`."""
    typed = TypedFigures(case, family, said.values())
    figures = QuoteFigures({}, {}, [], [])
    readings: dict[str, Reading] = {}
    for name, words in said.items():
        try:
            reading = readings[name] = typed.read(name, form[name], words)
        except ValueError as error:
            figures.problems.append(Problem(str(error), column=name))
            continue
        (meant, value), *implied = reading.values.items()
        if meant != name and meant in said:
            message = f"is money, as the {form[meant].label.lower()} is. Give one of them."
            figures.problems.append(Problem(message, column=name))
        figures.values[meant] = value
        figures.implied.update(implied)
        if reading.remark:
            figures.remarks.append(reading.remark)
    if family and case.unit(family) == FamilyRules().unit:
        figures.problems.extend(_unlike_units(readings))
    return figures


def _unlike_units(readings: Mapping[str, Reading]) -> list[Problem]:
    """Plain 'units' may be pallets or trucks, but not both in one quote."""
    counts = {
        name: each.counts for name, each in readings.items() if each.counts not in ("", "unit")
    }
    if len({*counts.values()}) < 2:
        return []
    message = f"The quote counts by the {' and by the '.join(sorted({*counts.values()}))}."
    return [Problem(f"{message} Which is it? Give all its figures in one.", column=[*counts][-1])]
