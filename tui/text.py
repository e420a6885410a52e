"""Text for the screen. All of it is built as `Text`, so nothing is ever read as markup."""

from collections.abc import Iterable

from rich.table import Table
from rich.text import Text

from ..market.errors import OpenpoolError
from ..market.text import printable
from ..report.words.text_table import shortened
from .colours import ACCENT, FAINT, MUTED

DECIMALS = 4
"""Beyond these, a figure is the solver's dust."""


def plain(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def one_line(text: str, style: str = "", longest: int = 400) -> Text:
    return plain(shortened(text, longest), style)


def with_names(sentence: str, names: Iterable[str], style: str = "bold") -> Text:
    """Makes names stand out, and cuts one that would push the rest of the sentence out of sight."""
    short = {name: shortened(name) for name in names}
    for name, shown in short.items():
        sentence = sentence.replace(name, shown)
    text = plain(sentence)
    text.highlight_words([printable(name) for name in short.values() if len(name) > 1], style)
    return text


def rounded(amount: float | None) -> str:
    """Money at a glance. Cents show only where they matter."""
    if amount is None:
        return "–"
    cents = abs(amount) < 100 and abs(amount - round(amount)) >= 0.005
    return f"{amount:,.2f}" if cents else f"{round(amount):,}"


def meter(share: float, width: int, colour: str, track: str = "─") -> Text:
    filled = min(max(round(share * width), share > 0), width)
    return Text.assemble(("━" * filled, colour), (track * (width - filled), FAINT))


def key_hint(key: str, label: str) -> Text:
    return Text.assemble((key, f"bold {ACCENT}"), " ", (label, MUTED))


def key_hints(*hints: tuple[str, str]) -> Text:
    return Text("   ").join(key_hint(*hint) for hint in hints)


def facts(rows: Iterable[tuple[str, Text]], label_style: str = MUTED) -> Table:
    """Labels on the left, and wrapped text beside them."""
    grid = Table.grid(padding=(0, 2), expand=True)
    grid.add_column(style=label_style, no_wrap=True)
    grid.add_column(overflow="fold", ratio=1)
    for label, text in rows:
        grid.add_row(plain(label), text)
    return grid


def cause_of(error: Exception) -> str:
    if isinstance(error, OpenpoolError):
        return str(error)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}. Check the path, its permissions and the disk."
    return f"Something unforeseen failed ({type(error).__name__}: {error}). Please report it."
