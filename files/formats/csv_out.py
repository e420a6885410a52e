"""CSV files that a spreadsheet opens as data, never as formulas."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

# Earlier apostrophes are matched too, so that the guard can always be taken off again.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+(\.\d+)?([eE][+-]?\d+)?")


def write_csv(path: str | Path, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Writes `csv_text` in UTF-8."""
    Path(path).write_bytes(csv_text(headings, rows).encode(errors="replace"))


def csv_text(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """None is a blank cell; text that could be a formula gets an apostrophe."""
    guarded = cache(_guarded)  # A long table repeats a few names, places and days.
    text = io.StringIO(newline="")
    csv.writer(text).writerows(
        ["" if value is None else guarded(str(value)) for value in row] for row in (headings, *rows)
    )
    return text.getvalue()


def unguarded(text: str) -> str:
    """Takes off the apostrophe that `write_csv` adds."""
    return text[1:] if text.startswith("'") and _needs_guard(text[1:]) else text


def _guarded(text: str) -> str:
    return f"'{text}" if _needs_guard(text) else text


def _needs_guard(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _SIGNED_NUMBER.fullmatch(text)
