"""Reads a card by asking a model, unless its answer is already stored."""

import json
import threading
import time
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from filelock import Timeout

from ...market.provider import Card
from ...market.region import Region
from ...runtime.storage import digest
from ..reading import Reading, Usage, code_digest
from ..record import Record
from ..settings import ModelSettings
from .answer import PaidAnswer, answer_lock, answer_name, load_answer, readings_folder, save_answer
from .asking import CardAsker
from .endpoint import RequestFailed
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
        at_hand: Answers that serve a card which has none stored, by `answer_name`.
    """

    def __init__(
        self, name: str, settings: ModelSettings, region: Region, at_hand: Mapping[str, PaidAnswer]
    ) -> None:
        self._table = f"[readers.{name}]"
        self._settings = settings
        self._prompt = Prompt()
        self._mapping = CaseMapping(region)
        self._folder = readings_folder() / answers_key(settings, self._prompt)
        self._at_hand = at_hand
        self._asker: CardAsker | None = None
        self._lock = threading.Lock()
        self.fingerprint = digest(self._folder.name, code_digest(), region.model_dump_json())
        self.concurrency = settings.concurrency
        self.notices: list[str] = []

    def reading(self, card: Card, repeat: int = 0) -> Reading:
        """Each `repeat` of a card is asked afresh, and kept apart from the others."""
        if not card.text.strip():
            return Reading(Record(id=card.id), recalled=True)
        file = self._folder / answer_name(card.text, repeat)
        if recalled := self._recall(file, card):
            return recalled
        patience = REQUESTS_WAITED_FOR * self._settings.timeout * (self._settings.retries + 1)
        try:
            with answer_lock(file, patience):
                return self._recall(file, card) or self._ask(file, card)
        except Timeout:
            return Reading(Record(id=card.id), failure="another process is still reading it")

    def cost(self, usage: Usage) -> float | None:
        return self._settings.cost(usage.input_tokens, usage.output_tokens)

    def close(self) -> None:
        if self._asker:
            self._asker.close()

    def _recall(self, file: Path, card: Card) -> Reading | None:
        if paid := load_answer(file) or self._at_hand.get(file.name):
            return replace(
                self._mapping.reading(paid.answer, card), usage=paid.usage, recalled=True
            )
        return None

    def _ask(self, file: Path, card: Card) -> Reading:
        with self._lock:
            if self._asker is None:
                self._asker = CardAsker(self._table, self._settings, self._prompt, self.notices)
        usage = Usage()
        started = time.perf_counter()
        try:
            answer = self._asker.answer(card.text, usage)
        except RequestFailed as failure:
            return Reading(Record(id=card.id), usage, failure=str(failure))
        finally:
            usage.seconds = time.perf_counter() - started
        save_answer(file, PaidAnswer(answer, usage))
        return replace(self._mapping.reading(answer, card), usage=usage)
