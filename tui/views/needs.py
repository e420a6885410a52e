"""The queue of needs."""

from collections import Counter

from ...market.region import day_name
from ...market.text import number
from ...tools.messages import Need
from ..colours import WARM
from ..text import meter
from ..widgets.rows import Column
from ..widgets.table import Table
from ..wording import kind_and_place
from .base import Hints, NeedChosen, TableView


class Needs(TableView[Need]):
    @property
    def hints(self) -> Hints:
        return ("enter", "candidates"), *super().hints

    def draw(self) -> None:
        result = self.scene.result
        progress, case = result.progress, result.case
        stale = progress.needs and not progress.briefed
        note = "as of the last brief" if stale else "urgency is the gap, scaled to compare"
        self.head("Needs", f"bought at emergency prices; {note}")
        requests = [*progress.requests.values(), *(c.request for c in progress.contacts.values())]
        asked = Counter(request.need for request in requests)
        top = max((need.urgency for need in progress.needs), default=1)
        columns: list[Column[Need]] = [
            Column("Need", lambda need: kind_and_place(need.commodity, result)),
            Column("Day", lambda need: need.commodity.day, lambda n: day_name(n.commodity.day)),
            Column("Short", lambda need: need.gap, figures=True),
            Column("Unit", lambda need: case.unit(need.commodity.family), optional=True),
            Column("Price", lambda need: result.price(need.commodity), figures=True),
            Column("Asked", lambda need: asked[need.commodity] or None, figures=True),
            Column(
                "Urgency", lambda n: n.urgency, lambda n: number(round(n.urgency, 2)), figures=True
            ),
            Column(
                "",
                lambda n: n.urgency,
                lambda n: meter(n.urgency / top, 16, WARM, " "),
                optional=True,
            ),
        ]
        empty = "Nothing is short." if progress.briefed else "The Brief step lists the needs."
        self.table.fill(columns, progress.needs, key=lambda need: need.commodity, if_empty=empty)

    def on_table_chosen(self, event: Table.Chosen) -> None:
        self.post_message(NeedChosen(event.row.commodity))
