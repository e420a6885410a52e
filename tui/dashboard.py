"""The layout of the main screen, with its sidebar, and which view is in front."""

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static

from ..tools.state.events import Event, Step
from ..tools.state.result import Result
from . import wording
from .colours import ACCENT, GOOD, MUTED
from .playback import PlayMode
from .session import Snapshot
from .text import facts, key_hint, meter, one_line, plain, rounded
from .views.base import BaseView
from .views.candidates import CandidatesView
from .views.contacts import ContactsView, DeskView, QuotesView
from .views.dispatch import DispatchView
from .views.ledger import AgreementsView, StatementView
from .views.method import SolverView, WelcomeView
from .views.money import SavingsView, SettlementView, savings_plot
from .views.shortages import GapsView, NeedsView
from .widgets.bars import Bar, KeyBar, StepBar, TabBar
from .widgets.chart import Chart
from .wording import contacts_used, sentence, step_name

_WIDTH_FOR_SIDEBAR, _HEIGHT_FOR_SIDEBAR = 132, 30
_HEIGHT_FOR_TWO_VIEWS = 42
_ABOUT: dict[Step | None, str] = {
    "coordinate": "gaps",
    "reprice": "quotes",
    "brief": "needs",
    "retrieve": "candidates",
    "engage": "contacts",
    "admit": "quotes",
    None: "savings",
}
_STEPS_SHOWN = 20
_LONGEST_STEP = 96


class Dashboard(Vertical):
    """Everything on the main screen.

    Attributes:
        views: Every view, by its id.
        chosen: The id of the tab that the user chose. "now" stands for what the step is about.
        front: The view that has the keys.
    """

    def __init__(self) -> None:
        super().__init__()
        # The gaps come last: on a tall screen they stay in place below the step's own view.
        kinds = WelcomeView, DeskView, NeedsView, CandidatesView, ContactsView, QuotesView
        kinds += DispatchView, SavingsView, SolverView, SettlementView
        kinds += AgreementsView, StatementView, GapsView
        names = {kind.__name__.removesuffix("View").lower(): kind for kind in kinds}
        self.views = {name: kind(name) for name, kind in names.items()}
        self.chosen = "now"
        self.front: BaseView = self.views["welcome"]

    def compose(self) -> ComposeResult:
        yield Bar(id="title")
        yield StepBar()
        yield Static(id="narration")
        yield Bar(id="notice")
        with Horizontal(id="middle"):
            with Vertical():
                yield TabBar()
                yield Vertical(*self.views.values(), id="views")
            yield Sidebar()
        yield Bar(id="whereabouts")
        yield KeyBar()

    def show(self, snapshot: Snapshot, mode: PlayMode | None, failure: str | None) -> None:
        width, height = self.app.size
        wide = width >= _WIDTH_FOR_SIDEBAR and height >= _HEIGHT_FOR_SIDEBAR
        tall = height >= _HEIGHT_FOR_TWO_VIEWS
        self.set_class(wide, "-wide").set_class(tall, "-tall")
        self.query_one("#title", Bar).texts = wording.title(snapshot)
        steps, tabs = self.query_one(StepBar), self.query_one(TabBar)
        steps.lit = (
            "engage" if snapshot.waiting else snapshot.event.step if snapshot.event else None
        )
        steps.waiting = snapshot.waiting
        self.query_one("#narration", Static).update(wording.narration(snapshot))
        warned, notice = wording.warnings(snapshot, failure), self.query_one("#notice", Bar)
        notice.display = bool(warned)
        if warned:
            read = key_hint("!", "read" if len(warned) == 1 else f"read all {len(warned):,}")
            notice.texts = one_line(f"⚠ {warned[0].plain}", str(warned[0].style)), read
        self._show_views(snapshot, tall=tall, rushing=mode == "end" and not snapshot.result.live)
        tabs.chosen, tabs.in_front = self.chosen, self.front.id or ""
        tabs.is_live = snapshot.result.live
        hints = wording.hints(snapshot, mode, self.front.hints, browsing=self.chosen != "now")
        self.query_one(KeyBar).hints = hints
        if wide:
            self.query_one(Sidebar).show(snapshot)

    def _show_views(self, snapshot: Snapshot, *, tall: bool, rushing: bool) -> None:
        names = [self.chosen]
        if self.chosen == "now":
            names = ["savings" if rushing else _about(snapshot)]
            if tall and names == ["welcome"]:
                names.insert(0, "candidates")
            elif tall and snapshot.result.plan:
                names = ["dispatch" if names == ["gaps"] else names[0], "gaps"]
        self.set_class(len(names) > 1, "-split")
        for name, view in self.views.items():
            view.display = name in names
            if view.display:
                view.show(snapshot)
        before, self.front = self.front, self.views[names[0]]
        if self.front is not before or self.screen.focused is None:
            self.front.take_focus()


def _about(snapshot: Snapshot) -> str:
    result = snapshot.result
    if (
        result.live
        and not snapshot.in_past
        and (result.open_requests or result.contacts or result.record.entries)
    ):
        return "desk"
    if snapshot.result.status == "done":
        return "settlement"
    return _ABOUT[snapshot.event.step] if snapshot.event else "welcome"


class Sidebar(Vertical):
    """On a wide screen: the score, the savings curve and the last few steps."""

    def compose(self) -> ComposeResult:
        yield Static("Saved by outside providers", classes="title")
        yield Static(id="saved")
        yield Static(id="score")
        yield Chart()
        yield Static("Earlier steps", classes="title", id="earlier")
        yield Static(id="steps")

    def show(self, snapshot: Snapshot) -> None:
        result = snapshot.result
        saved = one_line(f"{rounded(result.saving)} {result.case.currency}", f"bold {GOOD}", 24)
        if result.saving and result.fixed_cost:
            share = result.saving / result.fixed_cost
            saved += plain(f"  {share:.0%} of the cost", f"not bold {MUTED}")
        if result.saving is None:
            saved = plain("not known" if result.plan else "nothing yet", MUTED)
        self.query_one("#saved", Static).update(saved)
        self.query_one("#score", Static).update(facts(_score(result)))
        self.query_one(Chart).plot = savings_plot(result, legend=False)
        self.query_one("#earlier").display = snapshot.at > 1
        earlier = result.events[-2::-1][:_STEPS_SHOWN]
        steps = Text("\n\n").join(_step(event, result) for event in earlier)
        self.query_one("#steps", Static).update(steps)


def _step(event: Event, result: Result) -> Text:
    said = Text.assemble((step_name(event), ACCENT), " ", sentence(event, result), style=MUTED)
    said.truncate(_LONGEST_STEP, overflow="ellipsis")
    return said


def _score(result: Result) -> list[tuple[str, Text]]:
    cost = plain(rounded(result.final_cost))
    if result.saving:
        cost.append(f", down from {rounded(result.fixed_cost)}", MUTED)
    contacts = plain(f"{contacts_used(result)} ")
    if budget := result.settings.budget:
        contacts += meter(result.contacts / budget, 16, ACCENT)
    taken = f"{len(result.admitted):,} taken of {result.quotes:,}"
    rows = [("Cost", cost), ("Contacts", contacts), ("Quotes", plain(taken))]
    if result.ledger.total:
        net = f"costs {rounded(result.ledger.total)}, net {rounded(result.net_saving)}"
        rows.append(("Search", plain(net)))
    return rows
