"""A table of providers' answers, one a row, with the columns of `resume`'s flags."""

from dataclasses import replace
from pathlib import Path

from ..market.config import Config
from ..market.errors import InputError, Problem
from ..market.files.entry import Entry, refuse_repeats
from ..market.files.findings import Findings, Warn, refusal
from ..market.files.parsing import Parsing
from ..market.files.schema import Column
from ..market.files.source import Source
from ..tools.messages import Answer
from .answers import AnswerForm, check_answer, read_answer
from .result import Result

_FIELDS = {name: name for name in AnswerForm.model_fields if name not in ("days", "unit_yield")}
_FIELDS |= {"day": "days", "yield": "unit_yield"}
# The table reader settles 1.200 from the rest of its column, which one value alone cannot do.
_NUMBERS = ("price", "quantity", "yield", "minimum", "fixed_fee")
_COLUMNS = tuple(
    Column(heading, "number" if heading in _NUMBERS else "text", heading == "provider")
    for heading in _FIELDS
)


def read_answers(
    file: Path, result: Result, config: Config, *, correct: bool, warn: Warn | None = None
) -> list[Answer]:
    """Checks every row before any is used. Several days in one cell are parted by ';'."""
    findings, table = Findings(), file.stem.lower()
    if not file.is_file():
        raise refusal("does not exist. Check the path.", str(file))
    source = Source(file.parent, config, findings)
    if not source.has(table):
        raise refusal("is not a table. Save the answers as .csv or .xlsx.", str(file))
    parsing = Parsing(result.case.region, result.case.currency, findings)
    entries = source.table(table, parsing, columns=_COLUMNS)
    answers = []
    for entry in entries:
        try:
            if not entry.faults:
                answers.append(read_answer(_form(entry), result))
                check_answer(answers[-1], result, correct=correct)
                entry.values["provider"] = answers[-1].provider
        except InputError as error:
            for problem in error.problems:
                findings.error(replace(problem, file=entry.file, row=entry.row))
    refuse_repeats(entries, ("provider",), "provider", findings)
    if not entries and not findings.errors:
        findings.error(Problem("holds no answers. Add a row for each.", str(file)))
    findings.conclude(warn)
    return answers


def _form(entry: Entry) -> AnswerForm:
    fields = {_FIELDS[heading]: str(value) for heading, value in entry.values.items()}
    days = fields.pop("days", "").split(";")
    return AnswerForm(**fields, days=tuple(day for day in days if day.strip()))
