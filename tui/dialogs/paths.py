"""Compares the session's paths: their savings curves, their totals and whom they took."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from ...report.words.narrate import stop_reason
from ...report.words.text_table import shortened
from ...tools.state.result import Result, difference
from ..colours import PATHS
from ..playback import Playback
from ..session import RunPath, Session
from ..text import facts, one_line, plain, rounded
from ..views.money import savings_curve
from ..widgets.chart import Chart, Plot, PlotLine
from ..widgets.rows import TableColumn, money_column
from ..widgets.table import LazyTable
from .dialog import Dialog

_NAMES_SHOWN = 6


class ComparePaths(Dialog[RunPath]):
    """Closes with the path to switch to."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("e", "finish"), Binding("q,c", "dismiss")]
    HINTS = ("e", "run all to the end"), ("enter", "switch to this path"), ("esc", "close")
    DEFAULT_CLASSES = "large"

    def __init__(self, session: Session, playback: Playback) -> None:
        super().__init__("Compare paths")
        self._session = session
        self._walker = playback
        self._table = LazyTable[RunPath]()
        self._results: dict[RunPath, Result] = {}

    def body(self) -> ComposeResult:
        yield self._table
        yield Static(id="difference")
        yield Chart()

    def on_mount(self) -> None:
        self.redraw(self._session.current)

    def redraw(self, select: RunPath | None = None) -> None:
        paths = list(self._session.paths)
        self._results = results = {path: path.run.result() for path in paths}
        colours = {path: PATHS[n % len(PATHS)] for n, path in enumerate(paths)}

        def name(path: RunPath) -> Text:
            letter = path.letter, f"bold {colours[path]}"
            return Text.assemble(letter, " ", one_line(path.origin))

        columns: list[TableColumn[RunPath]] = [
            TableColumn("Path", name),
            TableColumn("Contacts", lambda b: results[b].contacts, figures=True),
            TableColumn("Taken", lambda b: len(results[b].admitted), figures=True, optional=True),
            money_column("Cost", lambda b: results[b].final_cost),
            money_column("Saved", lambda b: results[b].saving),
            TableColumn("State", lambda b: results[b].status.replace("running", "unfinished")),
        ]
        if any(result.ledger.total for result in results.values()):
            columns.insert(-1, money_column("Net", lambda b: results[b].net_saving))
        self._table.fill(columns, paths, key=id, select=select and id(select))
        lines = [PlotLine(b.letter, colours[b], savings_curve(results[b])) for b in paths]
        self.query_one(Chart).plot = Plot(lines, "saving against contacts", least_y_step=1)

    def on_lazy_table_moved(self) -> None:
        if path := self._table.selected:
            lines = [(label, one_line(text)) for label, text in self._differences(path) if text]
            failure = [("Failed", plain(self._walker.failure))] if self._walker.failure else []
            self.query_one("#difference", Static).update(facts(failure + lines))

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.dismiss(event.row)

    def action_finish(self) -> None:
        for path in self._session.paths:
            self._walker.start("end", path)

    def _differences(self, path: RunPath) -> list[tuple[str, str]]:
        """Against the path that it came from; the original, against the newest."""
        other = path.parent or self._session.paths[-1]
        if other is path or other not in self._results:
            return [("", "There is one path so far. To fork, close this and press f at any step.")]
        this, that = self._results[path], self._results[other]
        lines = []
        if (more := difference(this.final_cost, that.final_cost)) is not None:
            cost = f"{rounded(abs(more))} {this.case.currency} {'more' if more > 0 else 'less'}"
            extra = this.contacts - that.contacts
            contacts = f"{abs(extra):,} {'more' if extra > 0 else 'fewer'}" if extra else "as many"
            said = f"costs {cost if abs(more) >= 0.005 else 'the same'}, with {contacts} contacts"
            lines.append((f"{path.letter} against {other.letter}", said))
        lines.append((f"Only {path.letter} took", _only_in(this, that)))
        lines.append((f"Only {other.letter} took", _only_in(that, this)))
        if this.stop_cause:
            lines.append((f"{path.letter} stopped", stop_reason(this.stop_cause, this)))
        return lines


def _only_in(this: Result, that: Result) -> str:
    names = [shortened(this.provider_name(p), 30) for p in this.admitted if p not in that.admitted]
    rest = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + f" and {rest} more" * (rest > 0)
