"""What happened in a run. The list of events is the run: all else is derived from it."""

from datetime import UTC, datetime
from functools import partial
from typing import Annotated, ClassVar, Literal, get_args

from pydantic import Field

from ...index.record import Record
from ...market.bid import Bid
from ...market.case import Case
from ...market.commodity import Commodity
from ...market.firms import Firm
from ...market.model import Frozen
from ...market.provider import Provider
from ...market.recourse import Recourse
from ...market.region import Cell
from ...optim.plan.results import Coordination
from .entries import Entry
from .inputs import Inputs
from .messages import Answer, Contact, Need, Request, StopCause
from .settings import Settings

Step = Literal["coordinate", "reprice", "brief", "retrieve", "engage", "admit"]
STEPS: tuple[Step, ...] = get_args(Step)

Verb = Literal[
    "book", "extend", "cancel", "release", "fall_short", "confirm", "adjust", "new_day", "even_out"
]


LOOP = "openpool"
"""The author of the steps."""
COORDINATOR = "coordinator"
"""The author of a person's actions, unless another is named."""
UNKNOWN = "unknown"
"""The author of an event that was saved without one."""
_NOT_COMPARED = {"time": None, "key": None}


def person_of(author: str) -> str:
    """Who it is, whether or not they acted through their link."""
    return author.partition(", by link")[0]


class BaseEvent(Frozen):
    """What every event has.

    Attributes:
        step: The step that it belongs to, or None for a change from outside the loop.
        time: When it was recorded.
        author: "openpool" for a step, or else the person who made the change.
        key: That of the action which it came from, if that had one.
    """

    step: ClassVar[Step | None] = None
    time: datetime = Field(default_factory=partial(datetime.now, UTC), exclude=True)
    author: str = LOOP
    key: str | None = Field(default=None, exclude=True)

    @property
    def is_by_a_person(self) -> bool:
        return self.author != LOOP

    def __eq__(self, other: object) -> bool:
        """The same thing at another time is an equal event, so that two runs can be compared."""
        if type(other) is not type(self):
            return False
        return vars(self) | _NOT_COMPARED == vars(other) | _NOT_COMPARED

    def __hash__(self) -> int:
        return hash((type(self), self.author))


class Revision(Frozen):
    """What an updated case trades, and its cost with no quotes and no commitments."""

    commodities: tuple[Commodity, ...]
    recourse: tuple[Recourse, ...]
    fixed_cost: float | None


class Coordinated(BaseEvent):
    """A new plan. Where quotes have terms it weighs the held ones too, and may swap some."""

    step: ClassVar[Step | None] = "coordinate"
    kind: Literal["coordinated"] = "coordinated"
    plan: Coordination
    taken: tuple[str, ...] = ()
    """The held bids that the plan uses, which are admitted from here on."""
    displaced: tuple[str, ...] = ()
    """The admitted bids with terms that it no longer uses, which are held from here on."""
    revision: Revision | None = None
    """Given with the first plan after the case was `Updated`."""
    ignores_terms: bool = False
    """Whether its cost leaves out the quotes' minimums and fees. Only a migration sets it."""


class Repriced(BaseEvent):
    """The reduced cost of each held bid, and the ids of those that would now save money."""

    step: ClassVar[Step | None] = "reprice"
    kind: Literal["repriced"] = "repriced"
    reduced_costs: dict[str, float]
    qualifying: tuple[str, ...]


class Withdrawn(BaseEvent):
    """Providers took these bids back, or their time ran out."""

    step: ClassVar[Step | None] = "reprice"
    kind: Literal["withdrawn"] = "withdrawn"
    bids: tuple[Bid, ...]
    has_expired: bool = False


class Briefed(BaseEvent):
    """What is short in the latest plan, and why the search stops, if it does."""

    step: ClassVar[Step | None] = "brief"
    kind: Literal["briefed"] = "briefed"
    needs: tuple[Need, ...]
    """The most urgent first."""
    stop: StopCause | None = None


