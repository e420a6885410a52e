"""The coordinator's forms: every action of the command line, and decisions on what is sent."""

from base64 import b64encode
from dataclasses import replace
from functools import partial

from ...files.layouts.homes import TABLE_FILES
from ...graph.links import owners_in
from ...market.errors import InputError
from ...market.fields import Field, fields_of
from ...report.words.narrate import narrate, what_was_done
from ...tools.desk.action import Action
from ...tools.desk.actions import AT_THE_DESK
from ...tools.desk.asking import AskMore
from ...tools.desk.undo import Undo
from ...tools.desk.uploads import SentAnswers, SentCase
from ...tools.state.events import COORDINATOR
from ..inbox import CheckedForm, Move, Submission
from ..visit import Visit
from .files import suffix_of, unpacked, uploaded_case, uploads
from .form import Form, fault, said

_TITLES = {
    "answer": "Record the answer",
    "answers": "Upload answers",
    "call": "Ring this provider next",
    "short": "Record the shortfall",
    "today": "Move on",
    "revise": "Take in the updated case",
    "budget": "Set the budget",
}
_NUMBERS = Field("Numbers", "The numbers of what is waiting, or all.", "names")
_REASON = Field("Reason", "Its sender is shown this.")
_PARTY = Field("Party", "Such as firm:Alder or provider:P7.")
_MOST_WARNINGS = 5


def by_its_fields(action: type[Action], visit: Visit) -> CheckedForm:
    words = said(visit)
    asks = action.read(words, visit.result)
    fields = action.form()
    filled = "; ".join(f"{fields[name].label}: {', '.join(visit.texts(name))}" for name in words)
    details = {"version": visit.text("version"), "typed": words}
    return CheckedForm(action.verb, f"{filled or action.verb.capitalize()}.", details, asks=asks)


def answers(visit: Visit) -> CheckedForm:
    files = unpacked(uploads(visit, "answers"), "answers")
    if not files or any(suffix_of(file) not in TABLE_FILES for file in files):
        raise fault("answers", "is not a table. Save the answers as .csv or .xlsx.")
    tables = {file.name: b64encode(file.content).decode() for file in files}
    if len(tables) < len(files):
        raise fault("answers", "holds two files of one name. Rename one.")
    asks = SentAnswers(tables=tables, add=visit.is_on("add"), correct=visit.is_on("correct"))
    return CheckedForm("answers", f"Answers from {', '.join(tables)}.", asks=asks)


def revise(visit: Visit) -> CheckedForm:
    firms = {name: tuple(visit.texts(name)) for name in ("without", "rejoin")}
    case = None
    warnings = []
    if visit.typed.get("revise") or not any(firms.values()):
        case, warnings = uploaded_case(unpacked(uploads(visit, "revise"), "revise"), visit.config)
    summary = "Revises the case." + "".join(f" Check {w}" for w in warnings[:_MOST_WARNINGS])
    return CheckedForm("revise", summary, asks=SentCase(loaded=case, **firms))  # pyright: ignore[reportArgumentType]


def undoable(visit: Visit) -> CheckedForm | None:
    """What an undo would do now. The `version` in its details names the action that is meant."""
    result = visit.result
    own = [result.events[number] for number in result.last_action(COORDINATOR)]
    rejections = [each for each in visit.sent if (each.action, each.state) == ("reject", "noted")]
    if rejections and (not own or own[0].time < rejections[-1].time):
        last = rejections[-1]
        moves = [Move(number, "rejected", "waiting") for number in last.details["numbers"]]
        moves.append(Move(last.number, "noted", "undone"))
        details = {"version": str(last.number), "what": last.summary}
        return CheckedForm("undo", f"Undoes: {last.summary}", details, "noted", tuple(moves))
    if not own:
        return None
    what = narrate(what_was_done(own), result)
    details = {"version": own[0].time.isoformat(), "what": what}
    return CheckedForm("undo", f"Undoes: {what}", details, asks=Undo(of=own[0].time))


def undo(visit: Visit) -> CheckedForm:
    due = visit.inbox.in_state("due")
    if any(each.role == "coordinator" or each.details.get("is_accepted") for each in due):
        raise InputError("Your last action is still being saved. Try again in a moment.")
    if (checked := undoable(visit)) is None:
        raise InputError("There is nothing of yours to undo.")
    if visit.text("version") not in ("", checked.details["version"]):
        raise InputError("Something else has been done at the desk since. Look at it again.")
    return checked


