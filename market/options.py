"""The choices that both a case and a run's settings can make."""

from typing import Literal

from pydantic import NonNegativeInt

from .model import Frozen, NonNegative

Method = Literal["auto", "exact", "admm", "admm-paper"]
SettlementRule = Literal["market", "cost", "share"]
Mismatch = Literal["discard", "redirect"]


class CaseSettings(Frozen):
    """A case's defaults for five keys of `[run]`. None leaves a key at its usual default."""

    method: Method | None = None
    settlement: SettlementRule | None = None
    contact_cost: NonNegative | None = None
    budget: NonNegativeInt | Literal["none"] | None = None
    on_mismatch: Mismatch | None = None


Role = Literal["coordinator", "firm", "provider"]
"""Who may hold a link to a served run."""
