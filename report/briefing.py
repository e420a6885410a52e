"""What a coordinator needs after each thing that they record, on one screen."""

from collections.abc import Iterable, Sequence
from textwrap import fill
from typing import NamedTuple

from ..market.money import shown_difference
from ..market.region import day_name
from ..market.text import counted, money, printable
from ..market.tolerances import HALF_A_CENT
from ..optim.plan.results import Party
from ..runtime.shell import quoted
from ..tools.desk.bookings import sure_until
from ..tools.desk.call_sheet import call_sheet, call_sheet_facts
from ..tools.desk.spoken import time_now
from ..tools.state.events import Event
from ..tools.state.result import Result
from .booking_advice import BookingAdvice, booking_advice, ring_backs
from .changes import PlanChange, plan_changes, whom_to_tell
from .dispatch import ContactDetails, contact_details
from .dispatch_text import dispatch_lines
from .doors import what_binds
from .loose_ends import LooseEnd, LooseEndKind, loose_ends
from .savings import outside_saving
from .summary import LinkOf
from .verdicts import verdicts
from .words.folding import grouped, shortage_lines
from .words.narrate import narrate, stop_reason
from .words.wording import amount, time_name

_WIDTH = 100
_LABEL = 11
_MOST_SHORTAGES = 3
_MOST_LISTED = 2
ADVICE_HEADINGS = {"book": "Book now", "decide": "Decide now", "wait": "Wait", "booked": "Booked"}
LOOSE_END_HEADINGS: dict[LooseEndKind, str] = {
    "impossible": "Your call",
    "assumed": "Confirm",
    "unused": "Not used",
    "running_out": "Runs out",
    "closing": "Closing",
}


class Remark(NamedTuple):
    """One labelled paragraph of a briefing. A blank label continues the one before."""

    label: str
    text: str


def briefing(
    before: Result | None,
    after: Result,
    *,
    resume: str | None = None,
    link_of: LinkOf | None = None,
) -> str:
    """What was recorded and what it changes, what to book, and whom to ring next.

    Args:
        before: The run before the answer, booking, new day or re-plan. With None, it says where
            the run stands: what is short, and every loan and booking too.
        after: The run once `finish` has returned.
        resume: The command that continues the run. If given, each action's flags are spelled out.
        link_of: `Run.link_of`, to show the link at which the next provider can quote.
    """
    sections = (
        alarms(after, resume),
        news(before, after) if before else [],
        [
            *_plan(after, before),
            *booking_remarks(after, in_full=before is None, resume=resume),
        ],
        questions(after, resume),
        [*reminders(after), *_next_calls(after, link_of)],
    )
    return printable("\n\n".join("\n".join(map(_laid_out, s)) for s in sections if s))


def briefing_json(before: Result | None, after: Result) -> dict[str, object]:
    """The keys that `--json` adds for the live desk."""
    changes = plan_changes(before, after) if before else []
    return {
        "verdicts": [verdict._asdict() for verdict in verdicts(before, after)] if before else [],
        "changes": list(map(_change_json, changes)),
        "tell": [who._asdict() for who in whom_to_tell(changes)],
        "booking_advice": list(map(_advice_json, booking_advice(after))),
        "loose_ends": [end._asdict() for end in loose_ends(after)],
        "ring_backs": [
            {"provider": contact.answer.provider, "time": time.isoformat()}
            for time, contact in ring_backs(after)
        ],
    }


def news(before: Result, after: Result) -> list[Remark]:
    """What has been recorded between two moments, with the verdicts and the changes of plan."""
    old, now = before.events, after.events
    is_same_run = not old or old[0].time == now[0].time
    is_undo = now[: len(old)] != old
    added = now[len(old) :] if is_same_run and not is_undo else []
    remarks = _labelled("Recorded", [narrate(event, after) for event in added if _is_told(event)])
    assumed = {e.answer.provider: e.answer.assumed for e in added if e.kind == "engaged"}
    for same in grouped(verdicts(before, after) if added else (), lambda each: each.provider):
        for verdict in same:
            remarks += [Remark("Quote", verdict.quote), Remark("Verdict", verdict.reason)]
        if said := assumed[same[0].provider]:
            remarks.append(Remark("Check", " ".join(said)))
    is_revised = not is_same_run or any(e.kind == "updated" and not e.cells for e in added)
    upsets = is_revised or any(event.kind in ("withdrawn", "committed") for event in added)
    upsets |= is_undo and before.record != after.record
    # Before the first new day the plan is still being made, so a quote's changes are not news.
    changes = plan_changes(before, after) if upsets or after.today else []
    is_new_day = before.today != after.today
    if changes:
        remarks += _labelled("Changed", [change.sentence for change in changes])
        remarks.append(Remark("Tell", "; ".join(map(_reach, whom_to_tell(changes)))))
    elif is_revised or (is_new_day and not after.is_over):
        remarks.append(Remark("Changed", "Nothing. The plan stands, so there is nobody to tell."))
    if is_new_day and after.today:
        starting = (line for line in dispatch_lines(after) if line.task.day == after.today)
        moves = [line.sentence for line in starting if line.task.action != "provide"]
        remarks += _labelled("Move today", moves)
    return remarks


