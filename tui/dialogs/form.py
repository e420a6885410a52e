"""A form whose job runs in the background. If the job refuses, nothing typed is lost."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, cast

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Static

from ...market.errors import InputError
from ...report.words.text_table import shortened
from ..background import Background
from ..colours import ACCENT, BACKGROUND, BAD, MUTED, PANEL, TEXT
from ..keys import TextBox, in_order
from ..text import cause_of, key_hints, one_line, plain
from .dialog import Dialog

FieldValues = dict[str, str]
FormJob = Callable[[FieldValues], object]

_LINES_OF_FRAME = 5
_PROBLEMS_SHOWN = 3


class OptionRow(Widget, can_focus=True):
    """One of a few options, side by side. Unlike a `RadioSet`, it wraps on a narrow screen."""

    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("left", "move(-1)"),
        ("right,space", "move(1)"),
    )

    class Changed(Message):
        """Another option is chosen."""

    def __init__(self, options: Mapping[str, str], value: str) -> None:
        super().__init__()
        self.auto_links = False
        self._labels = dict(options) if value in options else {**options, value: value}
        self.value = value

    def render(self) -> Text:
        line = Text()
        lit = f"{ACCENT} on {BACKGROUND} reverse" if self.has_focus else f"{TEXT} on {PANEL}"
        for place, (value, label) in enumerate(self._labels.items()):
            # No-break spaces keep an option whole when the row wraps.
            shown = f" {shortened(label, 30)} ".replace(" ", "\u00a0")
            option = plain(shown, f"bold {lit}" if value == self.value else MUTED)
            line += Text.assemble(option.on(click=f"pick({place})"), " ")
        return line

    def action_move(self, direction: int) -> None:
        self.action_pick(list(self._labels).index(self.value) + direction)

    def action_pick(self, place: int) -> None:
        self.value = list(self._labels)[place % len(self._labels)]
        self.refresh()
        self.post_message(self.Changed())


class Field(Horizontal):
    """A label with a line to type in, or with a choice.

    Args:
        key: Its name among the form's values.
        label: Its name on screen.
        value: What it starts with.
        hint: What an empty line shows.
        help: What is said below the fields while this one has the cursor.
        options: The values to choose from, or their labels by value.
        required: Whether Enter stops here while it is blank.
    """

    def __init__(
        self,
        key: str,
        label: str,
        value: str = "",
        hint: str = "",
        *,
        help: str = "",
        options: Mapping[str, str] | Sequence[str] = (),
        required: bool = False,
    ) -> None:
        super().__init__()
        self.key = key
        self.label = label
        self.help = help
        self.required = required
        labels = options if isinstance(options, Mapping) else {name: name for name in options}
        self.control = OptionRow(labels, value) if options else TextBox(value, hint)

    def compose(self) -> ComposeResult:
        yield Static(plain(self.label), classes="label")
        yield self.control


class Form(Dialog[bool]):
    """A dialog that closes with True once its job is done.

    Args:
        title: Its title.
        intro: What stands above the fields.
        fields: The fields, from the top.
        verb: What Enter does, in a word.
        job: Takes the values of the fields that show, in the background thread. An InputError
            from it is shown beside the field whose key is the problem's column.
    """

    BINDINGS: ClassVar[list[BindingType]] = in_order(
        ("enter", "submit"),
        ("down,tab", "move(1)"),
        ("up,shift+tab", "move(-1)"),
    )
    AUTO_FOCUS = "OptionRow, TextBox"

    def __init__(
        self, title: str, intro: str | Text, fields: Sequence[Field], verb: str, job: FormJob
    ) -> None:
        super().__init__(title)
        self.fields = {field.key: field for field in fields}
        self._intro = plain(intro) if isinstance(intro, str) else intro
        self._verb = verb
        self._job = job
        self._is_refused = False
        self._working = False
        self._said = Text()
        self._outcome = Static(id="outcome")

    @property
    def _background(self) -> Background:
        return cast(Any, self.app).background

    def body(self) -> ComposeResult:
        with VerticalScroll(can_focus=False):
            yield Static(self._intro, id="intro")
            yield from self.fields.values()
        yield self._outcome

    def on_mount(self) -> None:
        hints = [("enter", self._verb)]
        if len(self.fields) > 1:
            hints.append(("↑↓", "field"))
        if self.query(OptionRow):
            hints.append(("←→", "choose"))
        self.query_one("#dialog-keys", Static).update(key_hints(*hints, ("esc", "cancel")))
        self._say(Text())
        self.set_interval(0.2, self._say_working)

    def on_descendant_focus(self) -> None:
        """A refusal stays in sight while it is being put right."""
        if not (self._working or self._is_refused):
            focused = (field for field in self.fields.values() if field.control is self.focused)
            self._say(plain(next((field.help for field in focused), ""), MUTED))

    def on_resize(self) -> None:
        """On a short screen the fields scroll, so that a refusal is never out of sight."""
        width = self.query_one("#frame").content_size.width or self.app.size.width
        said = len(self._said.wrap(self.app.console, width)) if self._said else 0
        around = _LINES_OF_FRAME + said
        self.query_one(VerticalScroll).styles.max_height = max(self.app.size.height - around, 1)

    def shown_fields(self) -> list[Field]:
        return [field for field in self.fields.values() if field.display]

    def action_move(self, direction: int) -> None:
        controls: list[Widget | None] = [field.control for field in self.shown_fields()]
        if controls:
            place = controls.index(self.focused) if self.focused in controls else -direction
            self.set_focus(controls[(place + direction) % len(controls)])

    def action_submit(self) -> None:
        """On the way, Enter stops at each field that must be filled in."""
        shown = self.shown_fields()
        blank = next((f for f in shown if f.required and not f.control.value.strip()), None)
        if blank and blank.control is not self.focused:
            self.set_focus(blank.control)
        elif not self._working:
            self._working = True
            self.run_worker(self._submit({f.key: f.control.value.strip() for f in shown}))

    async def _submit(self, values: FieldValues) -> None:
        try:
            await self._background.call(self._job, values)
        except Exception as error:
            self._working = False
            self._refuse(error)
        else:
            self.dismiss(True)

    def _refuse(self, error: Exception) -> None:
        self._is_refused = True
        lines = []
        faulty: list[Field] = []
        for problem in error.problems if isinstance(error, InputError) else ():
            if problem.file is None and (field := self.fields.get(problem.column or "")):
                faulty.append(field)
                lines.append(f"{field.label}: {problem.message}")
            else:
                lines.append(str(problem))
        for field in self.fields.values():
            field.set_class(field in faulty, "-faulty")
        if faulty:
            self.set_focus(faulty[0].control)
        if len(lines) > _PROBLEMS_SHOWN + 1:
            lines[_PROBLEMS_SHOWN:] = [f"… and {len(lines) - _PROBLEMS_SHOWN:,} more problems."]
        self._say(Text("\n").join(one_line(line, BAD) for line in lines or [cause_of(error)]))

    def _say_working(self) -> None:
        if self._working:
            self._say(plain(f"{self._background.activity('Working')}…", MUTED))

    def _say(self, text: Text) -> None:
        self._said = text
        self._outcome.display = bool(text)
        self._outcome.update(text)
        self.on_resize()
