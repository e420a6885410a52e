"""Who lends to whom."""

from rich.console import RenderableType
from rich.text import Text

from ...optim.results import Transfer
from ...report.narrate import amount, unit_price
from ...report.tables import party_name
from ...report.text_table import shortened
from ..colours import GOOD, WARM
from ..text import one_line, rounded, with_names
from ..widgets.rows import Column
from ..wording import brief_name
from .base import NO_PLAN, TableView

_GIVERS = {"provider": GOOD, "firm": "", "emergency": WARM}


class Loans(TableView[Transfer]):
    def draw(self) -> None:
        result = self.scene.result
        commodities = result.catalogue.commodities
        self.head("Who lends to whom", "outside providers, then firms, then emergency supply")
        columns: list[Column[Transfer]] = [
            Column("From", lambda loan: party_name(loan.giver, result), self._giver),
            Column("To", lambda loan: shortened(loan.taker)),
            Column(
                "What", lambda loan: brief_name(commodities[loan.commodity], result), favoured=True
            ),
            Column("Units", lambda loan: loan.quantity, figures=True),
            Column(
                "Worth",
                self._worth,
                lambda loan: rounded(self._worth(loan)),
                figures=True,
                optional=True,
            ),
        ]
        order = list(_GIVERS)
        self.table.fill(
            columns,
            sorted(result.transfers, key=lambda t: (order.index(t.giver.kind), -self._worth(t))),
            key=lambda loan: (loan.giver.kind, loan.giver.id, loan.taker, loan.commodity),
            if_empty="Every firm covers its own load." if result.plan else NO_PLAN,
        )

    def detail(self, row: Transfer) -> RenderableType:
        result = self.scene.result
        giver, commodity = (
            party_name(row.giver, result),
            result.catalogue.commodities[row.commodity],
        )
        said = (
            f"{giver} gives {row.taker} {amount(row.quantity, commodity, result)}, "
            f"worth {unit_price(result.price(commodity), result)} a unit."
        )
        relay = " It borrows such capacity too, and so passes it on." * row.relay
        return with_names(said + relay, (giver, row.taker))

    def _giver(self, loan: Transfer) -> Text:
        name = shortened(party_name(loan.giver, self.scene.result))
        return one_line(name, _GIVERS[loan.giver.kind])

    def _worth(self, loan: Transfer) -> float:
        result = self.scene.result
        return loan.quantity * result.price(result.catalogue.commodities[loan.commodity])
