"""Every command once: the bindings, the help, the palette and the key bar all come from here."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import ClassVar, Literal, NamedTuple

from textual.binding import Binding, BindingType
from textual.keys import format_key
from textual.widgets import Input

from .text import one_line, plain

_PATIENCE_SECONDS = 2
"""In case the widget is closed before it gets to the end of its queue."""

Hints = Sequence[tuple[str, str]]
"""Keys, each with a word for what it does."""


class KeyCommand(NamedTuple):
    """What one key does on the main screen.

    Attributes:
        key: Textual's name for the key.
        action: The name by which the main screen runs it.
        label: A word or two for the key bar.
        help: A line for the help and the palette.
        only: The kind of run that it is for, if not for both.
    """

    key: str
    action: str
    label: str
    help: str
    only: Literal["live", "simulated"] | None = None

    @property
    def shown_key(self) -> str:
        return format_key(self.key)


class Tab(NamedTuple):
    """A view's key, its id, its names in a narrow and a wide tab bar, and its line of help."""

    key: str
    view: str
    short: str
    label: str
    help: str


GROUPS = {
    "Walk through": (
        KeyCommand("space", "step", "step", "Take one step"),
        KeyCommand("r", "round", "round", "Run a round: to the next plan"),
        KeyCommand("p", "play", "play", "Play or pause"),
        KeyCommand("e", "end", "end", "Run to the end"),
        KeyCommand("left", "back", "back", "Go back a step"),
        KeyCommand("right", "forward", "forward", "Go forward again"),
        KeyCommand("g", "history", "go to", "Go to any step so far"),
    ),
    "What if": (
        KeyCommand("f", "fork", "what if", "Fork from this step"),
        KeyCommand("c", "compare", "compare", "Compare paths, or switch path"),
        KeyCommand("b", "budget", "budget", "Change the budget of contacts"),
        KeyCommand("n", "replan", "revise", "Revise the case, or drop a firm"),
        KeyCommand("m", "correct", "correct", "Correct a provider's record"),
        KeyCommand("o", "reveal", "reveal", "Reveal the hidden offers", "simulated"),
    ),
    "Live desk": (
        KeyCommand("a", "answer", "answer", "Record or correct an answer", "live"),
        KeyCommand("plus", "further", "further quote", "Add a further quote", "live"),
        KeyCommand("i", "unasked", "other provider", "Answer from any provider", "live"),
        KeyCommand("t", "call", "ring next", "Choose whom to ring next", "live"),
        KeyCommand("y", "copy", "draft", "Show and copy the draft request", "live"),
        KeyCommand("d", "new_day", "new day", "Move on to a new day", "live"),
        KeyCommand("u", "undo", "undo", "Undo your last action", "live"),
    ),
    "Agreements": (
        KeyCommand("k", "book", "book", "Book a quote or a loan", "live"),
        KeyCommand("l", "extend", "extend", "Extend an agreement", "live"),
        KeyCommand("z", "release", "release", "Release what is not needed", "live"),
        KeyCommand("w", "withdraw", "cancel", "A cancellation or a shortfall", "live"),
        KeyCommand("v", "confirm", "confirm", "Confirm what was done", "live"),
        KeyCommand("j", "adjust", "adjust", "Add a charge or a credit", "live"),
        KeyCommand("h", "loose_ends", "loose ends", "Settle a loose end", "live"),
    ),
    "General": (
        KeyCommand("x", "export", "export", "Export report and tables"),
        KeyCommand("ctrl+s", "save", "save", "Save the run for later"),
        KeyCommand("exclamation_mark", "warnings", "warnings", "Read the warnings"),
        KeyCommand("colon", "palette", "commands", "Find a command (or ctrl+p)"),
        KeyCommand("question_mark", "help", "help", "Show the help"),
        KeyCommand("q", "quit", "quit", "Quit"),
    ),
}
COMMANDS = {command.action: command for group in GROUPS.values() for command in group}

TABS = (
    Tab("1", "now", "Now", "Now", "What this step is about"),
    Tab("2", "gaps", "Gaps", "Gaps", "Gaps and prices by place and day"),
    Tab("3", "needs", "Needs", "Needs", "The queue of needs"),
    Tab("4", "candidates", "Cards", "Candidates", "Providers' cards against a need"),
    Tab("5", "contacts", "Contacts", "Contacts", "Who was asked, and the answers"),
    Tab("6", "quotes", "Quotes", "Quotes", "Bids, with their reduced costs"),
    Tab("7", "dispatch", "Dispatch", "Dispatch", "What to do on each day"),
    Tab("8", "savings", "Savings", "Savings", "Savings and budget over time"),
    Tab("9", "solver", "Solver", "Convergence", "How the firms converged"),
    Tab("0", "settlement", "Settle", "Settlement", "Who pays whom, and who gains"),
    Tab("-", "agreements", "Agreed", "Agreements", "What is booked (live desk)"),
    Tab("=", "statement", "Owed", "Statement", "Who owes what (live desk)"),
)
_OF_THE_LEDGER = "agreements", "statement"

TABLE_KEYS = (
    ("↑ ↓", "Move; also page up, down"),
    ("enter", "Act on the row"),
    ("s S", "Sort; reverse the order"),
    ("/", "Filter; esc clears it"),
    ("shift ↑↓", "Scroll the text below it"),
    ("shift ←→", "Scroll a wide table"),
    ("tab", "Next view"),
)


def tabs_of(*, is_live: bool) -> list[Tab]:
    return [tab for tab in TABS if is_live or tab.view not in _OF_THE_LEDGER]


def bindings() -> list[BindingType]:
    actions = [(command.key, f"command('{command.action}')") for command in COMMANDS.values()]
    actions += [(tab.key, f"view('{tab.view}')") for tab in TABS]
    actions += [("tab", "next_view(1)"), ("shift+tab", "next_view(-1)")]
    actions += [("ctrl+p", "command('palette')")]
    return in_order(*actions)


def in_order(*actions: tuple[str, str]) -> list[BindingType]:
    """With priority, a key has acted before the next is read, however fast they are typed."""
    return [Binding(key, action, priority=True) for key, action in actions]


class TextBox(Input):
    """A line to type in that keeps keys in order, even when a slow link delivers them in a burst.

    Textual queues a character with its widget but looks up a binding at once, so Enter could
    overtake the last digit of a quantity. Here every editing key is looked up at once, and the
    app waits for `caught_up` after each key.
    """

    BINDINGS: ClassVar[list[BindingType]] = [
        replace(binding, priority=True) for binding in Binding.make_bindings(Input.BINDINGS)
    ]

    def __init__(self, value: str, hint: str) -> None:
        super().__init__(plain(value).plain, placeholder=one_line(hint).plain, compact=True)

    async def caught_up(self) -> None:
        reached = asyncio.Event()
        if self.call_later(reached.set):
            with suppress(TimeoutError):
                await asyncio.wait_for(reached.wait(), _PATIENCE_SECONDS)