def verify(visit: Visit) -> CheckedForm:
    chosen = _chosen(visit)
    for earlier in visit.inbox.in_state("waiting"):
        later = (s for s in chosen if s.party == earlier.party and s.number > earlier.number)
        # Entered afterwards, a quote that is in place of all others would replace this one.
        if earlier.details.get("adds") is False and earlier not in chosen and any(later):
            raise InputError(f"{sender(earlier, visit)} sent something earlier. Decide that first.")
    moves = [Move(each.number, "waiting", "due", marks={"is_accepted": True}) for each in chosen]
    return _decision("verify", "Accepts", chosen, moves, visit)


def reject(visit: Visit) -> CheckedForm:
    chosen = _chosen(visit)
    moves = [Move(each.number, "waiting", "rejected", visit.text("note")) for each in chosen]
    return _decision("reject", "Rejects", chosen, moves, visit)


def ask_more(visit: Visit) -> CheckedForm:
    return CheckedForm("ask_more", "Asks one more provider.", asks=AskMore())


def told(visit: Visit) -> CheckedForm:
    if visit.text("version") not in ("", str(len(visit.result.rounds))):
        raise InputError("The plan has changed again since. Look at it once more.")
    return CheckedForm("told", "Everyone has been told of the changes.", state="noted")


def change_link(action: str, visit: Visit) -> CheckedForm:
    """It takes effect at once, and is no event of the run."""
    others = [owner for owner in owners_in(visit.result.case) if owner[0] != "coordinator"]
    chosen = [owner for owner in others if ":".join(owner) == visit.text("party")]
    if not chosen:
        raise fault("party", f"is not known. {_PARTY.help}")
    if action == "renew":
        visit.links.issue(chosen, visit.settings.link_days, renew=True)
    else:
        visit.links.revoke(chosen)
    verb = "Replaces" if action == "renew" else "Closes"
    return CheckedForm(action, f"{verb} the link of {chosen[0][1]}.", state="noted")


def sender(submission: Submission, visit: Visit) -> str:
    is_provider = submission.role == "provider"
    return visit.result.provider_name(submission.party) if is_provider else submission.party


def _chosen(visit: Visit) -> list[Submission]:
    numbers = set(" ".join(visit.texts("numbers")).split())
    waiting = visit.inbox.in_state("waiting")
    chosen = [each for each in waiting if numbers == {"all"} or str(each.number) in numbers]
    if not chosen or len(chosen) < len(numbers):
        raise InputError("That has been decided, or changed by its sender. Look at the list again.")
    return chosen


def _decision(
    action: str, verb: str, chosen: list[Submission], moves: list[Move], visit: Visit
) -> CheckedForm:
    senders = ", ".join(dict.fromkeys(sender(submission, visit) for submission in chosen))
    details = {"numbers": [submission.number for submission in chosen]}
    return CheckedForm(action, f"{verb} what {senders} sent.", details, "noted", tuple(moves))


def _form_of(action: type[Action]) -> Form:
    fields = fields_of(action).items()
    return Form(
        title=_TITLES.get(action.verb, action.verb.capitalize()),
        description=(action.__doc__ or "").partition("\n")[0],
        read=partial(by_its_fields, action),
        fields=action.form(),
        required=tuple(f.name or n for n, f in fields if action.model_fields[n].is_required()),
    )


FORMS = {action.verb: _form_of(action) for action in AT_THE_DESK}
FORMS |= {
    read.__name__: replace(FORMS[read.__name__], read=read) for read in (answers, revise, undo)
}
FORMS |= {
    "verify": Form(
        "Accept", "Let what is waiting into the plan.", verify, {"numbers": _NUMBERS}, ("numbers",)
    ),
    "reject": Form(
        "Reject",
        "Keep what is waiting out of the plan.",
        reject,
        {"numbers": _NUMBERS, "note": _REASON},
        ("numbers",),
    ),
    "ask_more": Form("Ask one more provider", AskMore.__doc__ or "", ask_more),
    "told": Form("They have been told", "Clear the list of changes to pass on.", told),
    "renew": Form(
        "Replace the link",
        "Give a firm or a provider a new link, and close its old one.",
        partial(change_link, "renew"),
        {"party": _PARTY},
        ("party",),
    ),
    "revoke": Form(
        "Close the link",
        "Close the link of a firm or a provider.",
        partial(change_link, "revoke"),
        {"party": _PARTY},
        ("party",),
    ),
}
