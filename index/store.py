"""The persistent index: checked records and their capability vectors, in Chroma.

A collection belongs to one reader's fingerprint, and a record in it to one card's text. It holds
nothing that cannot be made again for free.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import chromadb
import numpy as np
from chromadb.api import ClientAPI
from chromadb.api.shared_system_client import SharedSystemClient
from chromadb.config import Settings
from filelock import FileLock, Timeout

from ..market.config import Config, cache_folder
from ..market.errors import OpenpoolError
from ..market.region import Region
from .record import Record
from .settings import StoreSettings
from .vectors import CapabilitySpace

STORE_FORMAT = 1
BATCH = 2_000
LOCK_SECONDS = 600


_opened_in: set[int] = set()


def is_usable() -> bool:
    """Chroma's threads do not survive a fork, and a child that then opens it waits for ever."""
    return _opened_in <= {os.getpid()}


class Store:
    """Each call opens Chroma and closes it again, so a long reading holds no lock."""

    def __init__(self, fingerprint: str, region: Region, config: Config) -> None:
        self._name = f"openpool-{fingerprint}"
        self._space = CapabilitySpace(region)
        self._url = config.table(StoreSettings, "index").chroma_url
        self._folder = cache_folder() / "index"

    def get(self, ids: Mapping[str, str]) -> dict[str, Record]:
        """The records held under the keys of `ids`, each with the provider id that it maps to."""
        found: dict[str, Record] = {}
        with self._collection() as collection:
            for keys in _batches(list(ids)):
                held = collection.get(ids=list(keys), include=["documents"])
                for key, document in zip(held["ids"], held["documents"] or [], strict=True):
                    record = Record.model_validate_json(document)
                    found[key] = record.model_copy(update={"id": ids[key]})
        return found

    def put(self, records: Mapping[str, Record]) -> None:
        for keys in _batches(list(records)):
            vectors = np.array([self._space.vector(records[key]) for key in keys])
            documents = [records[key].model_dump_json(exclude_defaults=True) for key in keys]
            with self._collection() as collection:
                collection.add(ids=list(keys), embeddings=vectors, documents=documents)

    def nearest(self, wanted: Record, among: Sequence[str], count: int) -> list[str]:
        """The keys of the records most like `wanted`. Approximate: never a list of candidates."""
        near: list[tuple[float, str]] = []
        with self._collection() as collection:
            for keys in _batches(among):
                found = collection.query(
                    self._space.vector(wanted),
                    ids=list(keys),
                    n_results=count,
                    include=["distances"],
                )
                near += zip((found["distances"] or [[]])[0], found["ids"][0], strict=True)
        return [key for _, key in sorted(near)[:count]]

    @contextmanager
    def _collection(self) -> Iterator[chromadb.Collection]:
        try:
            with ExitStack() as stack:
                collection = self._connect(stack).get_or_create_collection(
                    self._name,
                    configuration={"hnsw": {"space": "cosine", "ef_construction": 32}},
                    metadata={"format": STORE_FORMAT},
                    embedding_function=None,  # the default one downloads a model
                )
                self._check_format(collection)
                yield collection
        except (OpenpoolError, KeyboardInterrupt, SystemExit, GeneratorExit):
            raise
        except Timeout:
            raise OpenpoolError(
                f"Another process has held the index in {self._folder} for {LOCK_SECONDS} s. "
                "Let it finish, or set OPENPOOL_CACHE to another folder."
            ) from None
        except BaseException as error:  # a panic in Chroma's core is not an Exception
            SharedSystemClient.clear_system_cache()  # or a failed start would fail the next too
            raise OpenpoolError(self._remedy(error)) from error

    def _connect(self, stack: ExitStack) -> ClientAPI:
        # Chroma would also take its settings from a .env file in the working folder.
        settings = Settings(anonymized_telemetry=False, _env_file=None)  # pyright: ignore[reportCallIssue]
        if self._url:
            url = urlsplit(self._url)
            secure = url.scheme == "https"
            port = url.port or (443 if secure else 80)
            client = chromadb.HttpClient(self._url, port, secure, settings=settings)
        else:
            # Two processes that write one Chroma folder corrupt it without an error.
            self._folder.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(self._folder.with_suffix(".lock"), timeout=LOCK_SECONDS))
            _opened_in.add(os.getpid())
            client = chromadb.PersistentClient(self._folder, settings)
        stack.callback(client.close)  # pyright: ignore[reportAttributeAccessIssue]
        return client

    def _check_format(self, collection: chromadb.Collection) -> None:
        found = (collection.metadata or {}).get("format")
        if found != STORE_FORMAT:
            raise OpenpoolError(
                f"The index in {self._url or self._folder} has format {found}, and this release "
                f"reads format {STORE_FORMAT}. Upgrade openpool."
            )

    def _remedy(self, error: BaseException) -> str:
        first = error
        while first.__context__:  # Chroma's clean-up raises errors of its own
            first = first.__context__
        cause = " ".join(str(first).split())[:200]
        if self._url:
            return (
                f"The Chroma server at {self._url} failed ({cause}). Start it, or remove "
                "chroma_url from [index] to keep the index on this machine."
            )
        if isinstance(error, OSError):
            return f"The index cannot be kept in {self._folder} ({cause}). Set OPENPOOL_CACHE."
        return (
            f"The index in {self._folder} cannot be used ({cause}). Check the disk, or delete "
            "that folder: it is rebuilt from the stored readings, with no model call."
        )


def _batches(keys: Sequence[str]) -> Iterator[Sequence[str]]:
    return (keys[start : start + BATCH] for start in range(0, len(keys), BATCH))
