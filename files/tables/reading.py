"""A case that is being read: its source, its head, and what has been found wrong so far."""

from pathlib import Path

from ...market.errors import Problem
from ...runtime.config import Config
from ..entry import Entry
from ..findings import Findings
from ..layouts.source import Source
from ..schema import FIRM_KINDS, Columns
from ..values.parsing import Parsing
from .head import read_head


class CaseReading:
    """Opens the case at `path` and reads its head. `table` then gives any other table."""

    def __init__(self, path: str | Path, config: Config | None, findings: Findings) -> None:
        self.findings = findings
        self.source = Source(path, config, findings)
        self.head = read_head(self.source)
        self.parsing = Parsing(
            self.head.region, self.head.currency, findings, self.head.conventions
        )

    def table(
        self, name: str, columns: Columns | None = None, parsing: Parsing | None = None
    ) -> list[Entry]:
        """The parsed rows of a table. `columns` and `parsing` replace the usual ones."""
        errors_before = len(self.findings.errors)
        own_headings = self.head.own_headings.get(name)
        entries = self.source.table(name, parsing or self.parsing, own_headings, columns)
        if not entries and len(self.findings.errors) == errors_before and self.source.has(name):
            self._mention_empty(name)
        return entries

    def _mention_empty(self, name: str) -> None:
        """A workbook keeps the sheets that it does not use, as its template does."""
        source = self.source
        label = source.label(source.files_of(name)[0])
        if not source.is_workbook:
            is_needed = name in ("capacity", "sites", "providers", "offers")
        elif name == "capacity":
            is_needed = not self._has_detailed_firms()
        else:
            is_needed = name == "offers"
        if is_needed:
            place = f"{label}, sheet {name}" if source.is_workbook else label
            self.findings.warn(
                Problem("has headings but no rows. Fill it in, or remove it.", place)
            )

    def _has_detailed_firms(self) -> bool:
        tables = (kind.table for kind in FIRM_KINDS.values() if kind.table)
        return any(len(self.source.grid(name).rows) > 1 for name in tables if self.source.has(name))