def reminders(result: Result) -> list[Remark]:
    """Whom to ring back, and when."""
    lines = []
    for time, contact in ring_backs(result):
        who = contact_details(Party(kind="provider", id=contact.answer.provider), result)
        due = ", which is due" if time <= time_now(result) else ""
        lines.append(f"{_reach(who)}, {time_name(time)}{due}. {contact.answer.note}".rstrip())
    return _labelled("Ring back", lines)


def alarms(result: Result, resume: str | None = None) -> list[Remark]:
    """The booked loans that new figures have made impossible. They come before all else."""
    return _settling((end for end in loose_ends(result) if end.kind == "impossible"), resume)


def questions(result: Result, resume: str | None = None) -> list[Remark]:
    """Every other loose end."""
    return _settling((end for end in loose_ends(result) if end.kind != "impossible"), resume)


def _settling(ends: Iterable[LooseEnd], resume: str | None) -> list[Remark]:
    remarks = []
    for end in ends:
        remarks.append(Remark(LOOSE_END_HEADINGS[end.kind], end.text))
        for action in end.actions if resume else ():
            flags = (f"--{name} {quoted(value)}" for name, value in action.items() if name != "do")
            remarks.append(Remark("$", f"{resume} {' '.join(flags)}"))
    return remarks


def advice_text(advice: BookingAdvice, result: Result) -> str:
    """'Acme, frozen storage, 40 pallets on 13–19 Sep, 900.00 USD. No call is left.'"""
    return f"{advice.who}, {advice.what}. {_why(advice, result)}".rstrip()


def _why(advice: BookingAdvice, result: Result) -> str:
    sentences = [advice.reason, advice.deadline]
    if advice.advice == "decide":
        sentences = [f"{advice.reason}, but {advice.deadline}"]
    if advice.by and advice.advice in ("wait", "booked"):
        subject = "that" if advice.advice == "booked" else "it"
        sentences.append(f"{subject} can wait until {day_name(advice.by)}")
    if sure := sure_until(result):
        if advice.advice in ("book", "decide") and (advice.do, advice.until) == ("book", sure):
            sentences.append(f"book it only as far as {day_name(sure)}")
        if advice.wasted:
            wasted = money(advice.wasted, result.case.currency)
            sentences.append(f"if all ends on {day_name(sure)}, {wasted} is paid for nothing")
    return " ".join(f"{text[0].upper()}{text[1:]}." for text in sentences if text)


def _is_told(event: Event) -> bool:
    """Whether it is a person's decision that no verdict will tell of."""
    if event.kind == "engaged":
        return not event.bids
    return event.kind in ("committed", "withdrawn", "listed", "updated")


def plan_text(result: Result, before: Result | None = None) -> str:
    """'The plan costs 900.00 USD; the quotes save 40.00 USD. Today is Tue 14 Sep.'"""
    currency = result.case.currency
    subject = "response has cost" if result.is_over else "plan costs"
    text = f"The {subject} {money(result.final_cost, currency)}"
    more = shown_difference(result.final_cost, before and before.final_cost, currency) or 0.0
    if more > HALF_A_CENT:
        text += f", which is {money(more, currency)} more"
    if (saving := outside_saving(result) or 0.0) > HALF_A_CENT:
        text += f"; the quotes save {money(saving, currency)}"
    if result.today and not result.is_over:
        text += f". Today is {day_name(result.today)}"
    return f"{text}."


