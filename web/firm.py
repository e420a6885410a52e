"""A firm's page: its extract of the report, with forms for its loans, moves and figures."""

from datetime import datetime

from ..market.errors import InputError
from ..report.changes import plan_changes
from ..report.dispatch_text import DispatchLine
from ..report.meeting.pages import extract_page
from ..report.meeting.parts import FirmPart, firm_parts, page_header
from ..tools.desk.endings import Cancel
from . import capacity
from .inbox import CheckedForm
from .loans import PlannedLoan, move_id, moves_done, planned_loans
from .visit import Pages, Visit, sample_days, template

_CHANGED = "The plan has changed since you loaded this page. Look at it again."


def page(visit: Visit) -> str:
    """What the firm's extract shows, and no more of any other firm."""
    result, firm = visit.result, visit.link.party
    noted, rows = visit.inbox.in_state("noted"), capacity.rows_ahead(result, firm)
    sent = visit.inbox.sent_by("firm", firm)
    issued = datetime.fromtimestamp(visit.link.issued).astimezone()
    since = max((s.time for s in sent if s.action == "seen"), default=issued)
    before = visit.result_at(since)
    return extract_page(
        _part(visit),
        page_header(result, datetime.now().astimezone()),
        template("firm"),
        **visit.page_values(),
        loans=[x for x in planned_loans(result).values() if firm in (x.lender, x.borrower)],
        noted=noted,
        since=since,
        changes=[c for c in plan_changes(before, result) if before.plan and c.concerns(firm)],
        plan_number=len(result.rounds),
        declined={s.details.get("declines") for s in sent if s.state in ("waiting", "due")},
        done=moves_done(noted),
        move_id=move_id,
        pools={capacity.pool_key(row): capacity.pool_name(row, result) for row in rows},
        figures=capacity.equal_days(rows),
        pool_key=capacity.pool_key,
        sample_days=sample_days(result.case.region),
    )


def seen(visit: Visit) -> CheckedForm:
    """The firm has read what changed. Later changes are told from here."""
    if visit.field("plan") != str(len(visit.result.rounds)):
        raise InputError(_CHANGED)
    return CheckedForm(
        "seen", f"Has seen the changes up to plan {visit.field('plan')}.", {}, "noted"
    )


def confirm(visit: Visit) -> CheckedForm:
    """The firm agrees to a loan as it has seen it. That books nothing."""
    loan = _loan(visit)
    return CheckedForm(
        "confirm",
        f"Confirms {_in_words(loan)}.",
        {"loan": loan.name, "amounts": loan.amounts},
        "noted",
    )


def refuse(visit: Visit) -> CheckedForm:
    """A lender's word is enough, unless the loan is booked. Otherwise the coordinator decides."""
    loan = _loan(visit)
    is_enough = visit.link.party == loan.lender and not loan.is_bound
    summary = f"Declines {_in_words(loan)}.{' It is booked.' if loan.is_bound else ''}"
    state = "due" if is_enough else "waiting"
    details = {"declines": loan.name}
    return CheckedForm("refuse", summary, details, state, asks=Cancel(names=(loan.name,)))


def mark(visit: Visit) -> CheckedForm:
    """A line of the firm's dispatch list is done, or is not done after all."""
    lines: dict[str, DispatchLine] = {move_id(line): line for line in _part(visit).dispatch}
    line = lines.get(visit.field("move"))
    if line is None or visit.field("order") != line.order:
        raise InputError(_CHANGED)
    is_done = visit.field("done") != "no"
    summary = f"{'Done' if is_done else 'Not done after all'}: {line.when}. {line.sentence}"
    details = {"move": move_id(line), "is_done": is_done, "order": line.order}
    return CheckedForm("mark", summary, details, "noted")


def _part(visit: Visit) -> FirmPart:
    return next(part for part in firm_parts(visit.result) if part.firm == visit.link.party)


def _loan(visit: Visit) -> PlannedLoan:
    """Another firm's loan gets the same reply as one that is gone."""
    loan = planned_loans(visit.result).get(visit.field("loan"))
    is_own = loan and visit.link.party in (loan.lender, loan.borrower)
    if not (loan and is_own and loan.version == visit.field("version")):
        raise InputError(_CHANGED)
    return loan


def _in_words(loan: PlannedLoan) -> str:
    return f"the loan from {loan.lender} to {loan.borrower}: {'; '.join(loan.lines)}"


_FORMS = (seen, confirm, refuse, mark, capacity.figures, capacity.upload)
PAGES = Pages(page, {f.__name__: f for f in _FORMS}, {"capacity.csv": capacity.capacity_file})
