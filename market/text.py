"""Users' text and figures, made safe and easy to show."""

import re

from .money import decimals_of, payable

# C0 and C1 controls but for tab and newline, and the marks that reorder a line.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Replaces what a terminal would obey, one character for one, so offsets still hold."""
    return _CONTROLS.sub(lambda found: " " if found[0] == "\r" else "\ufffd", text)


def money(amount: float | None, currency: str) -> str:
    """'1,250.00 USD', or 'not known' for None."""
    if amount is None:
        return "not known"
    return f"{payable(amount, currency):,.{decimals_of(currency)}f} {currency}"


def number(value: float) -> str:
    """A quantity or unit price, to two decimals or to three figures if it is small."""
    if 0 < abs(value) < 1:
        return f"{value:.3g}"
    return f"{value + 0.0:,.2f}".rstrip("0").rstrip(".")


def counted(count: int, noun: str) -> str:
    """'1 row' or '1,200 rows'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
