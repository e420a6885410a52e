"""What a party is told of a thing that it has sent."""

import re
from collections.abc import Iterable, Mapping

from ...graph.links import Role
from ...market.errors import Problem
from ...market.fields import Field
from ...market.tolerances import HALF_A_CENT
from ..effects import Effect
from ..inbox import Submission, SubmissionState
from ..visit import Json, Visit
from .parts import amount_of, contacts

_STATES: dict[SubmissionState, str] = {
    "draft": "not sent yet",
    "waiting": "with the coordinator",
    "due": "being saved",
    "entered": "saved",
    "noted": "saved",
    "refused": "could not be used",
    "rejected": "turned down",
    "replaced": "taken back",
    "undone": "undone",
}
_RING = "We could not use this. Please ring the coordinator."
_OF_THE_SETUP = re.compile(r"\.yaml|\.toml|decimal_mark|date_order|reach_km|`openpool| --\w")
_FLAG = re.compile(r"--(\w[\w-]*)")


def listing_of(submission: Submission, role: Role) -> Json:
    """The cause of a refusal may name a firm, so a provider is not shown it."""
    cause = submission.cause
    if submission.state == "refused" and role != "coordinator":
        cause = _RING if role == "provider" else _for_guests(cause)
    is_marked_done = submission.details.get("is_done")
    return {
        "number": submission.number,
        "action": submission.action,
        "time": submission.time,
        "when": f"{submission.time:%d %b, %H:%M}",
        "summary": submission.summary,
        "state": submission.state,
        "state_text": "done" if is_marked_done else _STATES[submission.state],
        "cause": cause,
    }


def carried_by(submission: Submission, visit: Visit) -> list[Submission]:
    """What it has sent on to the run: itself, or what it has let in."""
    if submission.action in ("verify", "apply"):
        return [visit.inbox.get(number) for number in submission.details["numbers"]]
    return [submission]


def is_settled(submission: Submission, visit: Visit) -> bool:
    """Whether all is known that its sender will be told. A provider is told nothing of the plan."""
    worker = visit.worker
    if submission.state == "draft":
        return submission.number in worker.trials
    is_told = visit.link.role != "provider"
    return not any(
        each.state == "due" or (is_told and each.number in worker.in_hand)
        for each in carried_by(submission, visit)
    )


def receipt_of(submission: Submission, visit: Visit) -> Json:
    """Its state, what it has changed and whom to tell, or else why it was refused."""
    role = visit.link.role
    is_done = is_settled(submission, visit)
    carried = carried_by(submission, visit)
    problems = [problem for each in carried for problem in each.problems]
    if problems and role == "provider":
        problems = [Problem(_RING)]
    receipt = listing_of(submission, role) | {
        "is_settled": is_done,
        "is_refused": all(each.state == "refused" for each in carried),
        "problems": problems_of(problems, role, {}),
    }
    if "total" in submission.details:
        receipt["total"] = amount_of(submission.details["total"], visit.result)
    if role == "provider":
        return receipt | {"changes": [], "tell": []}
    known = visit.worker.outcomes
    outcomes = [known[each.number] for each in carried if each.number in known]
    effect = outcomes[-1].effect if outcomes else None
    if submission.state == "draft":
        effect = visit.worker.trials.get(submission.number)
    receipt |= effect_for(effect or Effect(), visit)
    if role == "coordinator":
        receipt["recorded"] = [text for outcome in outcomes for text in outcome.recorded]
        receipt["warnings"] = [text for outcome in outcomes for text in outcome.warnings]
        receipt["is_repeat"] = bool(outcomes) and not receipt["recorded"]
    return receipt


def effect_for(effect: Effect, visit: Visit) -> Json:
    """A firm is told only what changes for itself."""
    if visit.link.role == "firm":
        own = [change for change in effect.changes if change.concerns(visit.link.party)]
        others = (who for change in own for who in change.tell if who.name != visit.link.party)
        return {
            "changes": [change.sentence for change in own],
            "tell": contacts(dict.fromkeys(others) if effect.tell else ()),
            "refusal": _for_guests(effect.refusal),
        }
    saving = effect.saving if abs(effect.saving or 0.0) >= HALF_A_CENT else 0.0
    difference = amount_of(abs(saving or 0.0), visit.result)["text"]
    return {
        "verdicts": [verdict._asdict() for verdict in effect.verdicts],
        "changes": [change.sentence for change in effect.changes],
        "tell": contacts(effect.tell),
        "cost": amount_of(effect.cost, visit.result),
        "saving": saving,
        "saving_text": f"{difference} {'less' if saving > 0 else 'more'}" if saving else "",
        "refusal": effect.refusal,
    }


def problems_of(problems: Iterable[Problem], role: Role, fields: Mapping[str, Field]) -> list[Json]:
    """By field. `text` is the whole of it, with the field's label or the place in a file."""

    def labelled(flag: re.Match[str]) -> str:
        field = fields.get(flag[1].replace("-", "_"))
        return f"“{field.label}”" if field else flag[0]

    found = []
    for problem in problems:
        message = _FLAG.sub(labelled, problem.message)
        if role != "coordinator":
            message = _for_guests(message) or _RING
        name = None if problem.file else problem.column
        text = str(Problem(message, problem.file, problem.row, problem.column))
        if name and name in fields:
            text = f"{fields[name].label}{' ' if message[:1].islower() else ': '}{message}"
        found.append({"field": name, "message": message, "text": text})
    return found


def _for_guests(message: str) -> str:
    """Without the remedies that only whoever keeps the case can apply."""
    sentences = re.split(r"(?<=[.?])\s+", message)
    return " ".join(sentence for sentence in sentences if not _OF_THE_SETUP.search(sentence))
