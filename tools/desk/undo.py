"""Taking back one's own last action."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Annotated

from ...market.errors import InputError
from ...market.fields import Field
from ..state.entries import Closing, Confirmation
from ..state.events import (
    DECISIONS,
    Committed,
    Engaged,
    Event,
    Listed,
    Updated,
    Withdrawn,
    person_of,
)
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision, GoBack
from .calls import amended, amendment


class Undo(Action):
    """Take back the author's last action. What others have done since stays.

    Attributes:
        of: The time of the action that is meant. If that one is gone, nothing more is undone.
    """

    verb = "undo"

    undo: Annotated[bool, Field("Undo", "Take back your own last action.", "switch")] = True
    of: datetime | None = None

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        result = workspace.result(workspace.snapshot())
        events = result.events
        if self.of and all(event.time != self.of for event in events):
            return
        numbers = result.last_action(self.author)
        if not result.live or not numbers:
            raise InputError(f"There is no action of {person_of(self.author)} to undo in this run.")
        if self.of and events[numbers[0]].time != self.of:
            raise InputError("You have done something else since. Undo that first.")
        own = [events[number] for number in numbers]
        later = [
            event
            for number, event in enumerate(events)
            if number > numbers[0] and number not in numbers
            if isinstance(event, DECISIONS) and event.is_by_a_person
        ]
        for event in later:
            if _rests_on(event, own, result):
                raise InputError(
                    f"That cannot be undone, since {person_of(event.author)} has gone on from it. "
                    "Record a correction, or a cancellation, instead."
                )
        yield GoBack(numbers[0], own, later)
        state = workspace.state
        if later:  # Whoever has been asked since stays asked.
            requests = {**state.requests, **result.open_requests}
            unanswered = [each for id, each in requests.items() if id not in state.contacts]
            yield amendment(state, result.settings, unanswered[: result.settings.wave])
        else:
            yield from amended(state, result.settings)


def _rests_on(later: Event, own: Sequence[Event], result: Result) -> bool:
    if _concerns_everything(later):
        return True
    if any(map(_concerns_everything, own)) and isinstance(later, Committed | Updated):
        return True
    return any(_subjects(later, result) & _subjects(event, result) for event in own)


def _concerns_everything(event: Event) -> bool:
    if isinstance(event, Committed):
        return any(isinstance(entry, Closing) for entry in event.entries)
    return isinstance(event, Updated) and event.inputs is not None


def _subjects(event: Event, result: Result) -> set[str]:
    """The providers, firms and loans that an event is about."""
    match event:
        case Engaged():
            return {event.answer.provider, *(bid.site.id for bid in event.bids if bid.site)}
        case Listed():
            return {event.provider.id}
        case Withdrawn():
            return {bid.provider for bid in event.bids}
        case Updated():
            return {each.id for each in (*event.firms, *event.cells)}
        case Committed():
            providers = {bid.id: bid.provider for bid in result.bids}
            accounts: set[str] = set()
            for entry in event.entries:
                if isinstance(entry, Confirmation):
                    accounts.update(entry.accounts)
                elif not isinstance(entry, Closing):
                    accounts.add(entry.account)
            return {providers.get(account, account) for account in accounts}
        case _:
            return set()
