"""The flags that set a run's settings, shared by the commands that start runs."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from ..runtime.config import Config
    from ..tools.state.settings import Settings

Command = TypeVar("Command", bound=Callable[..., Any])

METHODS = ["auto", "exact", "admm", "admm-paper"]
settlement_option = click.option(
    "--settlement",
    type=click.Choice(["market", "cost", "share"]),
    help="Firms pay each other market prices, costs, or for equal savings.  [default: cost]",
)
gap_option = click.option(
    "--gap",
    type=float,
    metavar="SHARE",
    help="admm stops once its plan is certified this close to the optimum.  [default: 1e-4]",
)
without_option = click.option(
    "--without",
    multiple=True,
    metavar="FIRM",
    help="Go on without this firm, say one that has not joined. Repeat for more.",
)
live_option = click.option(
    "--live", is_flag=True, default=None, help="Ignore the offers table: people give the answers."
)
_LEVELS = ["none", "exists", "family", "location", "day", "exact"]


def _amount(flag: str, text: str) -> Callable[[Command], Command]:
    return click.option(flag, type=float, metavar="X", help=text)


_OPTIONS = (
    click.option("--budget", metavar="K|none", help="Most providers to contact.  [default: 40]"),
    click.option(
        "--method",
        type=click.Choice(METHODS),
        help="How firms coordinate. auto is exact, or admm if a firm is remote.  [default: auto]",
    ),
    settlement_option,
    gap_option,
    click.option(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="The longest search for the best choice of quotes, in each plan.  [default: 20]",
    ),
    click.option(
        "--policy",
        metavar="NAME",
        help="Whom to contact: value, paper, exhaustive, or your own.  [default: value]",
    ),
    click.option("--reader", metavar="NAME", help="Who reads the cards.  [default: offline]"),
    click.option(
        "--register",
        type=click.Choice(_LEVELS),
        help="How much of their offers providers confirm in advance.  [default: as listed]",
    ),
    click.option(
        "--on-mismatch",
        type=click.Choice(["discard", "redirect"]),
        help="Whether a provider asked for the wrong thing names its offer.  [default: discard]",
    ),
    click.option(
        "--long-shots/--no-long-shots",
        default=None,
        help="Whether `value` also rings providers whose cards give no reason to.  [default: no]",
    ),
    click.option("--wave", type=int, metavar="N", help="Contacts to make at once.  [default: 1]"),
    click.option("--seed", type=int, metavar="N", help="Breaks ties.  [default: 0]"),
    _amount("--min-gain", "What a change to a booked plan must save.  [default: 0.1% of its cost]"),
    _amount("--contact-cost", "Cost of a contact; `value` stops when the next would not pay."),
    _amount("--quote-cost", "Further cost of a contact that brings a quote."),
    _amount("--reading-cost", "Cost of reading a card."),
    _amount("--registration-cost", "Cost of registering a provider."),
    _amount("--decline-rate", "Share of simulated providers who decline."),
    _amount("--no-answer-rate", "Share of simulated providers who never answer."),
    _amount("--withdraw-rate", "Share of simulated providers who withdraw once admitted."),
)


def settings_options(command: Command) -> Command:
    """Adds the flags. The command takes them as `**flags`, for `chosen_settings`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def chosen_settings(config: "Config", flags: dict[str, Any]) -> "Settings":
    """The `[run]` table of the settings file, with the flags that were given on top."""
    from ..tools.state.settings import Settings

    given = {key: value for key, value in flags.items() if value is not None}
    return config.table(Settings, "run").changed(**given)
