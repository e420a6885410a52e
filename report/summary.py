"""A run's outcome, in words for people and as JSON for programs."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from textwrap import TextWrapper, fill, indent

from ..market.case import Case
from ..market.text import counted, money, number, printable
from ..market.tolerances import HALF_A_CENT
from ..tools.desk.call_sheet import call_sheet, call_sheet_facts, call_sheet_json
from ..tools.state.result import Result
from .cautions import cautions
from .closing.agreements import state_of
from .closing.tables import agreements_table, statement_table
from .dispatch_text import dispatch_lines, whom_to_ring
from .doors import what_binds
from .savings import certificate, search_saving, stages
from .tables import losses_table
from .verdicts import use_text
from .words.folding import ShortageLine, grouped, shortage_lines
from .words.narrate import OUTCOMES, stop_reason
from .words.text_table import shortened, text_table
from .words.wording import quote_text, request_text, settlement_text

ROWS_SHOWN = 20
TASKS_SHOWN = 40
_WIDTH = 96
SIMULATION = "Simulation: the answers come from the offers table. To make the calls, add --live."

LinkOf = Callable[[str], str | None]


def summary(result: Result, link_of: LinkOf | None = None, *, log: bool = False) -> str:
    """The text that `openpool run` prints. Long tables are cut; `write_outputs` has them whole.

    Args:
        result: A run at any moment, from `Run.result()`.
        link_of: `Run.link_of`, to put the providers' secret links into the draft requests.
        log: Whether to list every contact too.
    """
    lines = shortage_lines(result)
    short = shortages_text(lines[:ROWS_SHOWN], result.case), *_rest(len(lines) - ROWS_SHOWN, "gaps")
    sections = [
        result.case.name if result.live else f"{SIMULATION}\n{result.case.name}",
        _quotes_taken(result),
        _money(result),
        _search(result),
        _contacts(result) if log else "",
        _what_binds(result),
        *_dispatch(result),
        "\n".join(short),
        _payments(result),
        *(_wrapped(f"Note: {caution}") for caution in cautions(result)),
        *_open_requests(result, link_of),
    ]
    return printable("\n\n".join(filter(None, sections)))


def summary_json(result: Result, link_of: LinkOf | None = None) -> dict[str, object]:
    """The outcome as `run --json` prints it."""
    accounts = result.settlement.accounts if result.settlement else ()
    return {
        "case": result.case.name,
        "currency": result.case.currency,
        "simulated": not result.live,
        "status": result.status,
        "stop_cause": result.stop_cause,
        "independent_cost": result.independent_cost,
        "fixed_cost": result.fixed_cost,
        "final_cost": result.final_cost,
        "lower_bound": result.plan and result.plan.lower_bound,
        "certified_gap": result.plan and result.plan.certified_gap,
        "plan_status": result.plan and result.plan.status,
        "saving": result.saving,
        "search_cost": result.ledger.total,
        "search_costs": asdict(result.ledger),
        "net_saving": result.net_saving,
        "contacts": result.contacts,
        "quotes": result.quotes,
        "admitted": result.admitted,
        "rounds": len(result.rounds),
        "losses": losses_table(result).records(),
        "what_binds": what_binds(result),
        "today": result.today and result.today.isoformat(),
        "agreements": agreements_table(result).records(),
        "statement": statement_table(result).records(),
        "settlement_rule": result.settlement and result.settlement.rule,
        "worse_off": [account.firm for account in accounts if account.is_worse_off],
        "requests": [
            call_sheet_json(r, result, link_of and link_of(r.provider)) for r in result.requests
        ],
        "warnings": [*result.warnings, *cautions(result)],
        "settings": result.settings.as_json(),
    }


def shortages_text(lines: Sequence[ShortageLine], case: Case) -> str:
    """A table of what is still short, with equal days on one line. Blank if nothing is."""
    kinds = ["bought", "lost"]
    title = "Still short on each day: bought at emergency prices, or goods lost"
    if any(line.waiting for line in lines):
        kinds.append("waiting")
        title += " or left waiting"
    rows = [
        (
            case.region.describe(line.commodity, line.days),
            *(number(units) if (units := getattr(line, kind)) else "" for kind in kinds),
            case.unit(line.commodity.family),
            line.price_range,
            money(line.cost, case.currency),
        )
        for line in lines
    ]
    headings = "What", *map(str.capitalize, kinds), "Unit", "Price", "Cost in all"
    align = f"<{'>' * len(kinds)}<>>"
    return f"{title}\n{text_table(headings, rows, align)}" if rows else ""


def _money(result: Result) -> str:
    if result.plan is None:
        return "No plan has been made yet."
    currency = result.case.currency
    first = 1 if result.independent_cost is None else 0
    rows = [
        (label, money(cost, currency), "" if saved is None else money(saved, currency))
        for label, _, cost, saved in stages(result)[first:3]
    ]
    return f"{text_table(('', 'Cost', 'Saves'), rows, '<>>')}\n\n{_wrapped(certificate(result))}"


def _search(result: Result) -> str:
    currency = result.case.currency
    text = (
        f"{counted(result.contacts, 'contact')} brought {counted(result.quotes, 'quote')}, "
        f"and the plan has those of {counted(len(result.admitted), 'provider')}."
    )
    if (net := search_saving(result)) is not None:
        text += (
            f" After search costs of {money(result.ledger.total, currency)}, the search "
            f"{'saves' if net > -HALF_A_CENT else 'loses'} "
            f"{money(abs(net), currency)}."
        )
    if result.stop_cause:
        text += f" It stopped because {stop_reason(result.stop_cause, result)}."
    return _wrapped(text)


def _quotes_taken(result: Result) -> str:
    bills, lines = result.details.bills if result.details else {}, []
    for bid in result.admitted_bids.values():
        line = f"{shortened(result.provider_name(bid.provider))}: {quote_text(bid, result)}."
        if bill := bills.get(bid.id):
            taken = use_text(bid, result)
            line += f" Take {taken}, for {money(bill.total, result.case.currency)} in all."
        if result.live:
            line += f" {state_of(bid.id, result).words}."
        lines.append(_item(line))
    shown = ["Quotes in the plan", *lines[:ROWS_SHOWN], *_rest(len(lines) - ROWS_SHOWN, "bids")]
    if lines:
        return "\n".join(shown)
    return "No outside quote is taken." if result.plan else ""


def _contacts(result: Result) -> str:
    rows = [
        (
            result.provider_name(provider),
            request_text(contact.request, result),
            OUTCOMES[contact.answer.outcome],
        )
        for provider, contact in result.contacted.items()
    ]
    return _section("Contacts made", ("Provider", "Asked for", "Answer"), rows, "", "contacts")


def _what_binds(result: Result) -> str:
    items = [_item(sentence) for sentence in what_binds(result)[:ROWS_SHOWN]]
    return "\n".join(("Doors that cost money", *items)) if items else ""


def _dispatch(result: Result) -> list[str]:
    lines = [line for line in dispatch_lines(result) if line.task.status in ("planned", "booked")]
    shown = ["Dispatch list"] if lines else []
    for day in grouped(lines[:TASKS_SHOWN], lambda line: line.when):
        shown += [f"  {day[0].when}", *(_item(line.sentence, depth=4) for line in day)]
    shown += _rest(len(lines) - TASKS_SHOWN, "dispatch")
    rows = [(who.name, who.phone or who.email, who.address) for who in whom_to_ring(lines)]
    contacts = _section("Whom to ring", ("Who", "Reach", "Address"), rows, "", "dispatch")
    return ["\n".join(shown), contacts]


def _payments(result: Result) -> str:
    if result.settlement is None or not result.settlement.payments:
        return ""
    return _wrapped(settlement_text(result.settlement, result.settings.settlement))


def _open_requests(result: Result, link_of: LinkOf | None) -> list[str]:
    sections = []
    for request in result.requests if result.live else ():
        sheet = call_sheet(request, result, link_of and link_of(request.provider))
        facts = [
            fill(text, _WIDTH, initial_indent=f"  {label:<10} ", subsequent_indent=" " * 13)
            for label, text in call_sheet_facts(sheet, result)
        ]
        whole_words = TextWrapper(_WIDTH - 4, break_long_words=False, break_on_hyphens=False)
        draft = "\n".join(map(whole_words.fill, sheet.draft.splitlines()))
        sections.append("\n".join(("Waiting for you", *facts, "", indent(draft, "    "))))
    return sections


def _section(
    title: str, headings: tuple[str, ...], rows: list[tuple[str, ...]], align: str, file: str
) -> str:
    if not rows:
        return ""
    table = text_table(headings, rows[:ROWS_SHOWN], align)
    return "\n".join((title, table, *_rest(len(rows) - ROWS_SHOWN, file)))


def _rest(more: int, file: str) -> list[str]:
    return [f"  … and {more:,} more, in {file}.csv of a run saved with --out"] if more > 0 else []


def _item(text: str, depth: int = 2) -> str:
    return fill(text, _WIDTH, initial_indent=" " * depth, subsequent_indent=" " * (depth + 4))


def _wrapped(text: str) -> str:
    return fill(text, _WIDTH)
