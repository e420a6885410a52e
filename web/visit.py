"""What a page is given to work with, and how it is rendered."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from jinja2 import Template

from ..files.formats.csv_out import write_csv
from ..graph.links import Link
from ..market.errors import Problem
from ..market.region import Region
from ..report.page import templates_with
from ..runtime.config import Config
from ..tools.state.result import Result
from .inbox import CheckedForm, Inbox
from .settings import WebSettings

_TEMPLATES = templates_with(Path(__file__).with_name("templates"))


class Upload(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Visit:
    """One request from someone whose link is open.

    Attributes:
        link: Who it is.
        result: The run as it stands. `result_at` gives it as it stood at an earlier time.
        inbox: All submissions.
        settings: The [web] settings. `config` is the whole file.
        trouble: Why the worker cannot go on, if it cannot.
        typed: The fields of the form that was posted, or else those of the query.
        upload: The file that came with the form.
        problems: What is wrong with the form.
    """

    link: Link
    result: Result
    result_at: Callable[[datetime], Result]
    inbox: Inbox
    settings: WebSettings
    config: Config
    trouble: str = ""
    typed: Mapping[str, str] = field(default_factory=dict)
    upload: Upload | None = None
    problems: tuple[Problem, ...] = ()

    def field(self, name: str) -> str:
        return self.typed.get(name, "").strip()

    def page_values(self) -> dict[str, object]:
        """What the macros in forms.html.jinja need."""
        sent = self.inbox.sent_by(self.link.role, self.link.party)
        return {
            "once": secrets.token_hex(8),
            "role": self.link.role,
            "sent": sent,
            "received": next((s for s in sent if str(s.number) == self.field("received")), None),
            "problems": self.problems,
            "failed": (self.field("do") or "quote") if self.problems else None,
            "typed": self.typed,
        }


class Pages(NamedTuple):
    """All that one role's link leads to.

    Attributes:
        page: Gives its page, as HTML.
        forms: For each value of the field `do`, reads that form or raises an InputError.
        files: For each value of `?file=`, gives that CSV file.
    """

    page: Callable[[Visit], str]
    forms: Mapping[str, Callable[[Visit], CheckedForm]]
    files: Mapping[str, Callable[[Visit], bytes]]


def template(name: str) -> Template:
    """A template of web/templates. It may extend those of the report."""
    return _TEMPLATES.get_template(f"{name}.html.jinja")


def sample_days(region: Region) -> str:
    """'13 Sep to 26 Sep': how days may be typed."""
    ends = dict.fromkeys(f"{day.day} {day:%b}" for day in (region.days[0], region.days[-1]))
    return " to ".join(ends)


def csv_file(headings: list[str], rows: Sequence[Mapping[str, object]]) -> bytes:
    """These columns of the rows, as a file that a spreadsheet opens as data."""
    with TemporaryDirectory() as folder:
        file = Path(folder, "table.csv")
        write_csv(file, headings, ([row.get(heading) for heading in headings] for row in rows))
        return file.read_bytes()
