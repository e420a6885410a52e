"""What providers have confirmed about their offers before anyone calls."""

from collections.abc import Sequence

from ...market.bid import Offer
from ...market.provider import OfferKey, Provider
from ..state.settings import Level

Registration = tuple[OfferKey, ...] | None

_PARTS = ("family", "location", "day", "quality")
_PARTS_SHOWN: dict[Level, int] = {"exists": 0, "family": 1, "location": 2, "day": 3, "exact": 4}


def registrations(
    providers: Sequence[Provider], level: Level | None, offers: Sequence[Offer] | None
) -> list[Registration]:
    """Each provider's confirmed keys, cut to `level`.

    With no level, the directory's own registration columns are used as they stand. With one,
    a simulation also registers the true offers of the providers whose columns are blank.
    """
    if level is None:
        return [provider.registration for provider in providers]
    if level == "none":
        return [None] * len(providers)
    simulated: dict[str, list[OfferKey]] = {}
    for offer in offers or ():
        keys = (OfferKey(**commodity._asdict()) for commodity in offer.commodities)
        simulated.setdefault(offer.provider, []).extend(keys)
    shown = _PARTS[: _PARTS_SHOWN[level]]

    def registered(provider: Provider) -> Registration:
        keys = provider.registration
        if keys is None and offers is not None:
            keys = simulated.get(provider.id, ())
        if keys is None:
            return None
        cut = (OfferKey(**{part: getattr(key, part) for part in shown}) for key in keys)
        return tuple(dict.fromkeys(cut))

    return [registered(provider) for provider in providers]
