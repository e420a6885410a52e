"""The open requests, the contacts made, and the quotes that they brought."""

from typing import NamedTuple

from rich.console import RenderableType
from rich.text import Text
from textual.message import Message

from ...market.bid import Bid
from ...market.text import counted, money, number
from ...report.briefing import alarms, booking_remarks, news, questions, reminders
from ...report.closing.agreements import bid_status, state_of
from ...report.tables import reduced_cost
from ...report.verdicts import why_left
from ...report.words.narrate import OUTCOMES
from ...report.words.wording import bill_parts, quote_text, request_text, unit_price, unit_worth
from ...tools.desk.call_sheet import call_sheet, call_sheet_facts
from ...tools.state.events import Engaged, Screened
from ...tools.state.messages import Answer, Request
from ..colours import BAD, GOOD, MUTED, WARM
from ..keys import Hints
from ..text import DECIMALS, facts, plain, with_names
from ..widgets.rows import RowT, TableColumn
from ..wording import asked_for, brief_name, contacts_used, status_text
from .base import TableView, provider_column

_STYLES = {
    **dict.fromkeys(("Verdict", "Tell", "Reach", "Ask for"), "bold"),
    **dict.fromkeys(("Check", "Ring back", "Decide now", "Confirm", "Not used", "Runs out"), WARM),
    "Your call": f"bold {BAD}",
    "Pay below": f"bold {WARM}",
    "Book now": GOOD,
    "Draft": MUTED,
}


class RequestsView(TableView[RowT]):
    """A table on whose rows Enter opens the answer form."""

    async def on_lazy_table_chosen(self) -> None:
        await self.run_action("screen.command('answer')")


class DeskView(RequestsView[Request]):
    """What the last answer or change did, then the call sheet of the request under the cursor."""

    @property
    def hints(self) -> Hints:
        several = len(self.snapshot.result.open_requests) > 1
        return (
            *([("↑↓", "provider")] if several else []),
            ("k", "book"),
            ("+", "more"),
            ("i", "other"),
            ("u", "undo"),
        )

    def draw(self) -> None:
        result = self.snapshot.result
        requests = list(result.open_requests.values())
        self.set_class(len(requests) <= 1, "-single")
        if result.is_over:
            self.head("The response is over", "the statement is under =")
        elif not requests:
            self.head("No call is left", "book what you need; the dispatch list is under 7")
        elif len(requests) == 1:
            self.head("Your next contact", "call or write, then record the answer")
        else:
            self.head(counted(len(requests), "open request"), "record the answers in any order")
        columns: list[TableColumn[Request]] = [
            provider_column(result),
            TableColumn("Ask for", lambda request: asked_for(request, result)),
            TableColumn("Pay below", lambda r: call_sheet(r, result).highest_price, figures=True),
        ]
        self.table.fill(columns, requests, key=lambda request: request.provider)
        self.on_lazy_table_moved()

    def on_lazy_table_moved(self, event: Message | None = None) -> None:
        if event:
            event.prevent_default()  # The pane has its text even when there is no row.
        result, before, request = self.snapshot.result, self.snapshot.before, self.table.selected
        sheet, call, reasons = None, [], []
        if request:
            sheet = call_sheet(request, result, self.snapshot.link_of(request.provider))
            # What to say and the limit come before the reasons, so that a small screen has them.
            for label, said in call_sheet_facts(sheet, result):
                (reasons if label in ("Why", "Card says") else call).append((label, said))
        advice = booking_remarks(result, in_full=not request)
        sections = (
            alarms(result),
            news(before, result) if before else [],
            questions(result),
            [*call, *reminders(result)],
            advice,
        )
        shown, style = [], ""
        for section in filter(
            None, (*sections, [*reasons, ("Draft", sheet.draft)] if sheet else [])
        ):
            for label, said in section:
                style = _STYLES.get(label, "") if label else style
                text = with_names(said, [sheet.name] if sheet and label == "Contact" else [])
                shown.append((label, Text.assemble(text, style=style)))
            shown.append(("", Text()))
        self.show_detail(facts(shown))


class Asked(NamedTuple):
    """A contact, or with no number and no answer, an open request."""

    provider: str
    number: int | None
    request: Request
    answer: Answer | None


