"""Opens a reader by its name in the settings."""

import time
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from ..market.provider import Card
from ..market.region import Region
from ..runtime.config import Config
from ..runtime.storage import digest
from .offline.reader import OfflineReader
from .offline.vocabulary import read_extension
from .reading import Reader, Reading, Usage, code_digest
from .settings import OFFLINE, OfflineSettings, reader_settings


def open_reader(name: str, region: Region, config: Config) -> Reader:
    """The reader that `config` calls `name`, for `region`. Opening it sends nothing."""
    settings = reader_settings(name, config)
    if isinstance(settings, OfflineSettings):
        return _Offline(region, vocabulary_files(config, name))
    from .llm.reader import ModelReader
    from .migrations import converted_answers

    return ModelReader(name, settings, region, converted_answers(settings, region))


def vocabulary_files(config: Config, name: str = OFFLINE) -> list[Path]:
    """The words that the user adds to a reader or, if it is a model, to the offline one."""
    settings = reader_settings(name, config)
    if not isinstance(settings, OfflineSettings):
        return vocabulary_files(config)
    return [config.resolve(path) for path in settings.vocabulary]


class _Offline:
    concurrency = 1

    def __init__(self, region: Region, vocabulary: Sequence[Path]) -> None:
        self._region = region
        self._vocabulary = vocabulary
        extensions = [read_extension(path) for path in vocabulary]
        self.fingerprint = digest(code_digest(), extensions, region.model_dump_json())
        self.notices: list[str] = []

    @cached_property
    def _reader(self) -> OfflineReader:
        return OfflineReader(self._region, self._vocabulary)

    def reading(self, card: Card, repeat: int = 0) -> Reading:
        started = time.perf_counter()
        record = self._reader.read(card)
        usage = Usage(seconds=time.perf_counter() - started)
        return Reading(record, usage, proposed=record.count_claims())

    def cost(self, usage: Usage) -> float:
        return 0.0

    def close(self) -> None:
        """It holds nothing open."""
