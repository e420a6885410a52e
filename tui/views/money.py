"""What the run has saved over time, and who pays whom for it."""

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Static

from ...optim.plan.results import Account
from ...report.savings import stages
from ...report.words.text_table import shortened
from ...report.words.wording import dues_by_firm, settlement_text
from ...tools.state.result import Result, difference
from ..colours import BAD, GOOD, MUTED, WARM
from ..text import facts, meter, plain, rounded
from ..widgets.chart import Chart, Plot, PlotLine, Point
from ..widgets.rows import TableColumn, money_column
from ..wording import contacts_used
from .base import NO_PLAN, TableView


class SavingsView(TableView[int]):
    """The saving against the contacts made. Its rows are the numbers of the rounds."""

    def body(self) -> ComposeResult:
        yield Chart()
        yield from super().body()

    def draw(self) -> None:
        result = self.snapshot.result
        rounds, currency = result.rounds, result.case.currency
        net = f", {rounded(result.net_saving)} after search costs" * bool(result.ledger.total)
        saved = f"{rounded(result.saving)} {currency}{net}, with {contacts_used(result)} contacts"
        self.head("Savings", saved if rounds else "")
        self.query_one(Chart).plot = savings_plot(result)

        def saving(n: int) -> float | None:
            return difference(result.fixed_cost, rounds[n].plan.cost)

        columns: list[TableColumn[int]] = [
            TableColumn("Round", lambda n: n, figures=True),
            TableColumn("Contacts", lambda n: rounds[n].contacts, figures=True),
            TableColumn("Change", lambda n: _change(n, result) if n else "no outside help"),
            money_column("Gain", lambda n: difference(saving(n), saving(n - 1)) if n else None),
            money_column("Saved", saving),
            money_column("Cost", lambda n: rounds[n].plan.cost),
        ]
        self.table.fill(columns, range(len(rounds))[::-1], key=int, if_empty=NO_PLAN)


def savings_curve(result: Result) -> list[Point]:
    """The saving against the contacts made: flat while they fail, and up when one is admitted."""
    points, saved = [], 0.0
    for reached in result.rounds:
        points.append((reached.contacts, saved))
        saved = difference(result.fixed_cost, reached.plan.cost) or 0.0
        points.append((reached.contacts, saved))
    return [*points, (result.contacts, saved)]


def savings_plot(result: Result, *, legend: bool = True) -> Plot | str:
    if result.plan and result.saving is None:
        return "A firm withholds its costs, so the saving is not known."
    if not result.contacts:
        return "\nThe curve starts with the first contact."
    lines = [PlotLine("saved" * legend, GOOD, savings_curve(result))]
    if legend and (ledger := result.ledger).total:
        spent = [(0, ledger.reading + ledger.registration)]
        for number, contact in enumerate(result.contacted.values(), 1):
            quote = result.settings.quote_cost * bool(contact.answer.offers)
            spent.append((number, spent[-1][1] + result.settings.contact_cost + quote))
        lines.insert(0, PlotLine("spent on the search", WARM, spent))
    return Plot(lines, "contacts", least_y_step=1)


def _change(number: int, result: Result) -> str:
    before, after = result.rounds[number - 1 : number + 1]
    had, has = ({bid.id: bid.provider for bid in reached.bids} for reached in (before, after))
    changes = [
        f"{sign} {shortened(result.provider_name(provider))}"
        for sign, these, others in (("+", has, had), ("−", had, has))
        for provider in dict.fromkeys(p for bid, p in these.items() if bid not in others)
    ]
    return ", ".join(changes) or "planned again"


class SettlementView(TableView[Account]):
    """What pooling and the search were worth, and who pays whom."""

    def body(self) -> ComposeResult:
        yield Static(id="ladder")
        yield from super().body()

    def draw(self) -> None:
        result = self.snapshot.result
        self.head("Settlement", f"in {result.case.currency}; each firm against going alone")
        ladder = self.query_one("#ladder", Static)
        ladder.display = result.plan is not None
        ladder.update(_ladder(result))
        columns: list[TableColumn[Account]] = [
            TableColumn("Firm", lambda account: shortened(account.firm)),
            money_column("Alone", lambda account: account.alone),
            money_column("Own cost", lambda account: account.operating_cost),
            money_column("Pays, net", lambda account: account.net_payment),
            TableColumn("Saves", lambda account: account.saving, _saving, figures=True),
        ]
        self.table.fill(
            columns,
            result.settlement.accounts if result.settlement else (),
            key=lambda account: account.firm,
            if_empty="Asking each firm what it would pay alone…" if result.plan else NO_PLAN,
        )

    def detail(self, row: Account) -> RenderableType | None:
        result = self.snapshot.result
        if result.settlement is None:
            return None
        dues = sorted(dues_by_firm(result)[row.firm], key=lambda due: -abs(due.amount))
        listed: dict[str, list[str]] = {"Pays": [], "Gets": []}
        for due in dues:
            why = f" ({due.reason})" if due.explanation else ""
            entry = f"{shortened(due.name)} {rounded(abs(due.amount))}{why}"
            listed["Pays" if due.amount > 0 else "Gets"].append(entry)
        lines = [(label, plain(", ".join(own) or "nothing")) for label, own in listed.items()]
        rule = settlement_text(result.settlement, result.settings.settlement)
        return facts([*lines, ("Rule", plain(rule, MUTED))])


def _saving(account: Account) -> Text:
    return plain(rounded(account.saving), BAD if account.is_worse_off else GOOD)


def _ladder(result: Result) -> Table:
    steps = stages(result)[:3]
    dearest = max(step.cost or 0 for step in steps) or 1
    grid = Table.grid(padding=(0, 2))
    for justify in ("left", "right", "left", "left"):
        grid.add_column(justify=justify, no_wrap=True)
    for label, _, cost, saved in steps:
        bar = meter((cost or 0) / dearest, 22, MUTED if saved is None else GOOD, " ")
        saves = "" if saved is None else f"saves {rounded(saved)}"
        grid.add_row(label, plain(rounded(cost), "bold"), bar, plain(saves, GOOD))
    return grid
