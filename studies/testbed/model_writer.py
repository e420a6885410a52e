"""Has a language model write the cards, when the settings file has a `[writer]` table."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from importlib.resources import files
from typing import NamedTuple

from ...index.llm.endpoint import Endpoint, Messages, RequestFailed
from ...index.reading import Usage
from ...index.settings import ModelSettings
from ...market.commodity import cells_of
from ...market.errors import OpenpoolError
from ...market.provider import Provider
from ...market.region import Region
from ...runtime.config import Config, cache_folder
from ...runtime.storage import write_whole
from .acceptance import faults
from .disclosure import CardFacts
from .generator import Testbed

DRAFTS = 5
CARD_FORMAT = 1
_SCHEMA = {
    "type": "object",
    "properties": {"card": {"type": "string"}},
    "required": ["card"],
    "additionalProperties": False,
}


class WrittenCard(NamedTuple):
    """A provider with its card, and how many drafts a model wrote of that card."""

    provider: Provider
    drafts: int = 0
    fallback: bool = False
    """Every draft was rejected, so the card is the offline writer's."""


class Writer:
    """The configured model, or else the offline writer."""

    def __init__(self, config: Config) -> None:
        configured = "writer" in config.tables
        self._settings = config.table(ModelSettings, "writer") if configured else None
        self.name = self._settings.model if self._settings else "offline"

    def cards(self, testbed: Testbed) -> list[WrittenCard]:
        if self._settings is None:
            return list(map(WrittenCard, testbed.providers))
        model = _Model(self._settings, testbed.layout.region)
        with closing(model.endpoint), ThreadPoolExecutor(self._settings.concurrency) as threads:
            return list(threads.map(model.card, testbed.providers, testbed.disclosures))


class _Model:
    def __init__(self, settings: ModelSettings, region: Region) -> None:
        self._settings = settings
        self._region = region
        self._rules = (files("openpool.prompts") / "writer.md").read_text(encoding="utf-8")
        test = self._opening("Company: Sample Stores\n- Services (state): storage")
        self.endpoint = Endpoint("writer", settings, _SCHEMA, test, notices=[])

    def card(self, provider: Provider, facts: CardFacts) -> WrittenCard:
        """Stored on first writing, since every later study must meet the same card."""
        brief = _brief(provider.name, facts, self._region)
        identity = json.dumps([CARD_FORMAT, self._settings.model, self._rules, brief])
        file = cache_folder() / "cards" / f"{hashlib.sha256(identity.encode()).hexdigest()}.json"
        try:
            stored = json.loads(file.read_bytes())
            text = stored["text"]
            drafts = stored["drafts"]
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            text, drafts = self._write(brief, facts)
            write_whole(file, json.dumps({"format": CARD_FORMAT, "text": text, "drafts": drafts}))
        if text is None:
            return WrittenCard(provider, drafts, fallback=True)
        return WrittenCard(provider.model_copy(update={"description": text}), drafts)

    def _opening(self, brief: str) -> Messages:
        return [{"role": "system", "content": self._rules}, {"role": "user", "content": brief}]

    def _write(self, brief: str, facts: CardFacts) -> tuple[str | None, int]:
        messages = opening = self._opening(brief)
        for number in range(1, DRAFTS + 1):
            draft = self._ask(messages)
            if not (found := faults(draft, facts, self._region)):
                return draft, number
            messages = [
                *opening,
                {"role": "assistant", "content": json.dumps({"card": draft})},
                {"role": "user", "content": f"Write it again. {' '.join(found)}"},
            ]
        return None, DRAFTS

    def _ask(self, messages: Messages) -> str:
        """A reply that is cut short or malformed comes back empty, and so is rejected."""
        try:
            reply = self.endpoint.complete(messages, self._settings.max_tokens, Usage())
        except RequestFailed as error:
            raise OpenpoolError(
                f"writer: a card could not be written ({error}). Check the server, then run the "
                "command again. Cards already written are kept."
            ) from None
        try:
            as_json = reply.text[reply.text.index("{") : reply.text.rindex("}") + 1]
            return " ".join(json.loads(as_json)["card"].split())
        except (ValueError, KeyError, AttributeError):
            return ""


def _brief(name: str, facts: CardFacts, region: Region) -> str:
    """The disclosed facts alone: no offer, no kind of provider, and nothing withheld."""

    def place(location: str) -> str:
        cells = [region.cell_by_id[cell] for cell in cells_of(location)]
        names = [cell.aliases[0] if "locations" in facts.indirect else cell.name for cell in cells]
        return names[0] if len(names) == 1 else f"the lane from {names[0]} to {names[1]}"

    stated = {
        "families": ("Services", ", ".join(facts.families).replace("lane", "short-haul trucking")),
        "locations": ("Places", ", ".join(map(place, facts.locations))),
        "days": ("Available", "; ".join(f"{day:%A, %B} {day.day}" for day in facts.days)),
        "quality": ("Highest class of goods", facts.quality),
        "quantity": ("Amount of spare capacity", facts.quantity),
        "stance": ("Stance on price", facts.stance),
    }
    lines = [
        f"- {label} ({'imply' if field in facts.indirect else 'state'}): {value}"
        for field, (label, value) in stated.items()
        if value
    ]
    if facts.terse:
        lines.append("Be terse.")
    return "\n".join([f"Company: {name}", *lines])