def _plan(result: Result, before: Result | None) -> list[Remark]:
    in_full = before is None
    remarks = [Remark("Cost", plan_text(result, before))]
    is_past = result.record.is_past
    short = []
    for line in shortage_lines(result) if in_full else ():
        if days := [day for day in line.days if not is_past(day)]:
            lost = f", of which {line.lost:,.0f} are lost goods" if line.lost >= 1 else ""
            waiting = f", with {line.waiting:,.0f} left waiting" if line.waiting >= 1 else ""
            short.append(f"{amount(line.quantity, line.commodity, result, days)}{lost}{waiting}")
    if len(short) > _MOST_SHORTAGES:
        short[_MOST_SHORTAGES:] = [
            f"and {counted(len(short) - _MOST_SHORTAGES, 'smaller shortage')}"
        ]
    binding = what_binds(result)[:_MOST_LISTED] if in_full else []
    return remarks + _labelled("Short", short) + _labelled("Doors", binding)


def booking_remarks(result: Result, *, in_full: bool, resume: str | None = None) -> list[Remark]:
    """The booking advice. Unless it is wanted `in_full`, only what presses is spelled out."""
    everything = in_full and (result.contacts > 0 or result.status == "done")

    def is_shown(advice: BookingAdvice) -> bool:
        if advice.is_loan:  # While the first calls are made, loans change with each quote.
            return bool(result.today and advice.deadline)
        return advice.advice != "booked"

    advice = [each for each in booking_advice(result) if everything or is_shown(each)]
    remarks = []
    for kind, heading in ADVICE_HEADINGS.items():
        chosen = [each for each in advice if each.advice == kind]
        texts = []
        for same in grouped(chosen, lambda each: _why(each, result)):
            names = [f"{each.who}, {each.what}." for each in same]
            # What can wait, or is one of many, is only named. `resume` with no flags lists it all.
            if (kind == "wait" or len(same) > _MOST_LISTED) and not in_full:
                names = [f"{', '.join(dict.fromkeys(each.who for each in same))}."]
            why = _why(same[0], result)
            if len(names) > 1 and why:
                texts += [*names, f"For each of these {len(names)}: {why}"]
            else:
                texts += [f"{name} {why}".rstrip() for name in names]
        remarks += _labelled(heading, texts)
        if resume and kind in ("book", "decide"):
            remarks += [
                Remark("$", f"{resume} {flags}") for flags in _booking_flags(chosen, result)
            ]
    return remarks


def _booking_flags(advice: Iterable[BookingAdvice], result: Result) -> list[str]:
    """Those of each command that it takes."""

    def until(each: BookingAdvice) -> str:
        is_default = each.do == "book" and each.until in (None, sure_until(result))
        return "" if is_default else f" --until {each.until}"

    return [
        " ".join(f"--{each.do} {quoted(each.name)}" for each in same) + until(same[0])
        for same in grouped(advice, lambda each: (each.do, until(each)))
    ]


def _next_calls(result: Result, link_of: LinkOf | None) -> list[Remark]:
    if result.is_over:
        return []
    if result.stop_cause:
        return [Remark("Next call", f"None: {stop_reason(result.stop_cause, result)}.")]
    remarks = []
    for request in result.requests:
        facts = dict(call_sheet_facts(call_sheet(request, result), result))
        remarks.append(Remark("Next call", f"{facts.pop('Contact')}, {facts.pop('Reach')}"))
        remarks += [Remark(*fact) for fact in facts.items() if fact[0] != "Card says"]
        if link := link_of and link_of(request.provider):
            remarks.append(Remark("Quote link", link))
    return remarks


def _advice_json(advice: BookingAdvice) -> dict[str, object]:
    days = {"by": advice.by, "until": advice.until}
    return {**advice._asdict(), **{name: day and day.isoformat() for name, day in days.items()}}


def _change_json(change: PlanChange) -> dict[str, object]:
    days = [day.isoformat() for day in change.days]
    who = {"firm": change.firm, "giver": change.giver and change.giver.id}
    amounts = {"before": change.before, "after": change.after, "sentence": change.sentence}
    return who | change.commodity.columns() | {"days": days} | amounts


def _reach(who: ContactDetails) -> str:
    return f"{who.name} ({reach})" if (reach := who.phone or who.email) else who.name


def _labelled(label: str, texts: Sequence[str]) -> list[Remark]:
    return [Remark("" if number else label, text) for number, text in enumerate(texts)]


def _laid_out(remark: Remark) -> str:
    if remark.label == "$":  # A command stays on one line, so that it can be copied.
        return " " * _LABEL + remark.text
    first, rest = remark.label.ljust(_LABEL), " " * (_LABEL + 2)
    return fill(
        remark.text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
        break_long_words=False,
    )
