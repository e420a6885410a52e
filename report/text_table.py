"""Aligned columns for a terminal."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len

from ..market.text import printable

WIDEST_CELL = 60


def text_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> str:
    """`align` has one character per column: '<' for left (the default) or '>' for right."""
    lines = [[_one_line(cell) for cell in row] for row in (headings, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    sides = align.ljust(len(widths), "<")
    return "\n".join("  " + "  ".join(map(_padded, line, widths, sides)).rstrip() for line in lines)


def _one_line(cell: str) -> str:
    text = " ".join(printable(cell).split())
    return text if len(text) <= WIDEST_CELL else text[: WIDEST_CELL - 1] + "…"


def _padded(cell: str, width: int, side: str) -> str:
    space = " " * (width - cell_len(cell))
    return space + cell if side == ">" else cell + space
