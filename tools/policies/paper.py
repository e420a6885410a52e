"""The paper's policy: interleave the largest scaled gaps, and call the best-evidenced card."""

from ...market.text import number
from ..state.messages import Need, StopCause
from .base import Choice, Policy, View


class PaperPolicy(Policy):
    """Takes the needs in turn, and contacts the best-matching card for each.

    The studies vary it by overriding `priority` or `provider_for`.
    """

    def choose(self, view: View) -> Choice | StopCause:
        def rank(need: Need) -> tuple[float, float]:
            # Rounded, so that needs tied but for round-off follow the seeded order.
            priority = float(f"{self.priority(view, need):.11e}")
            return -priority, view.need_order[view.position[need.commodity]]

        for need in sorted(view.needs, key=rank):
            if found := self.provider_for(view, need):
                row, score = found
                reason = (
                    f"This shortage of {number(need.gap)} is next in turn. Of the cards that "
                    f"are left, this one fits it best (score {score:.2f})."
                )
                return Choice(view.directory.ids[row], need.commodity, reason, score)
        return "no_matched_candidate"

    def priority(self, view: View, need: Need) -> float:
        """The need with the highest goes first. Each call for a need lowers it."""
        return need.urgency / (1 + int(view.asked[view.position[need.commodity]]))

    def provider_for(self, view: View, need: Need) -> tuple[int, float] | None:
        """The directory row and contact score of the provider to call, if one is left."""
        rows, scores = view.directory.candidates(need.commodity)
        left = view.available[rows]
        if not left.any():
            return None
        best = left.argmax()
        return int(rows[best]), float(scores[best])
