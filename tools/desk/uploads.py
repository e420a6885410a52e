"""Answers and updated cases that arrive as content, and name no file of this machine."""

from base64 import b64decode
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from ...market.errors import InputError, Problem
from ...market.firms import DescribedFirm, RemoteFirm
from ..workspace import Workspace
from .action import Action, Decision, Role
from .answer_file import AnswerFile
from .revisions import Revise


class SentAnswers(Action):
    """Record tables of answers.

    Attributes:
        tables: Each file's content in base64, by its name.
    """

    verb = "sent_answers"

    tables: dict[str, str]
    add: bool = False
    correct: bool = False

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        for name, content in self.tables.items():
            with TemporaryDirectory() as folder:
                file = Path(folder, "answers" + PurePosixPath(name).suffix)
                file.write_bytes(b64decode(content))
                action = AnswerFile(file=file, add=self.add, correct=self.correct)
                try:
                    for each in action.decide(workspace):
                        yield _in_file(each, name) if isinstance(each, Problem) else each
                except InputError as error:
                    raise InputError(_in_file(each, name) for each in error.problems) from None


class SentCase(Revise):
    """Take in an updated case that may bring no code, and no firm's address that is new."""

    verb = "sent_case"

    def is_open_to(self, role: Role, party: str) -> bool:
        return self.path is None and role == "coordinator"

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        cases = workspace.inputs.case, workspace.case
        known = [firm for case in cases for firm in case.firms if isinstance(firm, RemoteFirm)]
        for firm in self.loaded.firms if self.loaded else ():
            if not isinstance(firm, DescribedFirm) and firm not in known:
                raise InputError(
                    f"{firm.id} brings code or a new address, which an upload may not. Whoever "
                    "runs the server can take this case in there."
                )
        yield from super().decide(workspace)


def _in_file(problem: Problem, name: str) -> Problem:
    return replace(problem, file=name) if problem.file else problem