class ContactsView(RequestsView[Asked]):
    """Everyone who has been asked, and what they said."""

    LIVE_HINTS = ("a", "late or corrected answer"), ("+", "more"), ("w", "cancel")

    def draw(self) -> None:
        result, event = self.snapshot.result, self.snapshot.event
        self.head("Contacts", f"{contacts_used(result)} used, the latest first")
        rows = [Asked(id, None, request, None) for id, request in result.open_requests.items()]
        rows += reversed([Asked(id, **dict(contact)) for id, contact in result.contacted.items()])
        columns: list[TableColumn[Asked]] = [
            TableColumn("#", lambda row: row.number, figures=True),
            provider_column(result),
            TableColumn("Asked for", lambda row: asked_for(row.request, result), favoured=True),
            TableColumn("Answer", _outcome),
            TableColumn("Note", lambda row: row.answer and row.answer.note, optional=True),
        ]
        self.table.fill(
            columns,
            rows,
            key=lambda row: row.provider,
            select=event.answer.provider if isinstance(event, Engaged) else None,
            if_empty="Nobody has been asked yet.",
        )

    def detail(self, row: Asked) -> RenderableType:
        result, request, answer = self.snapshot.result, row.request, row.answer
        listed = result.case.provider_by_id.get(request.provider)
        offers = answer.offers if answer else ()
        terms = {"terms": answer.terms} if answer else {}
        quotes = [quote_text(o if o.terms else o.model_copy(update=terms), result) for o in offers]
        lines = [
            ("Asked for", request_text(request, result)),
            ("Why", request.reason),
            ("Quote", "\n".join(quotes)),
            ("Note", answer.note if answer else ""),
        ]
        if result.live and listed:
            lines.append(("Reach", ", ".join(filter(None, (listed.phone, listed.email)))))
        return facts((label, plain(text)) for label, text in lines if text)


def _outcome(row: Asked) -> Text:
    if row.answer is None:
        return plain("open request", WARM)
    colour = GOOD if row.answer.offers else WARM if row.answer.outcome == "no_answer" else MUTED
    return plain(OUTCOMES[row.answer.outcome], colour)


class QuotesView(TableView[Bid]):
    """Every quote, against what a unit is worth to the pool."""

    LIVE_HINTS = ("k", "book"), ("w", "cancel")

    @property
    def deal(self) -> str | None:
        return self.table.selected.id if self.table.selected else None

    def draw(self) -> None:
        result, event = self.snapshot.result, self.snapshot.event
        self.head("Quotes", "price and worth are for a unit and a day, before any fees")
        columns: list[TableColumn[Bid]] = [
            provider_column(result),
            TableColumn("For", lambda b: brief_name(b.commodity, result, b.days), favoured=True),
            TableColumn("Price", lambda bid: bid.daily_price, figures=True),
            TableColumn("Worth", lambda bid: unit_worth(bid, result), figures=True, optional=True),
            TableColumn("Reduced", lambda b: reduced_cost(b, result), self._signed, figures=True),
            TableColumn("Status", lambda bid: status_text(bid, result)),
            TableColumn("Taken", result.uptake, self._taken, figures=True, optional=True),
        ]
        bids = (
            *result.lapsed_bids.values(),
            *result.admitted_bids.values(),
            *result.held_bids.values(),
        )
        self.table.fill(
            columns,
            bids[::-1],
            key=lambda bid: bid.id,
            select=event.bid.id if isinstance(event, Screened) else None,
            if_empty="No provider has quoted yet.",
        )

    def detail(self, row: Bid) -> RenderableType:
        result = self.snapshot.result
        lines = [("Quote", f"up to {quote_text(row, result)}")]
        if result.live:
            lines.append(("State", state_of(row.id, result).words))
        bill = result.details.bills.get(row.id) if result.details else None
        if (worth := unit_worth(row, result)) is None:
            lines.append(("Worth", "The plan has no price for this."))
        elif bid_status(row, result) == "held":
            lines.append(("Left", why_left(row, result)))
        else:
            lines.append(("Worth", f"{unit_price(worth, result)} a unit to the pool now"))
        if bill:
            total, parts = money(bill.total, result.case.currency), bill_parts(bill)
            lines.append(("Plan", f"takes {self._taken(row)}, for {total} in all"))
            lines += [("Bill", parts)] if parts else []
        return facts((label, plain(text)) for label, text in lines)

    def _signed(self, bid: Bid) -> Text:
        if (cost := reduced_cost(bid, self.snapshot.result)) is None:
            return Text()
        cost = round(cost, DECIMALS)
        return plain(f"{'+' * (cost > 0)}{number(cost)}", GOOD if cost < 0 else MUTED)

    def _taken(self, bid: Bid) -> str:
        result = self.snapshot.result
        is_planned = result.details and bid.id in result.details.bids
        taken = number(round(result.uptake(bid), 2))
        return f"{taken} of {number(bid.quantity)}" if is_planned else ""
