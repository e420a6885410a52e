"""Where a case's tables are: in the files of a folder, or on the sheets of one workbook."""

import codecs
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Literal

from pydantic import field_validator

from ...market.errors import Problem
from ...market.model import Frozen
from ...runtime.config import Config
from .. import limits
from ..entry import Entry
from ..findings import Findings, refusal
from ..formats.grid import Grid
from ..schema import TABLES, Columns
from ..values.numbers import Mark
from ..values.parsing import Parsing
from .assembly import Assembly
from .headings import ColumnMap, Headings
from .homes import TABLE_FILES, WORKBOOKS, Home
from .opener import GridOpener, mention
from .yaml_file import YamlFile

YAML = (".yaml", ".yml")


class FileSettings(Frozen):
    """The [files] table of openpool.toml. A case's own decimal mark and date order win."""

    encoding: str | None = None
    decimal_mark: Mark | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None

    @field_validator("encoding")
    @classmethod
    def _is_known(cls, name: str) -> str:
        try:
            "a".encode(name)
        except (LookupError, ValueError):
            raise ValueError(f"{name!r} is not an encoding. Use a name such as cp1250") from None
        return codecs.lookup(name).name


class Source:
    """The files or sheets of a case, and an account of those that have been read.

    Args:
        path: A folder, or a workbook.
        config: Supplies the `[files]` settings.
        findings: Takes every problem.
        only_table: Makes `path` a file that holds this one table, whatever its name.
    """

    def __init__(
        self,
        path: str | Path,
        config: Config | None,
        findings: Findings,
        only_table: str | None = None,
    ) -> None:
        self.path = Path(path)
        self.findings = findings
        self.settings = (config or Config()).table(FileSettings, "files")
        self.is_workbook = False
        folder = self.path if self.path.is_dir() else self.path.parent
        self._opener = GridOpener(folder, self.settings.encoding)
        self._named = cache(self._find_named)
        self._files: list[Path] = []
        self._used: set[Home] = set()
        if only_table:
            self._homes = [Home(self.path, only_table)]
        elif self.path.is_dir():
            self._files = _listing(self.path)
            self._homes = [*self._homes_in_folder()]
        elif self.path.suffix.lower() in WORKBOOKS and self.path.exists():
            self.is_workbook = True
            self._homes = self._opener.sheets(self.path)
        elif self.path.exists():
            remedy = "Give the folder that holds case.yaml, or an .xlsx workbook."
            raise refusal(f"is not a case. {remedy}", str(path))
        else:
            remedy = "Check the path, or start a case with `openpool init`."
            raise refusal(f"does not exist. {remedy}", str(path))

    def head_file(self) -> Path:
        for file in self._files:
            if file.stem.lower() == "case" and file.suffix.lower() in YAML:
                return file
        remedy = "Check the path, or start a case with `openpool init`."
        if books := [file for file in self._files if file.suffix.lower() in WORKBOOKS]:
            remedy = f"If the whole case is in {books[0].name}, give the path of that file."
        raise refusal(f"has no case.yaml. {remedy}", str(self.path))

    def firm_files(self) -> list[Path]:
        return [file for file in self._in_firms_folder() if file.suffix.lower() in YAML]

    def files_of(self, name: str) -> list[Path]:
        """The files that are named after a table."""
        return [home.file for home in self._named(name)]

    def table_files(self) -> set[Path]:
        """The files that are named after a table, and any others that have been read."""
        named = (home for name in TABLES for home in self._named(name))
        return {home.file for home in (*named, *self._used)}

    def has(self, name: str) -> bool:
        """Whether a file or a sheet is named after the table."""
        return bool(self._named(name))

    def has_unnamed(self) -> bool:
        """Whether some file or sheet is named after no table."""
        return bool(self._unnamed())

    def label(self, file: Path) -> str:
        return self._opener.label(file)

    def yaml(self, file: Path) -> YamlFile:
        text = self._opener.text(file, self.findings, limits.YAML_BYTES)
        return YamlFile(text, self.label(file), self.findings)

    def grid(self, name: str, headings: Headings | None = None) -> Grid:
        """The cells of the sheet of that name. A CSV file needs its `headings` too."""
        home = self._named(name)[0]
        self._used.add(home)
        if headings is None:
            return self._opener.sheet(home.file, home.sheet or name, self.findings)
        return self._opener.grid(home, name, headings, self.findings)

    def table(
        self,
        name: str,
        parsing: Parsing,
        own_headings: ColumnMap | None = None,
        columns: Columns | None = None,
    ) -> list[Entry]:
        """The parsed rows of a table, from all its files, sheets and blocks.

        Args:
            name: The table.
            parsing: Gives the values their meaning.
            own_headings: The user's own headings for its columns.
            columns: Its columns, if not those of `TABLES`.
        """
        named = self._named(name)
        unnamed = self._unnamed() if name == "capacity" else []
        if not (named or unnamed):
            return []
        headings = Headings(columns or TABLES[name], own_headings or {}, parsing)
        assembly = Assembly(name, headings, self.findings, is_workbook=self.is_workbook)
        exact = [home for home in named if home.is_exactly(name)]
        if len(exact) > 1:
            one, other = (home.sheet or home.file.name for home in exact[:2])
            message = f"both {one} and {other} hold the {name} table. Remove or rename one."
            self.findings.error(Problem(message, self._opener.label(exact[0])))
            self._used.update(exact)
            return []
        for home in (*named, *unnamed):
            # Beside the table's own file, or as a .txt, a further one may be only a note.
            is_main = home in named and not exact and home.file.suffix.lower() != ".txt"
            is_needed = home in exact or is_main
            self._offer(home, assembly, is_needed=is_needed, is_alone=not named)
        return assembly.entries()

    def mention_unread(self) -> None:
        """Names each file or sheet that is left. Call it once the capacity table has been read."""
        for home in self._homes:
            if home not in self._used and not any(home in self._named(name) for name in TABLES):
                self._mention(home)
        read = {home.file for home in self._homes}
        for file in self._files:
            is_known = file.name.lower() in ("case.yaml", "case.yml", "firms", "openpool.toml")
            if not is_known and file not in read and not any(file in f.parents for f in read):
                report = self.findings.warn if file.suffix.lower() in YAML else self.findings.note
                report(Problem("is not read as a table or a firm.", self.label(file)))
        for file in self._in_firms_folder():
            is_known = file.suffix.lower() in (*YAML, ".py", ".md") or file in read
            if file.is_file() and not is_known:
                message = "is not read. A firm's file must end in .yaml."
                self.findings.warn(Problem(message, self.label(file)))

    def _offer(self, home: Home, assembly: Assembly, *, is_needed: bool, is_alone: bool) -> None:
        """Offers a file or a sheet to a table, and accounts for each sheet in it.

        Args:
            home: The file or sheet.
            assembly: The table.
            is_needed: Whether it is an error if `home` does not hold the table.
            is_alone: Whether nothing in the case is named after the table.
        """
        opener = self._opener
        name = assembly.table
        trial = Findings()
        sheets = [home]
        grids: dict[Home, Grid] = {}
        with trial.going_on():
            if home.sheet is None and home.file.suffix.lower() in WORKBOOKS:
                sheets = opener.sheets(home.file, home.name)
            shown = [sheet for sheet in sheets if not (sheet.is_hidden or sheet.is_copy)]
            for sheet in shown or (sheets[:1] if is_needed else []):
                grids[sheet] = opener.grid(sheet, name, assembly.headings, trial)
        is_named = home.is_part_of(name)
        taken = assembly.take(grids, is_needed=is_needed, is_alone=is_named or is_alone)
        if taken or is_needed:
            self._used.add(home)
            self.findings.add(trial)
            for sheet in sheets:
                if sheet.sheet and sheet not in taken:
                    self._mention(sheet)
                elif sheet.is_hidden:
                    message = "is hidden, but is read, since no other sheet has the table's name."
                    self.findings.warn(Problem(message, opener.label(sheet)))
        elif is_named:
            self._used.add(home)
            cause = trial.errors[0].message if trial.errors else f"lacks the headings of {name}."
            self.findings.warn(Problem(f"is not read: it {cause}", opener.label(home)))

    def _mention(self, home: Home) -> None:
        absent = [name for name in TABLES if not self.has(name)]
        mention(home, absent, self._opener, self.findings)

    def _find_named(self, name: str) -> list[Home]:
        """The table's own file or sheet first, then those with its name in theirs."""
        exact = [home for home in self._homes if home.is_exactly(name)]
        further = [
            h for h in self._homes if h.is_part_of(name) and h not in exact and not h.is_hidden
        ]
        if further:
            exact = [home for home in exact if not home.is_hidden]
        # Renaming offers.csv is how people turn a rehearsal into a live run.
        return exact + further if exact or name != "offers" else []

    def _unnamed(self) -> list[Home]:
        free = (home for home in self._homes if not (home.is_hidden or home.is_copy))
        return [
            home for home in free if not any(map(home.is_part_of, ("case", "settings", *TABLES)))
        ]

    def _homes_in_folder(self) -> Iterator[Home]:
        for path in self._files:
            if path.is_dir() and path.name.lower() in (*TABLES, "firms"):
                table = path.name.lower().replace("firms", "capacity")
                files = (file for file in _listing(path) if file.suffix.lower() in TABLE_FILES)
                yield from (Home(file, f"{table} {file.stem}") for file in files)
            elif path.suffix.lower() in TABLE_FILES:
                yield Home(path, path.stem)

    def _in_firms_folder(self) -> list[Path]:
        folders = (path for path in self._files if path.name.lower() == "firms" and path.is_dir())
        return [file for folder in folders for file in _listing(folder)]


def _listing(folder: Path) -> list[Path]:
    """Without hidden files and the lock files of open workbooks."""
    files = (file for file in folder.iterdir() if not file.name.startswith((".", "~$")))
    return sorted(files, key=lambda file: file.name)
