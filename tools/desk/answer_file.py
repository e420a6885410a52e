"""A table of providers' answers, one quote a row, with the columns of `resume`'s flags."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

from ...files.entry import Entry, as_quotes
from ...files.findings import Findings, refusal
from ...files.layouts.homes import TABLE_FILES
from ...files.layouts.source import Source
from ...files.schema import Column, column_of
from ...files.values.parsing import Conventions, Parsing
from ...market.commodity import Family
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ..state.messages import Answer
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision
from .answers import Answers, asked_provider, check_answer, joined
from .reply import Reply

_PRICE = "unit_price"
"""The price is headed as in the offers table, so that the same headings and units are read."""
_MAIN_COLUMNS = {
    "provider": Column("provider", "name"),
    "price": Column(_PRICE, "number", required=False, is_usual=True),
    "quantity": Column("quantity", "number", required=False, is_usual=True),
}
_COLUMNS = tuple(
    _MAIN_COLUMNS.get(name) or column_of(name, field)
    for name, field in Reply.form().items()
    if field.kind != "switch"
)


class AnswerFile(Action):
    """Record a table of answers. Every row is checked before any is used."""

    verb = "answers"
    who = ()  # It names a file of this machine.

    file: Annotated[
        Path, Field("Answers", "A table of answers, one quote a row.", "file", name="answers")
    ]
    add: Annotated[bool, Reply.form()["add"]] = False
    correct: Annotated[bool, Reply.form()["correct"]] = False

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        findings = Findings()
        by_provider: dict[str, Answer] = {}
        for entry in self._entries(workspace, findings):
            said = {"price" if name == _PRICE else name: v for name, v in entry.values.items()}
            try:
                reply = Reply.read(said, workspace.result())
                yield from reply.newcomers(workspace)
                answer = reply.answer(workspace.result())
                check_answer(answer, workspace.result(), correct=self.correct or self.add)
                earlier = by_provider.get(answer.provider)
                by_provider[answer.provider] = joined([earlier, answer]) if earlier else answer
            except InputError as error:
                for problem in error.problems:
                    findings.error(_in_row(problem, entry))
        warnings: list[Problem] = []
        findings.conclude(warnings.append)
        yield from warnings
        answers = Answers(answers=tuple(by_provider.values()), correct=self.correct, add=self.add)
        yield from answers.decide(workspace)

    def _entries(self, workspace: Workspace, findings: Findings) -> list[Entry]:
        """The rows that could be read."""
        if not self.file.is_file():
            raise refusal("does not exist. Check the path.", str(self.file))
        if self.file.suffix.lower() not in TABLE_FILES:
            raise refusal("is not a table. Save the answers as .csv or .xlsx.", str(self.file))
        case = workspace.case
        source = Source(self.file, workspace.config, findings, only_table="answers")
        conventions = Conventions(source.settings.decimal_mark, source.settings.date_order)
        family_of = partial(_family_of, result=workspace.result())
        parsing = Parsing(case.region, case.currency, findings, conventions, family_of)
        entries = as_quotes(source.table("answers", parsing, columns=_COLUMNS), findings)
        if not entries and not findings.errors:
            findings.error(Problem("holds no answers. Add a row for each.", str(self.file)))
        sound = [entry for entry in entries if not entry.faults]
        for entry in sound:
            units = parsing.units.mentioned_in(entry.values.get("note", ""))
            if units and _PRICE in entry.values and "per" not in entry.values:
                message = f"says {units[0]!r}, which changes no figure. Write it beside the figure."
                findings.warn(entry.problem("note", message))
        return sound


def _in_row(problem: Problem, entry: Entry) -> Problem:
    name = _PRICE if problem.column == "price" else problem.column or ""
    column = entry.headings.get(name, problem.column)
    return replace(problem, file=entry.file, row=entry.row, column=column)


def _family_of(entry: Entry, result: Result) -> Family | None:
    """The family that the row names, or else the one that its provider was asked for."""
    with suppress(InputError):  # An unknown provider is reported with the rest of its row.
        if "family" not in entry.values:
            need = asked_provider(entry.values.get("provider", ""), result).need
            return need.family if need else None
    return entry.values.get("family")
