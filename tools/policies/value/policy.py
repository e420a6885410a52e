"""Chooses provider and need together, by the chance of a quote times what it would save."""

from dataclasses import replace

import numpy as np

from ...state.messages import Answer, StopCause
from ..base import Choice, Policy, View
from .one_day.choice import choose_one_day
from .standing.choice import choose_whole_need

PAPER_DAYS = 3
"""The most days of any case in the paper."""


class ValuePolicy(Policy):
    """Contacts whoever is expected to save the most. docs/policies.md gives the method."""

    # A commodity can be dear with no gap, when firms cover it by backlog, overtime or transfer.
    stops_without_gap = False

    def choose(self, view: View) -> Choice | StopCause:
        return choose_whole_need(view) if has_standing_providers(view) else choose_one_day(view)


def choice_for(view: View, provider: str) -> Choice | None:
    """What to ask of a provider whom a person has picked, whatever the call costs.

    None if its card fits nothing that would save the pool money.
    """
    alone = np.arange(len(view.available)) == view.directory.row[provider]
    free = replace(view, available=alone, contact_cost=0.0, quote_cost=0.0, long_shots=True)
    choice = ValuePolicy().choose(free)
    return choice if isinstance(choice, Choice) else None


def has_standing_providers(view: View) -> bool:
    """Whether providers have capacity for many days, and not one offer for one day each.

    They have unless the case is like the paper's, and so is every answer so far.
    """
    region = view.region
    if view.has_stays or region.trade_at == "lender" or len(region.days) > PAPER_DAYS:
        return True
    if any(rules.follows for rules in region.vocabulary.families.values()):
        return True
    if any(cell.is_providers for cell in region.cells):
        return True
    return any(_spans_days(contact.answer) for contact in view.contacts)


def _spans_days(answer: Answer) -> bool:
    """Whether it quotes the same thing, at the same price, for more than one day."""
    quoted = [
        (offer.commodity._replace(day=None), offer.unit_price, offer.quantity)
        for offer in answer.offers
        for _ in offer.days
    ]
    return len(set(quoted)) < len(quoted)
