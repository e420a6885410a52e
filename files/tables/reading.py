"""A case that is being read: its source, its head, and what has been found wrong so far."""

from pathlib import Path

from ...runtime.config import Config
from ..entry import Entry
from ..findings import Findings
from ..layouts.source import Source
from ..schema import Columns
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

    def table(self, name: str, columns: Columns | None = None) -> list[Entry]:
        """The parsed rows of a table. `columns` replace its usual ones."""
        return self.source.table(name, self.parsing, self.head.own_headings.get(name), columns)
