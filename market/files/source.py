"""Where a case's tables are: the files of a folder, or the sheets of one workbook."""

import codecs
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import field_validator

from ..config import Config
from ..errors import Problem
from ..model import Frozen
from . import limits
from .decoding import decode, read_bytes
from .entry import Entry
from .findings import Findings, refusal
from .grid import Grid, csv_grid
from .headings import ColumnMap, Headings
from .parsing import Parsing
from .schema import TABLES, Columns
from .table import entries_of
from .words import plain
from .yaml_file import YamlFile

if TYPE_CHECKING:
    from .workbook import Workbook

WORKBOOKS = (".xlsx", ".xlsm")
YAML = (".yaml", ".yml")
_TEXT_TABLES = (".csv", ".tsv", ".txt")
_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods", ".numbers")
TABLE_FILES = (*_TEXT_TABLES, *WORKBOOKS, *_OTHER_SPREADSHEETS)


class FileSettings(Frozen):
    """The [files] table of openpool.toml."""

    encoding: str | None = None

    @field_validator("encoding")
    @classmethod
    def _is_known(cls, name: str) -> str:
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise ValueError(f"{name!r} is not an encoding. Use a name such as cp1250") from None
        return codecs.lookup(name).name


class Source:
    def __init__(self, path: str | Path, config: Config | None, findings: Findings) -> None:
        self.path, self.findings = Path(path), findings
        self._code_page = (config or Config()).table(FileSettings, "files").encoding
        self.book: Workbook | None = None
        self._files: list[Path] = []
        if self.path.is_dir():
            self._files = _listing(self.path)
        elif self.path.suffix.lower() in WORKBOOKS and self.path.exists():
            self.book = _open_workbook(self.path)
        elif self.path.exists():
            remedy = "Give the folder that holds case.yaml, or an .xlsx workbook."
            raise refusal(f"is not a case. {remedy}", str(path))
        else:
            remedy = "Check the path, or start a case with `openpool init`."
            raise refusal(f"does not exist. {remedy}", str(path))

    def head_file(self) -> Path:
        if found := self._named("case", YAML):
            return found[0]
        remedy = "Check the path, or start a case with `openpool init`."
        if books := [file for file in self._files if file.suffix.lower() in WORKBOOKS]:
            remedy = f"If the whole case is in {books[0].name}, give the path of that file."
        raise refusal(f"has no case.yaml. {remedy}", str(self.path))

    def table_files(self, name: str) -> list[Path]:
        return self._named(name, TABLE_FILES)

    def firm_files(self) -> list[Path]:
        return [file for file in self._in_firms_folder() if file.suffix.lower() in YAML]

    def has(self, name: str) -> bool:
        return bool(_sheets(self.book, name) if self.book else self.table_files(name))

    def label(self, file: Path) -> str:
        return file.relative_to(self.path).as_posix()

    def yaml(self, file: Path) -> YamlFile:
        return YamlFile(self._text(file, limits.YAML_BYTES), self.label(file), self.findings)

    def table(
        self,
        name: str,
        parsing: Parsing,
        own_headings: ColumnMap | None = None,
        columns: Columns | None = None,
    ) -> list[Entry]:
        """The parsed rows; none if the table is absent or cannot be read."""
        columns = columns or TABLES[name]
        headings = Headings(columns, own_headings or {})
        with self.findings.going_on():
            if self.has(name):
                grid = self.grid(name, headings)
                entries = entries_of(grid, columns, headings, self.findings)
                parsing.parse(entries, columns, has_points=grid.separator == ",")
                return entries
        return []

    def grid(self, name: str, headings: Headings) -> Grid:
        if self.book:
            return self.book.grid(_only(_sheets(self.book, name), name, self.path.name))
        files = self.table_files(name)
        file = self.path / _only([file.name for file in files], name, files[0].name)
        if file.suffix.lower() in _OTHER_SPREADSHEETS:
            raise refusal("is in a format that is not read. Save it as .xlsx or .csv.", file.name)
        if file.suffix.lower() in _TEXT_TABLES:
            return csv_grid(self._text(file, limits.TABLE_BYTES), file.name, headings.count)
        book = _open_workbook(file)
        grids = [book.grid(sheet) for sheet in _sheets(book, name) or book.sheet_names]
        counts = [
            max((headings.count(cells) for _, cells in grid.rows[: limits.TITLE_ROWS]), default=0)
            for grid in grids
        ]
        if not grids or (counts.count(max(counts)) > 1 and any(counts)):
            raise refusal(f"has no single sheet for this table. Name one {name!r}.", file.name)
        return grids[counts.index(max(counts))]

    def warn_of_strays(self) -> None:
        """A table with a mistyped name would otherwise be left out in silence."""
        files = (file for file in self._files if file.suffix.lower() in TABLE_FILES)
        names = {file.name: file.stem for file in files}
        if self.book:
            names = {f"{self.path.name}, sheet {name}": name for name in self.book.sheet_names}
        absent = [name for name in TABLES if not self.has(name)]
        for label, stem in names.items():
            meant = [name for name in absent if name in plain(stem)]
            meant = meant or get_close_matches(plain(stem), absent, 1, 0.75)
            is_read = plain(stem).removesuffix("csv") in TABLES.keys() - absent
            if meant and not is_read:
                self.findings.warn(Problem(f"is not read. Did you mean {meant[0]!r}?", label))
        for file in self._in_firms_folder():
            if file.suffix.lower() not in (*YAML, ".py", ".md") and file.is_file():
                message = "is not read. A firm's file must end in .yaml."
                self.findings.warn(Problem(message, self.label(file)))

    def _in_firms_folder(self) -> list[Path]:
        folders = (path for path in self._files if path.name.lower() == "firms" and path.is_dir())
        return [file for folder in folders for file in _listing(folder)]

    def _named(self, name: str, suffixes: tuple[str, ...]) -> list[Path]:
        return [f for f in self._files if f.stem.lower() == name and f.suffix.lower() in suffixes]

    def _text(self, file: Path, limit: int) -> str:
        label = self.label(file)
        return decode(read_bytes(file, label, limit), label, self._code_page, self.findings)


def _listing(folder: Path) -> list[Path]:
    """Without hidden files and the lock files of open workbooks."""
    files = (file for file in folder.iterdir() if not file.name.startswith((".", "~$")))
    return sorted(files, key=lambda file: file.name)


def _open_workbook(file: Path) -> "Workbook":
    from .workbook import Workbook  # openpyxl is slow to import.

    return Workbook(read_bytes(file, file.name, limits.TABLE_BYTES), file.name)


def _sheets(book: "Workbook", name: str) -> list[str]:
    return [sheet for sheet in book.sheet_names if plain(sheet) in (name, f"{name}csv")]


def _only(candidates: Iterable[str], name: str, label: str) -> str:
    first, *others = candidates
    if others:
        message = f"both {first} and {others[0]} hold the {name} table. Remove or rename one."
        raise refusal(message, label)
    return first
