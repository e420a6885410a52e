"""One thing that a person fills in. Flags, columns, dialogs and forms are all made from these."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from pydantic import BaseModel

Kind = Literal[
    "text",
    "names",
    "file",
    "switch",
    "choice",
    "quantity",
    "share",
    "price",
    "fee",
    "amount",
    "unit fee",
    "period",
    "day count",
    "day",
    "days",
    "deadline",
    "appointment",
    "family",
    "location",
    "class",
]
"""What a field holds. It decides the field's unit and its parser, in every interface.

A `price` is for a unit and a period, a `fee` is paid once, and a `unit fee` once for each unit.
An `amount` is money that is paid once, and may be negative.
A bare date is the end of that day as a `deadline`, and the start of work as an `appointment`.
"""

FIGURES: tuple[Kind, ...] = ("quantity", "share", "price", "fee", "amount", "unit fee", "day count")

_UNITS: dict[Kind, str] = {
    "quantity": "{unit}",
    "price": "{currency}",
    "fee": "{currency}",
    "amount": "{currency}",
    "unit fee": "{currency} each",
    "day count": "days",
}


@dataclass(frozen=True)
class Field:
    """Marks a model's attribute, within `Annotated`, as one that a person fills in.

    Attributes:
        label: Its name on a screen or a page.
        help: One sentence that a coordinator and a provider both understand.
        kind: What it holds.
        name: Its name as a flag, a column or a key, if that is not the attribute's.
        synonym: A second name for its flag.
        aliases: Other headings that a table may give it.
        choices: For a `choice`, each value with its label.
        phrase: How a sentence gives it, with `{}` for the value: "a fixed fee of {}".
    """

    label: str
    help: str
    kind: Kind = "text"
    name: str = ""
    synonym: str = ""
    aliases: tuple[str, ...] = ()
    choices: tuple[tuple[str, str], ...] = ()
    phrase: str = ""

    def unit(self, currency: str, unit: str) -> str:
        """What its figure counts, where capacity comes in `unit`. Blank if it is no figure."""
        return _UNITS.get(self.kind, "").format(currency=currency, unit=unit)


@cache
def fields_of(model: type[BaseModel]) -> dict[str, Field]:
    """The model's attributes that a person fills in, in order."""
    return {
        attribute: mark
        for attribute, info in model.model_fields.items()
        for mark in info.metadata
        if isinstance(mark, Field)
    }
