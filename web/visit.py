"""One request from someone whose link is open: what a page or a form has to work with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple

from ..graph.links import Link, LinkStore
from ..optim.plan.results import Party
from ..runtime.config import Config
from ..tools.state.result import Result
from .inbox import Inbox, Submission
from .settings import WebSettings
from .worker import Worker

Json = dict[str, Any]


class Upload(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Visit:
    """Who is here, what they have sent, and the run.

    Attributes:
        link: Who it is.
        result: The run as it stands. `result_at` gives it as it stood before an earlier time.
        inbox: All submissions.
        links: All links.
        worker: Knows what came of the submissions.
        settings: The [web] settings. `config` is the whole file.
        typed: The fields that were posted, or else those of the query.
    """

    link: Link
    result: Result
    result_at: Callable[[datetime], Result]
    inbox: Inbox
    links: LinkStore
    worker: Worker
    settings: WebSettings
    config: Config
    typed: Mapping[str, Any] = field(default_factory=dict)

    @property
    def party(self) -> Party:
        """The firm or the provider."""
        return Party(kind="firm" if self.link.role == "firm" else "provider", id=self.link.party)

    @property
    def today(self) -> date:
        return self.result.today or self.result.case.region.days[0]

    @cached_property
    def sent(self) -> list[Submission]:
        """All that has come through this party's links."""
        return self.inbox.sent_by(self.link.role, self.link.party)

    def text(self, name: str) -> str:
        value = self.typed.get(name)
        return "" if value is None else str(value).strip()

    def texts(self, name: str) -> list[str]:
        """A field that may be given several times, or as a list."""
        value = self.typed.get(name)
        several = value if isinstance(value, list) else [self.text(name)]
        return [text for each in several if (text := str(each).strip())]

    def is_on(self, name: str) -> bool:
        return self.text(name).casefold() in ("yes", "true", "on", "1")
