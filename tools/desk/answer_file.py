"""A table of providers' answers, one quote a row, with the columns of `resume`'s flags."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from ...files.entry import Entry, as_quotes
from ...files.findings import Findings, Warn, refusal
from ...files.layouts.homes import TABLE_FILES
from ...files.layouts.source import Source
from ...files.schema import TERMS, Column
from ...files.values.parsing import Conventions, Parsing
from ...market.commodity import Family
from ...market.errors import InputError, Problem
from ...runtime.config import Config
from ..state.messages import Answer
from ..state.result import Result
from .answer_form import AnswerForm, asked_provider, check_answer, joined, read_answer

_COLUMNS = (
    Column("provider", "name"),
    *(Column(name, "number", False, is_usual=True) for name in ("unit_price", "quantity")),
    Column("yield", "number", False),
    Column("family", "family", False),
    Column("day", "day text", False),
    *(
        Column(name, "text", False)
        for name in (
            "outcome",
            "location",
            "quality",
            "expires",
            "note",
            "ring_back",
            "phone",
            "email",
        )
    ),
    *(Column(name, "number", False) for name in ("in_fee", "out_fee")),
    *TERMS,
)
_FIELD_OF = {"unit_price": "price", "yield": "unit_yield"}
_COLUMN_OF = {field: column for column, field in _FIELD_OF.items()}


def read_answers(
    file: Path,
    result: Result,
    config: Config,
    *,
    correct: bool,
    warn: Warn | None = None,
    prepare: Callable[[AnswerForm], Result] | None = None,
) -> list[Answer]:
    """One answer for each provider in the file. Every row is checked before any is used.

    Args:
        file: A table in any form that a case's tables may have.
        result: The run as it stands, with its open requests.
        config: Supplies the `[files]` settings.
        correct: Whether the answers may replace earlier ones.
        warn: Is called with each warning.
        prepare: Adds a row's new provider or town to the run, and returns the run as it then is.
    """
    findings = Findings()
    if not file.is_file():
        raise refusal("does not exist. Check the path.", str(file))
    if file.suffix.lower() not in TABLE_FILES:
        raise refusal("is not a table. Save the answers as .csv or .xlsx.", str(file))
    source = Source(file, config, findings, only_table="answers")
    conventions = Conventions(source.settings.decimal_mark, source.settings.date_order)
    family_of = partial(_family_of, result=result)
    parsing = Parsing(result.case.region, result.case.currency, findings, conventions, family_of)
    entries = as_quotes(source.table("answers", parsing, columns=_COLUMNS), findings)
    by_provider: dict[str, Answer] = {}
    for entry in (entry for entry in entries if not entry.faults):
        if "unit_price" in entry.values and "per" not in entry.values:
            for unit in parsing.units.mentioned_in(entry.values.get("note", ""))[:1]:
                message = f"says {unit!r}, which changes no figure. Write it beside the figure."
                findings.warn(entry.problem("note", message))
        try:
            form = _form(entry)
            result = prepare(form) if prepare else result
            answer = read_answer(form, result)
            check_answer(answer, result, correct=correct)
            earlier = by_provider.get(answer.provider)
            by_provider[answer.provider] = joined([earlier, answer]) if earlier else answer
        except InputError as error:
            for problem in error.problems:
                column = entry.headings.get(
                    _COLUMN_OF.get(problem.column or "", ""), problem.column
                )
                findings.error(replace(problem, file=entry.file, row=entry.row, column=column))
    if not entries and not findings.errors:
        findings.error(Problem("holds no answers. Add a row for each.", str(file)))
    findings.conclude(warn)
    return list(by_provider.values())


def _family_of(entry: Entry, result: Result) -> Family | None:
    """The family that the row names, or else the one that its provider was asked for."""
    with suppress(InputError):  # An unknown provider is reported with the rest of its row.
        if "family" not in entry.values:
            need = asked_provider(entry.values.get("provider", ""), result).need
            return need.family if need else None
    return entry.values.get("family")


def _form(entry: Entry) -> AnswerForm:
    fields = {_FIELD_OF.get(column, column): str(value) for column, value in entry.values.items()}
    day = fields.pop("day", "")
    return AnswerForm(**fields, days=(day,) if day else ())
