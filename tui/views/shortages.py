"""What the pool is short of: the gaps by place and day, and the queue of needs."""

from collections import Counter, defaultdict
from datetime import date
from itertools import groupby

from rich.text import Text
from textual.color import Color

from ...market.commodity import Commodity
from ...market.region import days_name
from ...market.text import number
from ...optim.plan.results import Coordination
from ...report.words.folding import folded_needs, shortage_lines, undated
from ...report.words.wording import kind_name
from ...tools.state.messages import Need
from ..colours import BACKGROUND, FAINT, GOOD, MUTED, TEXT, WARM
from ..text import DECIMALS, meter, plain
from ..widgets.rows import TableColumn, money_column
from ..widgets.table import LazyTable
from ..wording import kind_and_place
from .base import NO_PLAN, NeedChosen, TableView

_STRONGEST_TINT = 0.42


class GapsView(TableView[Commodity]):
    """Gaps and prices by place and day. A row is a commodity without its day."""

    HINTS = ("enter", "candidates"), *TableView.HINTS

    def draw(self) -> None:
        result = self.snapshot.result
        case, rounds = result.case, result.rounds
        key = f"units short @ {case.currency} a unit; brighter costs more; ▼ just fell"
        self.head("Gaps and prices", key)
        self._needed = _priced(result.plan) if result.plan else frozenset()
        self._gaps = _gaps(result.plan) if result.plan else []
        self._costs = {shortage.commodity: shortage.cost for shortage in result.shortages}
        costs = defaultdict[Commodity, float](float)
        for line in shortage_lines(result):
            costs[undated(line.commodity)] += line.cost
        self._dearest = max(self._costs.values(), default=0) or 1
        # A plan from before a town was added has other commodities.
        plans = [r.plan for r in rounds if len(r.plan.gaps) == len(result.catalogue.commodities)]
        self._before = _gaps(plans[-2]) if len(plans) > 1 else None
        shown = self._needed.union(*map(_priced, plans[:1]))
        commodities = [result.catalogue.commodities[k] for k in sorted(shown)]
        kinds = list(dict.fromkeys(map(undated, commodities)))
        self._price_width = max((len(_short(result.price(c))) for c in commodities), default=0)
        gaps = (shortage.gap for shortage in result.shortages)
        self._gap_width = max(map(len, map(_short, gaps)), default=1)

        def as_shown(day: date) -> list[str]:
            return [self._cell(kind._replace(day=day)).plain for kind in kinds]

        spans = [list(days) for _, days in groupby(case.region.days, as_shown)]
        columns: list[TableColumn[Commodity]] = [
            TableColumn("Place", lambda kind: case.region.place_name(kind.location)),
            TableColumn("Capacity", lambda kind: kind_name(kind, result), favoured=True, gutter=1),
            *map(self._day_column, spans),
            TableColumn("Unit", lambda kind: case.unit(kind.family), optional=True),
            money_column("Cost", lambda kind: costs[kind] or None, optional=True),
        ]
        empty = "Every firm covers its own load, so nothing has a price." if rounds else NO_PLAN
        self.table.fill(columns, kinds, key=tuple, if_empty=empty)

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        result = self.snapshot.result
        days = (event.row._replace(day=day) for day in result.case.region.days)
        traded = [commodity for commodity in days if commodity in result.position]
        self.post_message(NeedChosen(max(traded, key=lambda c: self._costs.get(c, 0))))

    def _day_column(self, days: list[date]) -> TableColumn[Commodity]:
        """Days in a row that look the same share a column."""
        day = days[0]
        return TableColumn(
            days_name(days),
            lambda kind: self._costs.get(kind._replace(day=day)),
            lambda kind: self._cell(kind._replace(day=day)),
            figures=True,
            gutter=2 if days[-1] == self.snapshot.result.case.region.days[-1] else 1,
        )

    def _cell(self, commodity: Commodity) -> Text:
        result = self.snapshot.result
        k, plan = result.position.get(commodity), result.rounds[-1].plan
        if k is None or k not in self._needed:
            return plain("·".ljust(self._price_width + 3), FAINT)
        gap, price = self._gaps[k], f" @ {_short(plan.prices[k]):<{self._price_width}} "
        fell = self._before is not None and gap < 0.99 * self._before[k]
        cell = Text.assemble(
            ("▼" if fell else " ", GOOD),
            (_short(gap).rjust(self._gap_width), f"bold {TEXT}" if gap else MUTED),
            (price, TEXT if gap else MUTED),
        )
        if gap:
            tint = 0.06 + (_STRONGEST_TINT - 0.06) * self._costs[commodity] / self._dearest
            cell.stylize(f"on {Color.parse(BACKGROUND).blend(Color.parse(WARM), tint).hex}")
        return cell


def _gaps(plan: Coordination) -> list[float]:
    """Emergency capacity, and goods that are lost or wait."""
    return list(plan.model_copy(update={"adjusted_gaps": None}).search_gaps)


def _priced(plan: Coordination) -> frozenset[int]:
    return plan.needed | {goods.commodity for goods in (*plan.losses, *plan.waits)}


def _short(value: float) -> str:
    """Three figures, so that many days fit side by side."""
    places = 0 if value >= 100 else 1 if value >= 10 else 2 if value >= 0.1 else DECIMALS
    return number(round(value, places))


class NeedsView(TableView[Need]):
    """The queue of needs. Days on which as much of the same is short are one row."""

    HINTS = ("enter", "candidates"), *TableView.HINTS

    def draw(self) -> None:
        result = self.snapshot.result
        case = result.case
        stale = result.needs and not result.needs_are_current
        note = "as of the last brief" if stale else "urgency is the gap, scaled to compare"
        self.head("Needs", f"bought at emergency prices, lost or waiting; {note}")
        requests = [*result.open_requests.values(), *(c.request for c in result.contacted.values())]
        asked = Counter(request.need for request in requests)
        top = max((need.urgency for need in result.needs), default=1)
        days = dict(folded_needs(result.needs))
        daily = {need: [need.commodity._replace(day=day) for day in days[need]] for need in days}
        columns: list[TableColumn[Need]] = [
            TableColumn("Need", lambda need: kind_and_place(need.commodity, result)),
            TableColumn("Days", lambda need: days[need][0], lambda need: days_name(days[need])),
            TableColumn("Short", lambda need: need.gap, figures=True),
            TableColumn("Unit", lambda need: case.unit(need.commodity.family), optional=True),
            TableColumn("Price", lambda need: max(map(result.price, daily[need])), figures=True),
            TableColumn("Asked", lambda n: sum(asked[c] for c in daily[n]) or None, figures=True),
            TableColumn("Urgency", lambda need: round(need.urgency, 2), figures=True),
            TableColumn("", lambda need: meter(need.urgency / top, 16, WARM, " "), optional=True),
        ]
        empty = (
            "Nothing is short." if result.needs_are_current else "The Brief step lists the needs."
        )
        self.table.fill(columns, list(days), key=lambda need: need.commodity, if_empty=empty)

    def on_lazy_table_chosen(self, event: LazyTable.Chosen) -> None:
        self.post_message(NeedChosen(event.row.commodity))
