"""Text cut and aligned to the columns of a terminal."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size

from ...market.text import printable

WIDEST_NAME = 60


def text_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str = "") -> str:
    """`align` has one character per column: '<' for left (the default) or '>' for right."""
    lines = [[shortened(printable(cell)) for cell in row] for row in (headings, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    sides = align.ljust(len(widths), "<")
    return "\n".join("  " + "  ".join(map(_padded, line, widths, sides)).rstrip() for line in lines)


def shortened(text: str, width: int = WIDEST_NAME) -> str:
    """On one line, and cut with an ellipsis if it is wider than that many columns."""
    text = " ".join(text.split())
    return text if cell_len(text) <= width else f"{set_cell_size(text, width - 1).rstrip()}…"


def _padded(cell: str, width: int, side: str) -> str:
    space = " " * (width - cell_len(cell))
    return space + cell if side == ">" else cell + space
