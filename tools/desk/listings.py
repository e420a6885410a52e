"""Changes to the directory: a new provider, its registration, or how its card was read."""

import re
from collections.abc import Iterator
from itertools import chain, count
from typing import Annotated

from ...files.tables.corrections import CORRECTABLE, corrected
from ...files.values.typed import parse_location
from ...index.corrections import with_corrections
from ...index.record import Record
from ...market.errors import InputError, Problem
from ...market.fields import Field
from ...market.provider import OfferKey, Provider
from ...market.region import days_name
from ...runtime.config import validated
from ..state.events import Listed
from ..state.inputs import catalogue_of
from ..state.result import Result
from ..workspace import Workspace
from .action import Action, Decision
from .names import is_whole_name, one_named
from .spoken import Days

_LONGEST_ID = 40


class AddProvider(Action):
    """Add a provider to the run's directory, or replace the one with that id.

    Attributes:
        provider: Its entry.
        record: What its card says. By default, the run's reader reads the card.
    """

    verb = "add_provider"

    provider: Provider
    record: Record | None = None

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        provider = self.provider
        directory = workspace.directory
        earlier = workspace.case.provider_by_id.get(provider.id)
        known = directory.records[directory.row[provider.id]] if earlier else None
        record = self.record
        if record is None and earlier and earlier.description == provider.description:
            record = known
        if record is None:
            alone = workspace.case.replace(providers=[provider])
            reader = workspace.state.settings.reader
            catalogue = catalogue_of(alone, workspace.network, None, reader, workspace.config, None)
            (record,) = catalogue.records
        if (provider, record) != (earlier, known):
            yield Listed(provider=provider, record=record)


class _Listing(Action):
    """A change to one listed provider's entry."""

    who = ("coordinator", "provider")

    provider: str

    @property
    def parties(self) -> tuple[str, ...]:
        return (self.provider,)

    def changed(self, listed: Provider, result: Result) -> Provider:
        """The entry with this change."""
        raise NotImplementedError

    def decide(self, workspace: Workspace) -> Iterator[Decision]:
        result = workspace.result()
        if self.provider not in result.case.provider_by_id:
            raise InputError(f"{self.provider!r} is not in the directory. Give a provider's id.")
        provider = self.changed(result.case.provider_by_id[self.provider], result)
        read = result.record_by_id[provider.id]
        (record,) = with_corrections([read], [provider], result.case.region)
        yield from AddProvider(provider=provider, record=record).decide(workspace)


class Register(_Listing):
    """Say one more thing that the provider could supply. A part that is left blank means any."""

    verb = "register"

    family: Annotated[str, Field("Service", "What could be supplied.", "family")]
    location: Annotated[str, Field("Place", "The town or the route. Blank: any.", "location")] = ""
    quality: Annotated[str, Field("Class", "Which class. Blank: any.", "class")] = ""
    days: Annotated[
        Days | None, Field("Days", "A day, or 14 Sep to 26 Sep. Blank: any.", "days", name="day")
    ] = None

    def offer_keys(self, result: Result) -> list[OfferKey]:
        region = result.case.region
        try:
            location = parse_location(self.location, region) if self.location else None
        except ValueError as error:
            raise InputError([Problem(str(error), column="location")]) from None
        if location and (">" in location) != region.vocabulary.family(self.family).on_lanes:
            raise InputError(
                "Transport runs on a route, and all else is in a town. Change the place."
            )
        days = [day for day in self.days.dates if day in region.days] if self.days else [None]
        if not days:
            message = f"are all outside {days_name(region.days)}. Name days within it."
            raise InputError([Problem(message, column="day")])
        quality = self.quality or None
        return [
            OfferKey(family=self.family, location=location, day=d, quality=quality) for d in days
        ]

    def changed(self, listed: Provider, result: Result) -> Provider:
        keys = dict.fromkeys((*(listed.registration or ()), *self.offer_keys(result)))
        return listed.model_copy(update={"registration": tuple(keys)})


class Unregister(_Listing):
    """Clear the provider's registration."""

    verb = "unregister"

    nothing: Annotated[
        bool, Field("We have nothing", "Confirm that there is nothing to offer.", "switch")
    ] = False

    def changed(self, listed: Provider, result: Result) -> Provider:
        return listed.model_copy(update={"registration": () if self.nothing else None})


class Correct(_Listing):
    """Set right how a provider's card was read. A field that is left blank stays as it is."""

    verb = "correct"

    services: Annotated[str, Field("Services", "All that it offers, such as storage; dock.")] = ""
    places: Annotated[str, Field("Places", "All its towns and routes, parted by ;")] = ""
    days: Annotated[str, Field("Days", "The days on which it is free, or all.")] = ""
    classes: Annotated[str, Field("Classes", "All that it takes, such as chilled; frozen.")] = ""
    size: Annotated[str, Field("Size", "Small, medium or large.")] = ""
    stance: Annotated[str, Field("Stance", "On price: competitive, neutral or premium.")] = ""
    note: Annotated[str, Field("Note", "Who said so, or why.")] = ""

    @property
    def words(self) -> dict[str, str]:
        """The fields that are corrected."""
        return {name: text for name in CORRECTABLE if (text := getattr(self, name))}

    def changed(self, listed: Provider, result: Result) -> Provider:
        if not self.words:
            raise InputError("Nothing is filled in. Fill in the lines that we have wrong.")
        return corrected(listed, self.words | {"note": self.note}, result.case.region)


def reached_at(workspace: Workspace, name: str, phone: str, email: str) -> Iterator[Decision]:
    """A provider's phone or email. A name that fits nobody in the directory is a new provider."""
    providers = workspace.case.provider_by_id
    record = None
    if id := one_named(name, {provider.id: provider.name for provider in providers.values()}):
        provider = providers[id]
        is_news = phone not in ("", provider.phone) or email not in ("", provider.email)
        if is_news and not is_whole_name(name, id, provider.name):
            message = (
                f"Is {name!r} the listed {provider.name}, or a new provider? For the listed one, "
                f"give its id, {id}. For a new one, give more of its name, or add its town."
            )
            raise InputError([Problem(message, column="provider")])
    else:
        stem = "-".join(re.findall(r"\w+", name.casefold()))[:_LONGEST_ID] or "provider"
        ids = chain([stem], (f"{stem}-{n}" for n in count(2)))
        id = next(id for id in ids if id not in providers)
        provider = validated(Provider, {"id": id, "name": name, "description": ""}, None)
        record = Record(id=id)
    details = {"phone": phone or provider.phone, "email": email or provider.email}
    added = AddProvider(provider=provider.model_copy(update=details), record=record)
    yield from added.decide(workspace)
