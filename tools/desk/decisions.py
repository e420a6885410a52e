"""What a person may do to a run. Each function checks one decision, and returns its events.

A decision that has been recorded already gives no events, so that repeating it is harmless.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count

from ...index.record import Record
from ...market.bid import Bid
from ...market.commodity import Commodity
from ...market.errors import InputError, suggest
from ...market.provider import Provider
from ...optim.plan.commitments import Commitments
from ...runtime.config import validated
from ..loaded_run import LoadedRun
from ..policies.value.policy import choice_for
from ..state.events import (
    Amended,
    CarriedOver,
    Committed,
    Engaged,
    Event,
    Listed,
    Updated,
    Withdrawn,
)
from ..state.inputs import catalogue_of
from ..state.messages import Answer, Request
from ..state.settings import Settings
from ..state.state import Progress
from ..steps import engage
from ..workspace import Workspace
from .answer_form import check_answer, joined, repeats
from .bookings import has_past
from .names import one_named
from .spoken import time_now
from .updates import requests_ahead, still_possible

COORDINATOR = "coordinator"
"""The author of a person's decisions, unless another is named."""
_CHOSEN = "You chose this provider."


def answered(
    run: LoadedRun, answers: Sequence[Answer], *, correct: bool, add: bool = False
) -> list[Engaged]:
    """Providers' replies. One may `correct` the provider's earlier reply, or `add` quotes to it."""
    progress, events = run.snapshot(), []
    for answer in answers:
        result, earlier = run.result(progress), progress.contacts.get(answer.provider)
        said = earlier.answer if earlier else None
        live = progress.live_bids(answer.provider)
        adds = bool(add and said and said.offers and answer.offers)
        if said and not correct and repeats(answer, said):
            continue
        if said == answer and not (correct and answer.offers and not live):
            continue
        request = check_answer(answer, result, correct=correct or (add and bool(answer.offers)))
        if said and said.offers and answer.outcome == "no_answer" and not correct:
            # Only a time to ring back gets this far. The quotes stand.
            reminded = said.model_copy(update={"ring_back": answer.ring_back})
            if reminded != said:
                events.append(Engaged(request=request, answer=reminded, adds=True))
                progress.apply(events[-1])
            continue
        if not adds and any(bid.conditions.booked or has_past(result, bid) for bid in live):
            raise InputError(
                f"A quote from {result.provider_name(answer.provider)} is booked or in use, so "
                "it cannot be replaced. Cancel it and add the new quote, or undo the booking."
            )
        event = engage(run.workspace, progress, request, answer)
        if said and adds:
            whole = joined([said, answer]).model_copy(update={"assumed": answer.assumed})
            if whole.ring_back and whole.ring_back.astimezone() <= time_now(result):
                whole = whole.model_copy(update={"ring_back": None})  # This was that call.
            event = event.model_copy(update={"answer": whole, "adds": True})
        progress.apply(event)
        events.append(event)
    return events


def listed(run: LoadedRun, provider: Provider, record: Record | None) -> list[Listed]:
    """A provider joins the directory, or its entry changes. Without a record, its card is read."""
    case, records = run.case, run.directory.records
    known = records[run.directory.row[provider.id]] if provider.id in case.provider_by_id else None
    earlier = case.provider_by_id.get(provider.id)
    if record is None and earlier and earlier.description == provider.description:
        record = known
    if record is None:
        alone, reader = case.replace(providers=[provider]), run.progress.settings.reader
        (record,) = catalogue_of(alone, run.connect(), None, reader, run.config, None).records
    return (
        [] if (provider, record) == (earlier, known) else [Listed(provider=provider, record=record)]
    )


def reached_at(run: LoadedRun, name: str, phone: str, email: str) -> list[Listed]:
    """A provider's phone or email. A name that fits nobody in the directory is a new provider."""
    providers = run.case.provider_by_id
    if id := one_named(name, {p.id: p.name for p in providers.values()}):
        provider = providers[id]
    else:
        stem = "-".join(re.findall(r"\w+", name.casefold()))[:40] or "provider"
        ids = chain([stem], (f"{stem}-{n}" for n in count(2)))
        entry = {"id": next(id for id in ids if id not in providers), "name": name.strip()}
        provider = validated(Provider, entry | {"description": ""}, None)
    details = {"phone": phone.strip() or provider.phone, "email": email.strip() or provider.email}
    return listed(run, provider.model_copy(update=details), None if id else Record(id=provider.id))


def called_next(run: LoadedRun, name: str) -> list[Amended]:
    """The person chooses whom to ring. One at a time, it takes the place of the open request."""
    progress, workspace = run.snapshot(), run.workspace
    provider = one_named(name, {p.id: p.name for p in run.case.providers}) or name
    if provider == next(iter(progress.requests), None):
        return []
    request = progress.requests.pop(provider, None)
    if progress.settings.wave == 1:
        progress.requests.clear()
    request = request or chosen_request(workspace, progress, provider, None)
    return [amendment(progress, progress.settings, (request, *progress.requests.values()))]


