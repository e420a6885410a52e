"""The whole directory against one need, best fit first, with each card's evidence."""

from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.binding import BindingType
from textual.message import Message

from ...index.display import LABELS, value_name
from ...index.matcher import ATTRIBUTES, FieldMatch
from ...index.record import FIELDS, Record
from ...market.commodity import Commodity
from ...market.provider import Provider
from ...market.region import Region
from ...market.text import counted
from ...report.words.narrate import OUTCOMES
from ...report.words.text_table import shortened
from ...report.words.wording import wanted
from ...tools.state.events import Retrieved
from ...tools.state.messages import Request
from ..colours import ACCENT, BAD, GOOD, MUTED, SELECTED, TEXT, WARM
from ..keys import in_order
from ..session import Snapshot
from ..text import one_line, plain
from ..widgets.rows import TableColumn
from ..widgets.table import LazyTable
from .base import TableView

MARKS = {
    FieldMatch.MET: ("✓ yes", GOOD),
    FieldMatch.INDIRECT: ("~ hint", WARM),
    FieldMatch.UNKNOWN: ("?", MUTED),
    FieldMatch.NOT_MET: ("✗ no", BAD),
}
EVIDENCE = f"bold underline {TEXT} on {SELECTED}"


class CandidatesView(TableView[int]):
    """The directory against one need. Its rows are positions in the directory."""

    HINTS = ("[ ]", "need"), ("enter", "call instead"), ("m", "correct"), *TableView.HINTS
    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("left_square_bracket", "other_need(-1)"),
        ("right_square_bracket", "other_need(1)"),
    )

    @dataclass
    class CallChosen(Message):
        provider: str
        need: Commodity | None

    _need: Commodity | None = None
    _drawn_at: tuple[object, ...] | None = None

    @property
    def provider_shown(self) -> str | None:
        """Whose card is open. Unlike `provider`, it is not whom an answer would apply to."""
        row = self.table.selected
        return None if row is None else self.snapshot.directory.ids[row]

    def show(self, snapshot: Snapshot) -> None:
        """A new step brings its own need. Until then the user's choice and cursor stand."""
        moment, self.snapshot = (snapshot.letter, snapshot.at, snapshot.event), snapshot
        if moment != self._drawn_at:
            self._drawn_at = moment
            request, needs = self._latest_request(), snapshot.result.needs
            need = request.need if request else needs[0].commodity if needs else None
            self.turn_to(need, request and request.provider)

    def turn_to(self, need: Commodity | None, provider: str | None = None) -> None:
        self._need = need if need in self.snapshot.result.position else None
        self._chosen = self.snapshot.directory.row.get(provider or "")
        self.draw()

    def draw(self) -> None:
        result, directory, need = self.snapshot.result, self.snapshot.directory, self._need
        providers = result.case.providers
        columns: list[TableColumn[int]] = [TableColumn("Provider", self._provider_name)]
        scores: dict[int, float] = {}
        if need:
            ranked = directory.candidates(need)
            scores = dict(zip(ranked.rows.tolist(), ranked.scores.tolist(), strict=True))
            statuses = directory.matcher.statuses(need).tolist()
            columns += map(_status_column, ATTRIBUTES, statuses)
            fits = {row: f"{score:.2f}" for row, score in scores.items()}
            columns.append(
                TableColumn("Fit", scores.get, lambda row: fits.get(row, ""), figures=True)
            )
            may_fit = f"{len(scores):,} of {len(providers):,} may fit"
            self.head(f"Who has {wanted(need, result)}?", may_fit)
        else:
            self.head("Directory", counted(len(providers), "provider"))
        self._scores = scores
        columns += [
            TableColumn("Status", self._status),
            TableColumn[int]("Id", lambda row: providers[row].id, optional=True),
        ]
        if need is None:
            columns.append(
                TableColumn[int]("Card", lambda r: providers[r].description, optional=True)
            )
        first = [] if self._chosen is None else [self._chosen]
        rows = list(dict.fromkeys([*first, *scores, *range(len(providers))]))
        self.table.fill(
            columns,
            rows,
            key=int,
            select=rows[0] if rows else None,
            if_empty="The case lists no providers. Add them in providers.csv.",
            searched=lambda r: f"{providers[r].id} {providers[r].name} {providers[r].description}",
        )

    def detail(self, row: int) -> RenderableType:
        result = self.snapshot.result
        provider, record = result.case.providers[row], result.catalogue.records[row]
        reach = "  ".join(filter(None, (provider.phone, provider.email)))
        name = one_line(shortened(result.provider_name(provider.id)), "bold")
        read = reading(record, result.case.region)
        if (cause := result.catalogue.unread.get(provider.id)) and not record.corrected:
            read = one_line(f"The reader failed on this card: {cause}", BAD)
        title = Text("  ", no_wrap=True, overflow="ellipsis").join([name, one_line(reach, MUTED)])
        return Group(title, marked_card(provider, record), read)

    def action_other_need(self, direction: int) -> None:
        if queue := [need.commodity for need in self.snapshot.result.needs]:
            place = queue.index(self._need) + direction if self._need and self._need in queue else 0
            self.turn_to(queue[place % len(queue)])

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.post_message(self.CallChosen(self.snapshot.directory.ids[event.row], self._need))

    def _latest_request(self) -> Request | None:
        result = self.snapshot.result
        waves = (e.requests for e in reversed(result.events) if isinstance(e, Retrieved))
        return next(chain(result.open_requests.values(), chain.from_iterable(waves)), None)

    def _provider_name(self, row: int) -> Text:
        name = shortened(self.snapshot.result.provider_name(self.snapshot.directory.ids[row]), 40)
        return plain(name, MUTED if self._need and row not in self._scores else "")

    def _status(self, row: int) -> Text:
        result = self.snapshot.result
        provider = result.case.providers[row]
        if provider.id in result.open_requests:
            return plain("◀ chosen", f"bold {ACCENT}")
        if contact := result.contacted.get(provider.id):
            return plain(OUTCOMES[contact.answer.outcome], MUTED)
        if provider.do_not_contact:
            return plain("do not contact", MUTED)
        return plain("ruled out" if self._need and row not in self._scores else "", MUTED)


def _status_column(field: str, statuses: list[int]) -> TableColumn[int]:
    heading = LABELS[field].capitalize()
    return TableColumn(
        heading, lambda row: -statuses[row], lambda r: plain(*MARKS[FieldMatch(statuses[r])])
    )


def marked_card(provider: Provider, record: Record) -> Text:
    card = plain(provider.description)
    for field in FIELDS:
        for span in record.spans(field):
            card.stylize(EVIDENCE, span.start, span.end)
    return card


def reading(record: Record, region: Region) -> Text:
    """'Service storage · Place Joliet · …', with what is only implied marked as such."""
    stated = []
    for field, label in LABELS.items():
        values = [
            value_name(field, claim.value, region) + ("" if claim.explicit else " (hint)")
            for claim in record.claims(field)
        ]
        if field in record.corrected:
            values = [f"{', '.join(values) or 'not known'} (corrected)"]
        if values:
            stated.append(
                Text.assemble((f"{label.capitalize()} ", MUTED), one_line(", ".join(values)))
            )
    return Text("   ").join(stated) or plain("The reader found nothing in this card.", MUTED)