class Retrieved(BaseEvent):
    """The next contacts to make, or why there are none."""

    step: ClassVar[Step | None] = "retrieve"
    kind: Literal["retrieved"] = "retrieved"
    requests: tuple[Request, ...] = ()
    stop: StopCause | None = None


class Engaged(BaseEvent):
    """A provider's answer to a request, and the quotes in it."""

    step: ClassVar[Step | None] = "engage"
    kind: Literal["engaged"] = "engaged"
    request: Request
    answer: Answer
    bids: tuple[Bid, ...] = ()
    adds: bool = False
    """Whether the provider's earlier quotes stand. `answer` then holds those too."""


class Screened(BaseEvent):
    """The verdict on one held bid: admitted, or kept for later.

    Attributes:
        bid: The bid.
        price: What a unit is worth to the pool, on the bid's best day.
        admitted: The verdict.
        is_trial: Whether the verdict comes from planning with the bid, and not from the price.
        saving: After a trial, how much cheaper that plan is, with every fee paid.
        saving_without_terms: For a person's quote that is left, what it would save if it had no
            fixed fee, minimum or lot.
        highest_price: For such a quote, a price at which it would be taken, if there is one.
        highest_minimum: Likewise a minimum, at its present price.
        forgone: What it would save, if that is too little to change what people were told.
    """

    step: ClassVar[Step | None] = "admit"
    kind: Literal["screened"] = "screened"
    bid: Bid
    price: float
    admitted: bool
    is_trial: bool = False
    saving: float | None = None
    saving_without_terms: float | None = None
    highest_price: float | None = None
    highest_minimum: float | None = None
    forgone: float = 0.0


class Amended(BaseEvent):
    """The run goes on with other settings, and with `requests` as its open requests."""

    kind: Literal["amended"] = "amended"
    settings: Settings
    changed: tuple[str, ...]
    requests: tuple[Request, ...] = ()


class CarriedOver(BaseEvent):
    """The contacts, quotes and entries with which a run begins, if it begins with any."""

    kind: Literal["carried_over"] = "carried_over"
    contacts: tuple[Contact, ...]
    requests: tuple[Request, ...] = ()
    held: tuple[Bid, ...] = ()
    admitted: tuple[Bid, ...] = ()
    lapsed: tuple[Bid, ...] = ()
    """Withdrawn earlier, or for a commodity that the updated case no longer trades."""
    entries: tuple[Entry, ...] = ()


class Committed(BaseEvent):
    """A person adds to the ledger.

    Attributes:
        action: What they did.
        entries: The new entries.
        keeps_plan: Whether the plan held to them already, and so need not be made again.
        requests: The open requests from here on, if they change.
    """

    kind: Literal["committed"] = "committed"
    action: Verb
    entries: tuple[Entry, ...]
    keeps_plan: bool = False
    requests: tuple[Request, ...] | None = None


class Listed(BaseEvent):
    """A provider joins the directory, or its entry is replaced."""

    kind: Literal["listed"] = "listed"
    provider: Provider
    record: Record


class Updated(BaseEvent):
    """The case changes within the run. It takes effect with the next plan.

    Attributes:
        what: The change, in a few words.
        cells: Places that are added.
        firms: Each takes the place of the firm with its id.
        inputs: After a revision, the whole case from here on, with the `records` of its cards.
        filed: The case as its files had it, if the run's own differs.
        left: After a revision, the firms that have dropped out.
    """

    kind: Literal["updated"] = "updated"
    what: str
    cells: tuple[Cell, ...] = ()
    firms: tuple[Firm, ...] = ()
    inputs: Inputs | None = None
    records: tuple[Record, ...] = ()
    filed: Case | None = None
    left: tuple[str, ...] = ()


DECISIONS = Engaged | Withdrawn | Committed | Listed | Updated
"""What a person can take back."""


Event = Annotated[
    Coordinated
    | Repriced
    | Withdrawn
    | Briefed
    | Retrieved
    | Engaged
    | Screened
    | Amended
    | CarriedOver
    | Committed
    | Listed
    | Updated,
    Field(discriminator="kind"),
]
