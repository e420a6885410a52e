"""Splits the text of a CSV file into a grid, whichever separator it has."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ...market.errors import InputError, Problem
from ...market.text import counted
from .. import limits
from ..findings import Findings, refusal
from .csv_out import unguarded
from .grid import Grid, Raw, Row, grid_of

_SEPARATORS = (",", ";", "\t", "|")
_THOUSANDS = re.compile(r"(?<![\w,])\d{1,3}(?:,\d{3})+(?!\d|,\S)")


def csv_grid(
    text: str, label: str, count_headings: Callable[[Sequence[Raw]], int], findings: Findings
) -> Grid:
    """Splits the text at the separator that brings out the most known headings."""
    start = text[:200_000]

    def headings_found(separator: str) -> int:
        counts = [0]
        with suppress(InputError):
            for _, cells in islice(_records(start, label, separator), 2 * limits.TITLE_ROWS):
                counts.append(count_headings(cells[: limits.COLUMNS]))
        return max(counts)

    # With no known heading at all, the commonest separator is the likeliest.
    present = [separator for separator in _SEPARATORS if separator in start] or [","]
    separator = max(present, key=lambda each: (headings_found(each), start[:2_000].count(each)))
    grid = grid_of(label, _records(text, label, separator), separator)
    for number, cells in grid.rows:
        if swallowed := _swallowed_rows(cells, separator):
            cause = f"has {counted(swallowed, 'line')} in quotation marks that may be rows"
            remedy = 'If they are, write each stray quotation mark as "" inside a quoted text.'
            findings.warn(Problem(f"{cause}. {remedy}", label, number))
    return grid


def _swallowed_rows(cells: Sequence[Raw], separator: str) -> int:
    """Two stray quotation marks make one value of all the rows between them."""
    texts = (cell for cell in cells if isinstance(cell, str) and "\n" in cell)
    lines = [_THOUSANDS.sub("", line) for text in texts for line in text.split("\n")[1:]]
    if not lines:
        return 0
    # Apart from those in its numbers, prose has a space, a quotation mark or no more after a comma.
    between_values = re.compile(re.escape(separator) + "(?![ \"”'’]|\r?$)")
    return sum(len(between_values.findall(line)) >= max(len(cells) // 2, 1) for line in lines)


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
