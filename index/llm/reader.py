"""Reads a card by asking a model, unless its answer is already stored."""

import json
import threading
import time
from dataclasses import replace

from filelock import Timeout

from ...market.provider import Card
from ...market.region import Region
from ...runtime.storage import digest
from ..reading import Reading, Usage, code_digest
from ..record import Record
from ..settings import ModelSettings
from .answer import StoredAnswer, readings_folder
from .asking import CardAsker
from .endpoint import RequestFailed
from .first_release import earlier_folders, with_frozen_possible
from .mapping import CaseMapping
from .prompt import Prompt

REQUESTS_WAITED_FOR = 10
"""How many time-outs' worth a reader waits for another process that is reading the same card."""


def answers_key(settings: ModelSettings, prompt: Prompt) -> str:
    """The key of paid answers. It holds the model and the question, and no case and no code."""
    model = settings.base_url, settings.model, settings.temperature, settings.reasoning_effort
    return digest(json.dumps([model, prompt.messages(""), prompt.schema], sort_keys=True))


class ModelReader:
    """A `Reader` that asks a language model what a card says, and maps that to the case.

    Args:
        name: Its name in the settings file.
        settings: The server and the model.
        region: The case to map the answers to. The model is told nothing of it.
    """

    def __init__(self, name: str, settings: ModelSettings, region: Region) -> None:
        self._table, self._settings = f"[readers.{name}]", settings
        self._prompt, self._mapping = Prompt(), CaseMapping(region)
        self._folder = readings_folder() / answers_key(settings, self._prompt)
        self._earlier = earlier_folders(settings, region)
        self._asker: CardAsker | None = None
        self._lock = threading.Lock()
        self.fingerprint = digest(self._folder.name, code_digest(), region.model_dump_json())
        self.concurrency = settings.concurrency
        self.notices: list[str] = []

    def reading(self, card: Card, repeat: int = 0) -> Reading:
        """Each `repeat` of a card is asked afresh, and kept apart from the others."""
        if not card.text.strip():
            return Reading(Record(id=card.id), recalled=True)
        stored, settings = StoredAnswer(self._folder, card.text, repeat), self._settings
        if recalled := self._recall(stored, card) or self._recall_earlier(card, repeat):
            return recalled
        try:
            with stored.lock(REQUESTS_WAITED_FOR * settings.timeout * (settings.retries + 1)):
                return self._recall(stored, card) or self._ask(stored, card)
        except Timeout:
            return Reading(Record(id=card.id), failure="another process is still reading it")

    def cost(self, usage: Usage) -> float | None:
        return self._settings.cost(usage.input_tokens, usage.output_tokens)

    def close(self) -> None:
        if self._asker:
            self._asker.close()

    def _recall(self, stored: StoredAnswer, card: Card) -> Reading | None:
        if found := stored.load():
            answer, usage = found
            return replace(self._mapping.reading(answer, card), usage=usage, recalled=True)
        return None

    def _recall_earlier(self, card: Card, repeat: int) -> Reading | None:
        for folder in self._earlier:
            if reading := self._recall(StoredAnswer(folder, card.text, repeat), card):
                return replace(reading, record=with_frozen_possible(reading.record))
        return None

    def _ask(self, stored: StoredAnswer, card: Card) -> Reading:
        with self._lock:
            if self._asker is None:
                self._asker = CardAsker(self._table, self._settings, self._prompt, self.notices)
        usage, started = Usage(), time.perf_counter()
        try:
            answer = self._asker.answer(card.text, usage)
        except RequestFailed as failure:
            return Reading(Record(id=card.id), usage, failure=str(failure))
        finally:
            usage.seconds = time.perf_counter() - started
        stored.save(answer, usage)
        return replace(self._mapping.reading(answer, card), usage=usage)
