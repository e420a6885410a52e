"""A run in the words of the screen: its steps, its needs, and the lines around the view."""

from collections.abc import Sequence
from datetime import date

from rich.text import Text

from ..market.bid import Bid
from ..market.commodity import Commodity
from ..market.region import days_name
from ..market.text import counted
from ..report.booking_advice import booking_advice
from ..report.briefing import plan_text
from ..report.cautions import cautions
from ..report.closing.agreements import bid_status
from ..report.loose_ends import loose_ends
from ..report.words.narrate import narrate
from ..report.words.wording import kind_name
from ..tools.state.events import Engaged, Event, Retrieved, Screened, Step, Withdrawn
from ..tools.state.messages import Request
from ..tools.state.result import Result
from .colours import ACCENT, BAD, GOOD, MUTED, WARM
from .keys import COMMANDS, Hints
from .playback import PlayMode
from .session import Snapshot
from .text import one_line, plain, rounded, with_names

STEP_MEANINGS: dict[Step, tuple[str, str]] = {
    "coordinate": ("share capacity", "The firms share what they have, which sets prices."),
    "reprice": ("recheck quotes", "Quotes on hold are weighed against the new prices."),
    "brief": ("list the needs", "What is bought at emergency prices, or lost, becomes a need."),
    "retrieve": ("pick a provider", "Providers' cards are searched for whom to ask."),
    "engage": ("ask for a quote", "That provider quotes, or cannot help."),
    "admit": ("take it or hold", "A quote that saves money after every fee joins the plan."),
}
"""A caption and a sentence for each step."""


def sentence(event: Event, result: Result) -> Text:
    """What happened in a step, with the names of its providers in bold."""
    match event:
        case Retrieved(requests=named) | Withdrawn(bids=named):
            providers = [each.provider for each in named]
        case Engaged(answer=one) | Screened(bid=one):
            providers = [one.provider]
        case _:
            providers = []
    return with_names(narrate(event, result), map(result.provider_name, providers))


def step_name(event: Event) -> str:
    return (event.step or "change").capitalize()


def kind_and_place(commodity: Commodity, result: Result) -> str:
    """'chilled storage, Joliet'."""
    return f"{kind_name(commodity, result)}, {result.case.region.place_name(commodity.location)}"


def brief_name(commodity: Commodity | None, result: Result, days: Sequence[date] = ()) -> str:
    """'Mon 11 chilled storage, Joliet': the days are first, where a narrow column keeps them."""
    if commodity is None:
        return "all that it offers"
    when = days_name(days) if len(days) > 1 else f"{commodity.day:%a %d}"
    return f"{when} {kind_and_place(commodity, result)}"


def asked_for(request: Request, result: Result) -> str:
    return brief_name(request.need, result, request.days)


def status_text(bid: Bid, result: Result) -> Text:
    status = bid_status(bid, result)
    return plain(status, {"admitted": GOOD, "booked": GOOD, "held": WARM}.get(status, MUTED))


def contacts_used(result: Result) -> str:
    budget = result.settings.budget
    return f"{result.contacts:,}{'' if budget is None else f' of {budget:,}'}"


def title(snapshot: Snapshot) -> tuple[Text, Text]:
    result = snapshot.result
    kind = plain("" if result.live else "Simulation  ", WARM)
    left = Text.assemble(("openpool  ", f"bold {ACCENT}"), kind, one_line(result.case.name, "bold"))
    right = Text.assemble((contacts_used(result), "bold"), (" contacts", MUTED))
    if result.saving is not None:
        saved = one_line(f"{rounded(result.saving)} {result.case.currency}", f"bold {GOOD}", 24)
        right = Text.assemble(("saved ", MUTED), saved, "   ", right)
    return left, right


def whereabouts(snapshot: Snapshot, activity: str) -> tuple[Text, Text]:
    """Which path this is and where it is kept; which step this is and what is going on."""
    settings = snapshot.result.settings
    desk = "live desk" if snapshot.result.live else "simulation"
    parts = [f"path {snapshot.letter}" if snapshot.paths > 1 else desk]
    parts += [f"saved in {snapshot.folder}"] if snapshot.folder else []
    parts += [] if snapshot.result.live else [f"{settings.policy} policy", settings.method]
    step = plain(f"step {snapshot.at:,}", MUTED)
    if snapshot.in_past:
        step = plain(f"looking back: step {snapshot.at:,} of {snapshot.steps:,}", WARM)
    return one_line(" · ".join(parts), MUTED), Text("  ").join([plain(activity, ACCENT), step])


def narration(snapshot: Snapshot) -> Text:
    result = snapshot.result
    if snapshot.waiting or (result.today and result.status == "done" and not snapshot.in_past):
        return _how_the_plan_stands(result)
    if snapshot.event is None:
        opening = (
            "A disruption has left these firms short of capacity. Press {0}space[/] to take the "
            "first step, or {0}p[/] to watch the whole response."
        )
        return Text.from_markup(opening.format(f"[bold {ACCENT}]"))
    said = sentence(snapshot.event, result)
    if result.status == "done" and result.saving is not None and result.contacts:
        said += plain(
            f" {counted(result.contacts, 'contact')} brought {counted(result.quotes, 'quote')}, "
            f"which saved {rounded(result.saving)} {result.case.currency}."
        )
    return said


def warnings(snapshot: Snapshot, failure: str | None) -> list[Text]:
    found = [*cautions(snapshot.result), *snapshot.result.warnings]
    return [*([plain(failure, BAD)] if failure else []), *(plain(text, WARM) for text in found)]


def hints(snapshot: Snapshot, mode: PlayMode | None, of_view: Hints, *, browsing: bool) -> Hints:
    """The keys that matter most now come first, since a narrow screen has room for few."""
    if mode == "play" or (mode == "end" and not snapshot.result.live):
        return [("p", "pause")]
    what_if = ["compare", "fork"] if snapshot.paths > 1 else ["fork"]
    if snapshot.waiting:
        first, rest = (
            ["answer"],
            ["withdraw", "new_day", "replan", "call", "copy", "back", *what_if],
        )
    elif snapshot.in_past:
        first, rest = ["back", "forward", "fork"], ["history", "end"]
    elif snapshot.result.status == "done":
        spent = ["budget"] * (snapshot.result.stop_cause == "budget_exhausted")
        first, rest = [*what_if, "back", "export", *spent], ["history"]
        if snapshot.result.live:
            first, rest = ["book", "withdraw", "new_day", *spent], ["replan", "export", *what_if]
    else:
        first, rest = ["step", "round", "play", "end", *["back"] * bool(snapshot.at), *what_if], []
    if not snapshot.in_past and any(end.actions for end in loose_ends(snapshot.result)):
        first = ["loose_ends", *first]
    actions = (*first, *rest, "palette")
    named = [(COMMANDS[action].shown_key, COMMANDS[action].label) for action in actions]
    ahead = 1 if browsing else len(first)
    by_key = dict([*named[:ahead], *of_view, *named[ahead:]]) | dict(of_view)
    return list(by_key.items())


def _how_the_plan_stands(result: Result) -> Text:
    """The desk may scroll, and whom to ring and what to book must stay in sight."""
    said, requests = plain(plan_text(result)), result.requests
    if len(requests) == 1:
        name = result.provider_name(requests[0].provider)
        said += with_names(f" Next, ring {name}.", [name])
    advice = [each for each in booking_advice(result) if each.advice in ("book", "decide")]
    if names := dict.fromkeys(each.who for each in advice if not each.is_loan):
        said += plain(f" Press k to book {', '.join(names)}.", GOOD)
    return said
