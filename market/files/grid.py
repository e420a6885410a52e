"""The cells of a CSV file or a sheet, before anything is known of their meaning."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import islice

from ..errors import InputError
from . import limits
from .csv_out import unguarded
from .findings import refusal

SEPARATORS = (",", ";", "\t", "|")


@dataclass(frozen=True)
class Unreadable:
    """A value with a fault, which is reported only if the value is needed."""

    cause: str


Raw = str | float | date | Unreadable | tuple[str, ...]
"""A value as it was saved. Blank is the empty string; only YAML has lists."""
Row = tuple[int, Sequence[Raw]]


@dataclass(frozen=True)
class Grid:
    label: str
    rows: list[Row]
    """The rows that are not blank, each with its number as a spreadsheet shows it."""
    separator: str | None = None
    """None for a sheet."""


def grid_of(label: str, rows: Iterable[Row], separator: str | None = None) -> Grid:
    kept: list[Row] = []
    for number, cells in rows:
        if cells.count("") == len(cells):
            continue
        if len(kept) > limits.ROWS:
            message = f"has more rows than the limit of {limits.ROWS:,}. Leave some out."
            raise refusal(message, label)
        if any(cell != "" for cell in cells[limits.COLUMNS :]):
            message = f"has more columns than the limit of {limits.COLUMNS}. Leave some out."
            raise refusal(message, label, number)
        kept.append((number, cells[: limits.COLUMNS]))
    return Grid(label, kept, separator)


def csv_grid(text: str, label: str, count_headings: Callable[[Sequence[Raw]], int]) -> Grid:
    """Splits the text at the separator that brings out the most known headings."""
    start = text[:200_000]

    def headings_found(separator: str) -> int:
        counts = [0]
        with suppress(InputError):
            for _, cells in islice(_records(start, label, separator), 2 * limits.TITLE_ROWS):
                counts.append(count_headings(cells[: limits.COLUMNS]))
        return max(counts)

    separator = max(SEPARATORS, key=headings_found)
    return grid_of(label, _records(text, label, separator), separator)


def _records(text: str, label: str, separator: str) -> Iterator[Row]:
    line = ""

    def lines() -> Iterator[str]:
        nonlocal line
        for line in io.StringIO(text):  # noqa: UP028 (the last line is needed after an error)
            yield line

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    number = 0
    while True:
        number += 1
        first_line = reader.line_num + 1
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            # Text after a closing quote is harmless. A quote left open would swallow whole rows.
            is_harmless = reader.line_num == first_line and line.count('"') % 2 == 0
            if not is_harmless or len(line) > limits.CARD_CHARACTERS:
                raise refusal(_cause(error), label, number) from None
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        yield number, [unguarded(cell).strip() for cell in cells]


def _cause(error: csv.Error) -> str:
    if "field larger" in str(error):
        return (
            f"has a value past the limit of {limits.CARD_CHARACTERS:,} characters. "
            "Shorten it, or close a quotation mark that was left open."
        )
    return 'has a quotation mark that is not closed. Close it; write one inside a text as "".'
