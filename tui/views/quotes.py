"""The bid repository: every quote, against what a unit is worth to the pool."""

from rich.console import RenderableType
from rich.text import Text

from ...market.bid import Bid, Terms
from ...market.text import money, number
from ...report.narrate import amount, unit_price
from ...report.tables import bid_status
from ...report.text_table import shortened
from ...tools.events import Screened
from ..colours import GOOD, MUTED, WARM
from ..text import DECIMALS, facts, plain
from ..widgets.rows import Column
from ..wording import brief_name
from .base import Hints, TableView

_STATUS_COLOURS = {"admitted": GOOD, "held": WARM, "withdrawn": MUTED}


class Quotes(TableView[Bid]):
    @property
    def hints(self) -> Hints:
        return *([("w", "withdrawal")] if self.scene.result.live else []), *super().hints

    @property
    def provider(self) -> str | None:
        return self.table.selected.provider if self.table.selected else None

    def draw(self) -> None:
        result, event = self.scene.result, self.scene.event
        progress = result.progress
        self.head("Quotes", "reduced cost is price less worth; below 0, a quote saves money")
        columns: list[Column[Bid]] = [
            Column("Provider", lambda bid: shortened(result.provider_name(bid.provider))),
            Column("For", lambda bid: brief_name(bid.commodity, result), favoured=True),
            Column("Price", lambda bid: bid.unit_price, figures=True),
            Column("Worth", self._worth, figures=True, optional=True),
            Column("Reduced", self._reduced_cost, self._signed, figures=True),
            Column("Status", lambda bid: bid_status(bid, result), self._status),
            Column("Taken", result.uptake, self._taken, figures=True, optional=True),
        ]
        bids = (*progress.lapsed.values(), *progress.admitted.values(), *progress.held.values())
        self.table.fill(
            columns,
            bids[::-1],
            key=lambda bid: bid.id,
            select=event.bid.id if isinstance(event, Screened) else None,
            if_empty="No provider has quoted yet.",
        )

    def detail(self, row: Bid) -> RenderableType:
        result, terms = self.scene.result, row.terms or Terms()
        if row.commodity not in result.position:
            return plain("The updated case no longer trades this.", MUTED)
        offer = f"up to {amount(row.quantity, row.commodity, result)}"
        lines = [("Quote", f"{offer}, at {unit_price(row.unit_price, result)} each")]
        lines.append(
            ("Worth", f"{unit_price(self._worth(row) or 0, result)} a unit to the pool now")
        )
        if result.plan and row.id in result.plan.uptake:
            lines.append(("Plan", f"takes {self._taken(row)}"))
        conditions = (
            row.unit_yield != 1 and f"a unit yields {number(row.unit_yield)}",
            terms.minimum and f"at least {number(terms.minimum)}",
            terms.fixed_fee and f"a fixed fee of {money(terms.fixed_fee, result.case.currency)}",
            terms.expires and f"until {terms.expires:%d %b %Y %H:%M}",
        )
        if stated := [condition for condition in conditions if isinstance(condition, str)]:
            lines.append(("Terms", ", ".join(stated)))
        return facts((label, plain(text)) for label, text in lines)

    def _worth(self, bid: Bid) -> float | None:
        result = self.scene.result
        traded = bid.commodity in result.position
        return result.price(bid.commodity) * bid.unit_yield if traded else None

    def _reduced_cost(self, bid: Bid) -> float | None:
        result = self.scene.result
        traded = bid.commodity in result.position
        return round(bid.reduced_cost(result.price(bid.commodity)), DECIMALS) if traded else None

    def _signed(self, bid: Bid) -> Text:
        cost = self._reduced_cost(bid)
        if cost is None:
            return Text()
        return plain(f"{'+' * (cost > 0)}{number(cost)}", GOOD if cost < 0 else MUTED)

    def _status(self, bid: Bid) -> Text:
        status = bid_status(bid, self.scene.result)
        return plain(status, _STATUS_COLOURS[status])

    def _taken(self, bid: Bid) -> str:
        plan = self.scene.result.plan
        if plan is None or bid.id not in plan.uptake:
            return ""
        return f"{number(round(plan.uptake[bid.id], 2))} of {number(bid.quantity)}"
