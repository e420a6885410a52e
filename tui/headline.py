"""What the lines around the view say about a scene."""

from rich.text import Text

from ..market.text import counted
from ..report.cautions import cautions
from ..tools.events import Engaged, Screened, Step, Withdrawn
from .colours import ACCENT, BAD, GOOD, MUTED, WARM
from .keys import COMMANDS
from .session import Scene
from .text import key_hint, one_line, plain, rounded
from .views.base import Hints
from .views.savings import contacts_used
from .walker import Gait
from .wording import sentence


def title(scene: Scene) -> tuple[Text, Text]:
    result = scene.result
    left = Text.assemble(("openpool  ", f"bold {ACCENT}"), one_line(result.case.name, "bold"))
    right = Text.assemble((contacts_used(result), "bold"), (" contacts", MUTED))
    if result.saving is not None:
        saved = one_line(f"{rounded(result.saving)} {result.case.currency}", f"bold {GOOD}", 24)
        right = Text.assemble(("saved ", MUTED), saved, "   ", right)
    return left, right


def whereabouts(scene: Scene, activity: str) -> tuple[Text, Text]:
    """Which path this is and where it is kept; which step this is and what is going on."""
    settings = scene.result.settings
    desk = "live desk" if scene.result.live else "simulation"
    parts = [f"path {scene.letter}" if scene.paths > 1 else desk]
    parts += [f"saved in {scene.folder}"] if scene.folder else []
    parts += [] if scene.result.live else [f"{settings.policy} policy", settings.method]
    step = plain(f"step {scene.at:,}", MUTED)
    if scene.in_past:
        step = plain(f"looking back: step {scene.at:,} of {scene.steps:,}", WARM)
    return one_line(" · ".join(parts), MUTED), Text("  ").join([plain(activity, ACCENT), step])


def lit_step(scene: Scene) -> Step | None:
    return "engage" if scene.waiting else scene.event.step if scene.event else None


def narration(scene: Scene) -> Text:
    result = scene.result
    if scene.waiting:
        return _since_the_last_answer(scene)
    if scene.event is None:
        return Text.assemble(
            "A disruption has left these firms short of capacity. Press ",
            ("space", f"bold {ACCENT}"),
            " to take the first step, or ",
            ("p", f"bold {ACCENT}"),
            " to watch the whole response.",
        )
    said = sentence(scene.event, result)
    if result.status == "done" and result.saving is not None and result.contacts:
        said += plain(
            f" {counted(result.contacts, 'contact')} brought {counted(result.quotes, 'quote')}, "
            f"which saved {rounded(result.saving)} {result.case.currency}."
        )
    return said


def warnings(scene: Scene, failure: str | None) -> list[Text]:
    found = [*cautions(scene.result), *scene.result.warnings]
    return [*([plain(failure, BAD)] if failure else []), *(plain(text, WARM) for text in found)]


def notice(warned: list[Text]) -> tuple[Text, Text]:
    first = one_line(f"⚠ {warned[0].plain}", str(warned[0].style))
    return first, key_hint("!", "read" if len(warned) == 1 else f"read all {len(warned):,}")


def hints(scene: Scene, gait: Gait | None, of_view: Hints, *, browsing: bool) -> Hints:
    """The keys that matter most now come first, since a narrow screen has room for few."""
    if gait == "play" or (gait == "end" and not scene.result.live):
        return [("p", "pause")]
    what_if = ["compare", "fork"] if scene.paths > 1 else ["fork"]
    if scene.waiting:
        first, rest = ["answer"], ["replan", "back", *what_if]
    elif scene.in_past:
        first, rest = ["back", "forward", "fork"], ["history", "end"]
    elif scene.result.status == "done":
        spent = ["budget"] * (scene.result.stop_cause == "budget_exhausted")
        first, rest = [*what_if, "back", "export", *spent], ["history"]
    else:
        first, rest = ["step", "round", "play", "end", *["back"] * bool(scene.at), *what_if], []
    actions = (*first, *rest, "app.command_palette")
    named = [(COMMANDS[action].shown_key, COMMANDS[action].label) for action in actions]
    ahead = 1 if browsing else len(first)
    by_key = dict([*named[:ahead], *of_view, *named[ahead:]]) | dict(of_view)
    return list(by_key.items())


def _since_the_last_answer(scene: Scene) -> Text:
    """The call sheet says what comes next, so this says what came of the last answer."""
    result, events = scene.result, scene.result.progress.events
    given = [n for n, event in enumerate(events) if isinstance(event, Engaged | Withdrawn)]
    if not given:
        plans = [event for event in events if event.step == "coordinate"]
        return sentence(plans[-1], result) + plain(" Now it is your turn to ask for quotes.")
    verdicts = [event for event in events[given[-1] :] if isinstance(event, Screened)]
    return Text(" ").join(sentence(event, result) for event in (events[given[-1]], *verdicts[:1]))