def with_next_call_afresh(progress: Progress, events: Sequence[Event]) -> Sequence[Event]:
    """After news that may change what is short, the policy chooses its one open request again."""
    answered = {event.answer.provider for event in events if isinstance(event, Engaged)}
    is_news = any(not isinstance(event, Engaged) or event.bids for event in events)
    if is_news and answered.isdisjoint(progress.requests):
        return [*events, *request_dropped(progress)]
    return events


def request_dropped(progress: Progress) -> list[Amended]:
    """Drops the policy's open request. A wave stays open, and so does a call that was chosen."""
    is_the_policys = any(request.reason != _CHOSEN for request in progress.requests.values())
    if progress.settings.wave == 1 and is_the_policys:
        return [amendment(progress, progress.settings, ())]
    return []


def last_decision(progress: Progress) -> int | None:
    """The number of the latest event that an undo may take back."""
    events: Sequence[Event] = progress.events
    numbers = reversed(range(len(events)))
    decisions = Engaged | Withdrawn | Committed | Listed | Updated
    return next((n for n in numbers if isinstance(events[n], decisions)), None)


def amended(progress: Progress, settings: Settings) -> list[Amended]:
    """The run goes on with these settings."""
    if settings is progress.settings or settings.as_json() == progress.settings.as_json():
        return []
    return [amendment(progress, settings, tuple(progress.requests.values()))]


def amendment(progress: Progress, settings: Settings, requests: tuple[Request, ...]) -> Amended:
    """Open requests beyond a lowered budget are dropped."""
    before, after = progress.settings.as_json(), settings.as_json()
    room = None if settings.budget is None else max(settings.budget - len(progress.contacts), 0)
    changed = tuple(key for key in after if after[key] != before[key])
    return Amended(settings=settings, changed=changed, requests=requests[:room])


def chosen_request(
    workspace: Workspace, progress: Progress, provider: str, need: Commodity | None
) -> Request:
    """A contact that the user picks. By default it asks for the need that the card fits best."""
    directory = workspace.directory
    if provider not in directory.row:
        raise InputError(f"There is no provider {provider!r}. {suggest(provider, directory.ids)}")
    row = directory.row[provider]
    if provider in progress.contacts or not workspace.contactable[row]:
        if provider in progress.contacts:
            raise InputError(
                f"{provider} has been contacted. If you ring it again, just record what it says."
            )
        raise InputError(f"{provider} is not to be contacted. Choose another provider.")
    if progress.contacts_left == 0:
        raise InputError("The budget is used up at this point. Raise it first.")
    reason, evidence = _CHOSEN, directory.evidence(row)
    # The policy knows best what to ask of this provider, and for how long.
    asks_policy = need is None and progress.rounds and progress.settings.policy == "value"
    if asks_policy and (choice := choice_for(workspace.view(progress, []), provider)):
        return Request(**vars(replace(choice, reason=reason)), evidence=evidence)
    if need is None:
        if not progress.needs:
            raise InputError("There is no need to ask for at this point. Choose a later step.")
        # If its card fits nothing that is short, it is asked for all that it has.
        fits = {brief.commodity: _fit(workspace, row, brief.commodity) for brief in progress.needs}
        need = max(fits, key=fits.__getitem__) if max(fits.values()) >= 0 else None
    elif need not in workspace.network.position:
        raise InputError(f"No firm in this pool trades {need}. Ask for something else.")
    return Request(provider=provider, need=need, reason=reason, evidence=evidence)


def _fit(workspace: Workspace, row: int, need: Commodity) -> float:
    rows, scores = workspace.directory.candidates(need)
    return float(scores[rows == row].max(initial=-1.0))


def carried_over(progress: Progress, workspace: Workspace, commitments: Commitments) -> CarriedOver:
    """Everything that `progress` has learned that still applies to the workspace's case."""
    traded, row = workspace.network.position, workspace.directory.row
    held, admitted = progress.held.values(), progress.admitted.values()

    def stands(bid: Bid) -> bool:
        return workspace.network.trades(bid) or bool(bid.conditions.booked)

    return CarriedOver(
        commitments=still_possible(commitments, workspace.case),
        contacts=tuple(progress.contacts.values()),
        requests=tuple(
            request
            for request in requests_ahead(progress.requests.values(), commitments)
            if request.provider in row and workspace.contactable[row[request.provider]]
            if request.need is None or request.need in traded
        ),
        held=tuple(filter(stands, held)),
        admitted=tuple(filter(stands, admitted)),
        lapsed=(
            *progress.lapsed.values(),
            *(bid for bid in (*admitted, *held) if not stands(bid)),
        ),
    )
