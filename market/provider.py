"""The public directory of outside providers."""

from datetime import date

from .commodity import Family, Quality
from .model import Frozen, Name


class Card(Frozen):
    """What a reader is given of a provider. Evidence offsets point into `text`."""

    id: Name
    text: str


class OfferKey(Frozen):
    """As much of an offer's commodity as its provider has confirmed."""

    family: Family | None = None
    location: str | None = None
    day: date | None = None
    quality: Quality | None = None


class Provider(Frozen):
    id: Name
    name: str
    description: str
    family: str | None = None
    region: str | None = None
    summary: str | None = None
    phone: str | None = None
    email: str | None = None
    do_not_contact: bool = False
    registration: tuple[OfferKey, ...] | None = None
    """None: not registered. Empty: confirmed to have no offer. Else one key per offer."""

    @property
    def card(self) -> Card:
        return Card(id=self.id, text=self.description)
