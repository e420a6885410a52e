"""A file or a sheet that may hold a table, and what its name says about it."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..values.words import plain

WORKBOOKS = (".xlsx", ".xlsm")
TEXT_TABLES = (".csv", ".tsv", ".txt")
TABLE_FILES = (*TEXT_TABLES, *WORKBOOKS, ".xls", ".xlsb", ".ods", ".numbers")

_IN_PARTS = ("capacity", "recourse", "providers", "offers", "members", "distances")
"""The tables that may be spread over several files or sheets."""
# "capacity (2)", "capacity_v3", "Copy of Alder", "last year", but not "Old Dominion".
_COPY = re.compile(
    r"(?i)\(\d+\)$|^copy of |^(?:old|summary|totals?|overview|all firms|last \w+)$"
    r"|^old (?:capacity|recourse|providers|offers|members|distances)$"
    r"|\b(?:backup|bak|draft|archived?|template|example|previous|superseded|v\d+)\b"
    r"|\s(?:old|copy|kopie|copie|copia|orig|original|summary|totals?)\W*\d*$"
)
# OneDrive adds the computer's name. Dropbox, Nextcloud and Syncthing say "conflict".
_CONFLICT = re.compile(
    r"(?i:conflict|konflikt|conflit|macbook|\bimac\b|-(?:desktop|laptop)-\w)"
    r"|-(?:\w*-)?(?:PC|NB|WS|WIN)(?:-?[A-Z]*\d\w*)?(?:-\d+)?$"
)
_UNNAMED = re.compile(r"(?i)(?:sheet|tabelle|feuil|hoja|foglio|blad|table|data|export|part)? ?\d*")


@dataclass(frozen=True)
class Home:
    """A file or a sheet.

    Attributes:
        file: The file, or the sheet's workbook.
        name: The file's name without its ending, or the sheet's.
        sheet: The sheet's name, if it is one.
        is_hidden: Whether the sheet is hidden.
        outer_name: The name of the sheet's workbook, if that holds one table of a folder.
    """

    file: Path
    name: str
    sheet: str | None = None
    is_hidden: bool = False
    outer_name: str = ""

    @property
    def is_copy(self) -> bool:
        """Whether it is named like a backup or a summary, which would repeat the real rows."""
        return self.is_conflict or bool(_COPY.search(re.sub(r"[\s_.-]+", " ", self.name)))

    @property
    def is_conflict(self) -> bool:
        """Whether a program that keeps folders in step has saved it beside the original."""
        return self.sheet is None and bool(_CONFLICT.search(self.name))

    def is_exactly(self, table: str) -> bool:
        return plain(self.name) in (table, f"{table}csv")

    def is_part_of(self, table: str) -> bool:
        """Whether it is named after the table: 'capacity', 'capacity-birch' or 'Birch capacity'."""
        is_further = table in _IN_PARTS and _without(table, self.name) != self.name
        return self.is_exactly(table) or (is_further and not self.is_copy)

    def names_beside(self, table: str) -> tuple[str, ...]:
        """What its names say besides the table's own, such as 'birch'."""
        names = (_without(table, name) for name in (self.outer_name, self.name))
        return tuple(name for name in names if not _UNNAMED.fullmatch(name) and name != "csv")


def _without(table: str, name: str) -> str:
    rest = re.sub(rf"(?i)^{table}(?:[\W_]+|(?=\d)|$)|[\W_]+{table}$", "", name)
    return rest.removesuffix(")") if "(" not in rest and rest != name else rest
