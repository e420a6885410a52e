"""The coordinator's page: what awaits a decision, above the live report."""

from datetime import datetime
from typing import Any

from ..files.schema import TABLES
from ..files.writing.folder import table_rows
from ..market.errors import InputError
from ..market.provider import Provider
from ..report.dispatch_text import dispatch_lines
from ..report.meeting.pages import meeting_page
from ..report.meeting.parts import firm_parts
from ..tools.desk.bookings import Book
from .inbox import CheckedForm, Submission
from .loans import bookable, move_id, moves_done, planned_loans
from .visit import Pages, Visit, csv_file, template

LATEST_SHOWN = 20


def page(visit: Visit) -> str:
    """It holds no secret link, so that it can be shown at a meeting."""
    result, inbox = visit.result, visit.inbox
    noted = inbox.in_state("noted")
    return meeting_page(
        result,
        firm_parts(result),
        {},
        datetime.now().astimezone(),
        template("coordinator"),
        **visit.page_values(),
        trouble=visit.trouble,
        waiting=inbox.in_state("waiting"),
        due=inbox.in_state("due"),
        refused=inbox.in_state("refused")[-LATEST_SHOWN:],
        latest=inbox.latest(LATEST_SHOWN),
        noted=noted,
        bookable=bookable(result),
        loans=planned_loans(result),
        done=moves_done(noted),
        orders={move_id(line): line.order for line in dispatch_lines(result)},
    )


def verify(visit: Visit) -> CheckedForm:
    """Waiting submissions may enter the run."""
    chosen = _chosen(visit)
    for earlier in visit.inbox.in_state("waiting"):
        own = (s for s in chosen if s.role == "provider" and s.party == earlier.party)
        # An earlier quote that was entered later would replace this one.
        if earlier not in chosen and any(earlier.number < s.number for s in own):
            raise InputError(
                f"{_sender(earlier, visit)} sent something earlier. Decide that first."
            )
    return _verdict("verify", "Accepts", chosen, visit)


def reject(visit: Visit) -> CheckedForm:
    """Waiting submissions stay out of the run."""
    return _verdict("reject", "Rejects", _chosen(visit), visit)


def book(visit: Visit) -> CheckedForm:
    """Books a quote or a loan, in the amounts that the page showed."""
    version = visit.field("version")
    if (item := bookable(visit.result).get(version)) is None:
        raise InputError("The plan has changed since you loaded this page. Look at it again.")
    summary = f"Books {item.who}: {item.what}."
    return CheckedForm("book", summary, {"version": version}, asks=Book(names=(item.name,)))


def providers_file(visit: Visit) -> bytes:
    """The directory, with its registrations."""
    return _directory_table(visit, "providers")


def corrections_file(visit: Visit) -> bytes:
    """The corrections to how the cards were read."""
    return _directory_table(visit, "corrections")


def _directory_table(visit: Visit, name: str) -> bytes:
    case = visit.result.case
    lasting = case.replace(providers=[_without_days(provider) for provider in case.providers])
    rows = table_rows(lasting, None).get(name, [])
    used = {key for row in rows for key, value in row.items() if value is not None}
    return csv_file([c.name for c in TABLES[name] if c.required or c.name in used], rows)


def _without_days(provider: Provider) -> Provider:
    """What still holds in the next disruption. Days do not, and nor does having nothing now."""
    keys = tuple(key.model_copy(update={"day": None}) for key in provider.registration or ())
    update: dict[str, Any] = {"registration": keys or None}
    if provider.correction:
        update["correction"] = provider.correction.model_copy(update={"days": None})
    return provider.model_copy(update=update)


def _chosen(visit: Visit) -> list[Submission]:
    numbers = set(visit.field("numbers").split())
    chosen = [s for s in visit.inbox.in_state("waiting") if str(s.number) in numbers]
    if not chosen or len(chosen) < len(numbers):
        raise InputError("That has been decided, or changed by its sender. Look at the list again.")
    return chosen


def _verdict(action: str, verb: str, chosen: list[Submission], visit: Visit) -> CheckedForm:
    senders = ", ".join(dict.fromkeys(_sender(submission, visit) for submission in chosen))
    numbers = [submission.number for submission in chosen]
    return CheckedForm(action, f"{verb} what {senders} sent.", {"numbers": numbers}, "noted")


def _sender(submission: Submission, visit: Visit) -> str:
    is_provider = submission.role == "provider"
    return visit.result.provider_name(submission.party) if is_provider else submission.party


PAGES = Pages(
    page,
    {f.__name__: f for f in (verify, reject, book)},
    {"providers.csv": providers_file, "corrections.csv": corrections_file},
)
