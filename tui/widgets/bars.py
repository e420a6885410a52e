"""The lines around the view: title, the six steps, the tabs and the keys."""

from rich.style import Style
from rich.text import Text
from textual.reactive import reactive
from textual.widget import Widget

from ...tools.state.events import STEPS, Step
from ..colours import ACCENT, BACKGROUND, FAINT, MUTED, PANEL, SURFACE, TEXT, WARM
from ..keys import Hints, tabs_of
from ..text import key_hint
from ..wording import STEP_MEANINGS

_RAISED = str.maketrans("1234567890-=", "¹²³⁴⁵⁶⁷⁸⁹⁰⁻⁼")
_FIRST_TO_GO = "savings", "solver", "settlement"


class Bar(Widget):
    """One line, with text at each end. The left end gives way."""

    ALLOW_SELECT = False
    auto_links = reactive(False)
    texts = reactive((Text(), Text()), always_update=True)

    def render(self) -> Text:
        return ends(*self.texts, self.size.width)


class KeyBar(Bar):
    """As many of the keys that matter now as there is room for. Help and quit always show."""

    hints: reactive[Hints] = reactive(())

    def render(self) -> Text:
        left, right = Text(), _pressable("?", "help") + Text("  ") + _pressable("q", "quit")
        for key, label in self.hints:
            longer = left + _pressable(key, label) + Text("  ")
            if longer.cell_len + right.cell_len < self.size.width:
                left = longer
        return ends(left, right, self.size.width)


class TabBar(Bar):
    """The views by name. `in_front` differs from `chosen` when Now stands for another view."""

    chosen = reactive("")
    in_front = reactive("")
    is_live = reactive(False)

    def render(self) -> Text:
        tabs = tabs_of(is_live=self.is_live)
        room = self.size.width
        has_labels = room >= sum(len(tab.label) + 4 for tab in tabs)
        has_digits = room >= sum(len(tab.short) + 4 for tab in tabs)
        is_crowded = room < sum(len(tab.short) + 2 for tab in tabs)
        line = Text(no_wrap=True, overflow="ellipsis")
        for tab in tabs:
            chosen = tab.view == self.chosen
            if is_crowded and tab.view in _FIRST_TO_GO and not chosen:
                continue
            colour = TEXT if tab.view == self.in_front else MUTED
            colour = f"bold underline {ACCENT}" if chosen else colour
            key = f" {tab.key} " if has_digits else tab.key.translate(_RAISED)
            name = Text(tab.label if has_labels else tab.short, colour)
            label = Text.assemble((key, ACCENT if chosen else MUTED), name, " ")
            label.stylize(Style(meta={"@click": f"screen.view('{tab.view}')"}))
            line += label
        return line


class StepBar(Widget):
    """The six steps by name. The current one is lit; amber means that it waits for a person."""

    ALLOW_SELECT = False
    lit: reactive[Step | None] = reactive(None)
    waiting = reactive(False)

    def render(self) -> Text:
        width, spare = divmod(self.size.width - (len(STEPS) - 1), len(STEPS))
        names, captions = [], []
        for place, step in enumerate(STEPS):
            room, lit = width + (place < spare), step == self.lit
            colours = f"{WARM if self.waiting else ACCENT} on {BACKGROUND} reverse"
            caption = "waiting for you" if lit and self.waiting else STEP_MEANINGS[step][0]
            name_style = f"bold {colours}" if lit else f"{TEXT} on {PANEL}"
            names.append(Text(step.capitalize().center(room), name_style))
            caption_style = colours if lit else f"{MUTED} on {SURFACE}"
            captions.append(Text(caption[:room].center(room), caption_style))
        lines = [Text.assemble(("›", FAINT)).join(names), Text(" ").join(captions)]
        return Text("\n", no_wrap=True).join(lines[: self.size.height])


def ends(left: Text, right: Text, width: int) -> Text:
    left = left.copy()
    left.truncate(max(width - right.cell_len - 1, 1), overflow="ellipsis", pad=True)
    return Text.assemble(left, " ", right, no_wrap=True)


def _pressable(key: str, label: str) -> Text:
    hint = key_hint(key, label)
    pressed = {"←": "left", "→": "right", "[ ]": "]", "↑↓": "down"}.get(key, key)
    hint.stylize(Style(meta={"@click": f"screen.press({pressed!r})"}))
    return hint
