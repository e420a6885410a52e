"""A simulation that answers contacts from the hidden offers."""

from collections.abc import Iterable, Sequence

from ...market.bid import Bid, Offer
from ..state.messages import Answer, Request
from ..state.settings import Settings
from .draws import draw


class SimulatedDesk:
    """Answers from hidden offers.

    Whether a provider declines, stays silent or withdraws is drawn from the seed and its id, so
    every policy meets the same conduct.

    Args:
        offers: What the providers would quote.
        settings: The rates of such conduct, the seed and `on_mismatch`.
    """

    def __init__(self, offers: Iterable[Offer], settings: Settings) -> None:
        self._settings = settings
        self._offers: dict[str, list[Offer]] = {}
        for offer in offers:
            self._offers.setdefault(offer.provider, []).append(offer)

    def answer(self, requests: Sequence[Request]) -> Answer:
        """Names the offers that could meet the first request, or with `redirect` all of them."""
        request = requests[0]
        provider = request.provider
        if self._happens("no answer", provider, self._settings.no_answer_rate):
            return Answer(provider=provider, outcome="no_answer")
        if self._happens("decline", provider, self._settings.decline_rate):
            return Answer(provider=provider, outcome="declined")
        offers = tuple(self._offers.get(provider, ()))
        matching = tuple(filter(request.is_met_by, offers))
        named = offers if self._settings.on_mismatch == "redirect" else matching
        if not named:
            return Answer(provider=provider, outcome="not_eligible")
        outcome = "quote" if matching else "other_quote"
        return Answer(provider=provider, outcome=outcome, offers=named)

    def withdrawals(self, admitted: Iterable[Bid]) -> tuple[Bid, ...]:
        rate = self._settings.withdraw_rate
        return tuple(bid for bid in admitted if self._happens("withdraw", bid.provider, rate))

    def _happens(self, what: str, provider: str, rate: float) -> bool:
        return rate > 0 and draw(self._settings.seed, what, provider) < rate
