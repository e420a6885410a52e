"""Dialogs that are one table: the steps so far, and the hidden offers."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from ...market.bid import Offer
from ...report.words.narrate import OUTCOMES
from ...report.words.wording import unit_worth
from ...tools.state.result import Result
from ..colours import ACCENT, MUTED, WARM
from ..text import plain
from ..views.base import provider_column
from ..widgets.rows import TableColumn
from ..widgets.table import FilteredTable, LazyTable
from ..wording import brief_name, sentence, status_text, step_name
from .dialog import Dialog


class History(Dialog[int]):
    """Lists the steps of `result`, starting on step `at`. Closes with the step to go to."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q", "dismiss")]
    HINTS = ("enter", "go there"), ("/", "filter"), ("esc", "close")
    DEFAULT_CLASSES = "large"

    def __init__(self, result: Result, at: int) -> None:
        super().__init__("Go to a step")
        self._result, self._at = result, at

    def body(self) -> ComposeResult:
        yield FilteredTable[int]()

    def on_mount(self) -> None:
        events = self._result.events

        def said(step: int) -> Text:
            text = sentence(events[step - 1], self._result) if step else Text("Before any step.")
            text.plain = text.plain.replace("\n", " ").replace("\t", " ")
            return text

        columns: list[TableColumn[int]] = [
            TableColumn("#", int, figures=True),
            TableColumn(
                "Step", lambda n: plain(step_name(events[n - 1]) if n else "Start", ACCENT)
            ),
            TableColumn("What happened", said),
        ]
        self.query_one(LazyTable).fill(columns, range(len(events) + 1), key=int, select=self._at)

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.dismiss(event.row)


class HiddenOffers(Dialog[None]):
    """The one place that shows a simulation's offers before they are quoted."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,o", "dismiss")]
    HINTS = ("/", "filter"), ("s", "sort"), ("esc", "hide them again")
    DEFAULT_CLASSES = "large"

    def __init__(self, result: Result) -> None:
        super().__init__("Hidden offers")
        self._result = result

    def body(self) -> ComposeResult:
        yield Static("Prices are for a day. The search never sees this list.", id="intro")
        yield FilteredTable[Offer]()

    def on_mount(self) -> None:
        result = self._result
        bids = reversed(result.bids)
        quoted = {(bid.provider, bid.commodity): bid for bid in bids}

        def so_far(offer: Offer) -> Text:
            if bid := quoted.get((offer.provider, offer.commodity)):
                return status_text(bid, result)
            if (contact := result.contacted.get(offer.provider)) is None:
                return plain("not asked", MUTED)
            silent = contact.answer.outcome in ("declined", "no_answer")
            return plain(OUTCOMES[contact.answer.outcome] if silent else "missed", WARM)

        columns: list[TableColumn[Offer]] = [
            provider_column(result),
            TableColumn("Offers", lambda o: brief_name(o.commodity, result, o.days), favoured=True),
            TableColumn("Units", lambda offer: offer.quantity, figures=True, optional=True),
            TableColumn("Price", lambda offer: offer.daily_price, figures=True),
            TableColumn("Worth", lambda offer: unit_worth(offer, result), figures=True),
            TableColumn("So far", so_far),
        ]
        offers = result.inputs.offers or ()
        self.query_one(LazyTable).fill(
            columns, offers, key=id, if_empty="No provider has an offer."
        )
