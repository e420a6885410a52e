"""A table of providers' answers, one quote a row, with the columns of `resume`'s flags."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from ...files.entry import Entry, as_quotes
from ...files.findings import Findings, refusal
from ...files.layouts.homes import TABLE_FILES
from ...files.layouts.source import Source
from ...files.schema import Column, column_of
from ...files.values.conventions import Conventions
from ...files.values.parsing import Parsing
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ..state.messages import Answer
from ..workspace import Workspace
from .action import Action, Decision
from .answers import Answers, check_answer
from .bands import record_of
from .reply import Reply, family_in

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
        conversions: defaultdict[str, list[str]] = defaultdict(list)
        by_provider: defaultdict[str, list[Answer]] = defaultdict(list)
        records: dict[str, Answers] = {}
        for entry in self._entries(workspace, findings, conversions):
            said = {"price" if name == _PRICE else name: v for name, v in entry.values.items()}
            try:
                reply = Reply.read(said, workspace.result())
                yield from reply.newcomers(workspace)
                result = workspace.result()
                remarks = tuple(dict.fromkeys(filter(None, conversions[entry.place])))
                answer = reply.model_copy(update={"conversions": remarks}).answer(result)
                check_answer(answer, result, correct=self.correct or self.add)
                answers = [*by_provider[answer.provider], answer]
                record = record_of(answers, result, correct=self.correct, add=self.add)
                by_provider[answer.provider] = answers
                records[answer.provider] = record
            except InputError as error:
                for problem in error.problems:
                    findings.error(_in_row(problem, entry))
        warnings: list[Problem] = []
        findings.conclude(warnings.append)
        yield from warnings
        for is_correction in (False, True):
            alike = [r.answers[0] for r in records.values() if r.correct == is_correction]
            add = self.add and is_correction == self.correct
            yield from Answers(answers=tuple(alike), correct=is_correction, add=add).decide(
                workspace
            )

    def _entries(
        self, workspace: Workspace, findings: Findings, conversions: defaultdict[str, list[str]]
    ) -> list[Entry]:
        """The rows that could be read. `conversions` gets what is converted, by the row's place."""
        if not self.file.is_file():
            raise refusal("does not exist. Check the path.", str(self.file))
        if self.file.suffix.lower() not in TABLE_FILES:
            raise refusal("is not a table. Save the answers as .csv or .xlsx.", str(self.file))
        case = workspace.case
        source = Source(self.file, workspace.config, findings, only_table="answers")
        result = workspace.result()
        parsing = Parsing(
            case.region,
            case.currency,
            findings,
            Conventions.of(case, source.settings.decimal_mark, source.settings.date_order),
            lambda entry: family_in(entry.values, result),
            lambda entry, remark: conversions[entry.place].append(remark),
        )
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
