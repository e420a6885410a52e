"""CSV files that a spreadsheet opens as data, never as formulas."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

# Earlier apostrophes are matched too, so that the guard can always be taken off again.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+(\.\d+)?([eE][+-]?\d+)?")


def write_csv(path: str | Path, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Writes UTF-8. None is a blank cell; text that could be a formula gets an apostrophe."""
    with Path(path).open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(_guarded, headings))
        writer.writerows(map(_guarded, row) for row in rows)


def unguarded(text: str) -> str:
    """Takes off the apostrophe that `write_csv` adds."""
    return text[1:] if text.startswith("'") and _needs_guard(text[1:]) else text


def _guarded(value: object) -> str:
    text = "" if value is None else str(value)
    return f"'{text}" if _needs_guard(text) else text


def _needs_guard(text: str) -> bool:
    return bool(_FORMULA.match(text)) and not _SIGNED_NUMBER.fullmatch(text)
