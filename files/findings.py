"""What reading a case finds: its faults, and an account of what was read from where."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..market.errors import InputError, Problem
from ..market.text import counted
from .limits import PROBLEMS_PER_FILE

Warn = Callable[[Problem], None]

_ROWS_TO_GROUP = 3
_WORDINGS_TO_GROUP = 6
_RUNS_SHOWN = 8
# What differs between messages of one cause: a quoted value, a day such as "Mon 11 Jan", a figure.
_PARTICULARS = re.compile(r"'[^']*'|\"[^\"]*\"|\b\w{3} \d\d? \w{3}\b|-?\d[\d.,e+-]*")


class Findings:
    """Gathers all that is found, so that it can be reported at once.

    Attributes:
        errors: What makes the case unusable.
        warnings: What is left out, or may not be what the user meant.
        notes: What was read from where, and how. Only `check` shows these.
    """

    def __init__(self) -> None:
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []
        self.notes: list[Problem] = []
        self._messages: defaultdict[str | None, set[str]] = defaultdict(set)

    def error(self, problem: Problem) -> None:
        self.errors.append(problem)
        self._messages[problem.file].add(problem.message)

    def warn(self, problem: Problem) -> None:
        self.warnings.append(problem)

    def note(self, problem: Problem) -> None:
        self.notes.append(problem)

    def add(self, other: "Findings") -> None:
        """Takes over what a trial reading has found."""
        for problem in other.errors:
            self.error(problem)
        self.warnings += other.warnings
        self.notes += other.notes

    def is_full(self, file: str) -> bool:
        """Whether a file has so many different errors that looking for more is of no use."""
        return len(self._messages[file]) > PROBLEMS_PER_FILE

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """Notes an error that ends the reading of one file, and goes on to the next."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.error(problem)

    def listed_errors(self) -> list[Problem]:
        """The errors as `listed` gives them, and a word on each file that had too many."""
        message = f"is past the limit of {PROBLEMS_PER_FILE} different errors. Correct these first."
        full = [file for file in self._messages if file and self.is_full(file)]
        return listed(self.errors) + [Problem(message, file) for file in full]

    def conclude(self, warn: Warn | None) -> None:
        """Passes on the warnings, and raises the errors if there are any."""
        if warn:
            for problem in listed(self.warnings):
                warn(problem)
        if self.errors:
            raise InputError(self.listed_errors())


def listed(problems: list[Problem]) -> list[Problem]:
    """In reading order, with one message for many rows that have the same cause."""
    causes: dict[object, list[Problem]] = {}
    for problem in dict.fromkeys(problems):
        cause = _PARTICULARS.sub("#", problem.message).split(". ")[0]
        causes.setdefault((problem.file, cause), []).append(problem)
    kept = []
    for alike in causes.values():
        wordings: dict[str, list[Problem]] = {}
        for problem in alike:
            wordings.setdefault(problem.message, []).append(problem)
        groups = [alike] if len(wordings) >= _WORDINGS_TO_GROUP else wordings.values()
        for group in groups:
            kept += _as_one(group)
    files = {file: n for n, file in enumerate(dict.fromkeys(p.file for p in problems))}
    return sorted(kept, key=lambda problem: (files[problem.file], problem.row or 0))


def refusal(message: str, file: str, row: int | None = None) -> InputError:
    """An error with one problem, for a fault that ends the reading of `file`."""
    return InputError([Problem(message, file, row)])


def quoted(value: object) -> str:
    """A user's value in quotation marks, cut short if it is long."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:59] + "…")


def rows_text(rows: Iterable[int]) -> str:
    """'row 4', or 'rows 2–9, 12'. A long list is cut short."""
    runs: list[list[int]] = []
    for row in sorted(set(rows)):
        if runs and row == runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    names = [str(first) if first == last else f"{first}–{last}" for first, last in runs]
    noun = "row" if len(runs) == 1 and runs[0][0] == runs[0][1] else "rows"
    if len(names) > _RUNS_SHOWN:
        names[_RUNS_SHOWN:] = ["…"]
    return f"{noun} {', '.join(names)}"


def _as_one(group: list[Problem]) -> list[Problem]:
    if len(group) < _ROWS_TO_GROUP or any(problem.row is None for problem in group):
        return group
    first = min(group, key=lambda problem: problem.row or 0)
    rows = {problem.row for problem in group if problem.row and problem.row != first.row}
    columns = {problem.column for problem in group} - {first.column}
    more = [f"{counted(len(rows), 'more row')} ({rows_text(rows)})"] if rows else []
    if columns:
        names = sorted(map(str, columns))
        more.append(f"{counted(len(names), 'more column')} ({', '.join(names[:5])})")
    if not more:
        return [first]
    return [replace(first, message=f"{first.message} Likewise in {' and '.join(more)}.")]
