"""The choices that shape one run."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from ...market.model import Frozen, Name, NonNegative, Positive
from ...market.options import CaseSettings, Method, Mismatch, SettlementRule
from ...runtime.config import validated

Level = Literal["none", "exists", "family", "location", "day", "exact"]
Share = Annotated[float, Field(ge=0, le=1)]


class Settings(Frozen):
    """The `[run]` table of `openpool.toml`. docs/settings.md explains each key in full.

    Attributes:
        budget: The most providers to contact, or None for no limit.
        method: How the firms coordinate.
        settlement: What firms pay each other.
        time_limit: The most seconds for choosing among quotes, in each market of each plan.
        gap: The share of the cost by which `admm` may end above its lower bound.
        policy: Who chooses the contacts.
        reader: Who reads the providers' cards.
        registration: How much of their offers providers confirm in advance. Write `register`.
        on_mismatch: Whether a provider that is asked for the wrong thing names its offers.
        wave: How many contacts are chosen at once.
        min_gain: What a change must save, once people have been told the plan.
        seed: Breaks ties, and draws the conduct of simulated providers.
        min_gap: `paper` stops when no gap over its scale is above this.
        long_shots: Whether `value` also rings providers whose cards give no reason to.
        contact_cost: What a contact costs. The other `_cost` keys price the rest of the search.
        decline_rate: The share of simulated providers who decline. Likewise the other rates.
    """

    budget: Annotated[int, Field(ge=0)] | None = 40
    method: Method = "auto"
    settlement: SettlementRule = "cost"
    time_limit: Positive = 20.0
    gap: Annotated[float, Field(ge=1e-9, le=0.5)] = 1e-4
    policy: Name = "value"
    reader: Name = "offline"
    # Users write `register`, but that name is taken on every pydantic model.
    registration: Level | None = Field(default=None, alias="register")
    on_mismatch: Mismatch = "discard"
    wave: Annotated[int, Field(ge=1)] = 1
    min_gain: NonNegative | None = None
    seed: int = 0
    min_gap: NonNegative = 1e-6
    long_shots: bool = False

    reading_cost: NonNegative = 0.0
    registration_cost: NonNegative = 0.0
    contact_cost: NonNegative = 0.0
    quote_cost: NonNegative = 0.0

    decline_rate: Share = 0.0
    no_answer_rate: Share = 0.0
    withdraw_rate: Share = 0.0

    @field_validator("budget", mode="before")
    @classmethod
    def _read_budget(cls, budget: object) -> object:
        if not isinstance(budget, str):
            return budget
        if budget.lower() == "none":
            return None
        if not budget.isdecimal():
            raise ValueError("give a whole number of contacts, 0 or more, or 'none'")
        return budget

    def as_json(self) -> dict[str, object]:
        return self.model_dump(mode="json", by_alias=True)

    def changed(self, **changes: object) -> "Settings":
        """A copy with some keys changed. A bad key or value is an InputError."""
        if "registration" in changes:
            changes["register"] = changes.pop("registration")
        return validated(Settings, self._given() | changes, None)

    def with_defaults(self, defaults: CaseSettings) -> "Settings":
        """A copy in which a case's defaults fill the keys that were not given."""
        filled = validated(Settings, defaults.model_dump(exclude_none=True) | self._given(), None)
        return validated(Settings, filled.as_json(), None)

    def _given(self) -> dict[str, object]:
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True)
