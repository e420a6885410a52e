"""The persistent index: checked records and their capability vectors, in Chroma.

A collection belongs to one reader's fingerprint, and a record in it to one card's text. It holds
nothing that cannot be made again for free.
"""

import ctypes
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any, TypeVar

import numpy as np
from filelock import FileLock, Timeout

from ...market.errors import OpenpoolError
from ...market.region import Region
from ...runtime.config import Config, cache_folder
from ...runtime.deadline import within
from ..access import CERTIFICATE_REMEDY, PROXY_REMEDY, api_key, proxy_for, without_key
from ..record import Record
from ..settings import StoreSettings
from . import chroma_client
from .vectors import CapabilitySpace

STORE_FORMAT = 1
BATCH = 2_000
LOCK_SECONDS = 600
_M_PERTURB = -6

Value = TypeVar("Value")


_opened_in: set[int] = set()


def is_usable() -> bool:
    """Chroma's threads do not survive a fork, and a child that then opens it waits for ever."""
    return _opened_in <= {os.getpid()}


class RecordStore:
    """One reader's records. Each call opens Chroma and closes it, so a long reading holds no lock.

    Args:
        fingerprint: The reader's, which names the collection.
        region: Gives the axes of the capability vectors.
        config: Its `[index]` table may name a Chroma server, in place of the cache folder.
    """

    def __init__(self, fingerprint: str, region: Region, config: Config) -> None:
        self._name = f"openpool-{fingerprint}"
        self._space = CapabilitySpace(region)
        settings = config.table(StoreSettings, "index")
        self._url = settings.chroma_url
        self._timeout = settings.timeout
        self._key = api_key("[index]", settings.api_key_env) if self._url else None
        self._folder = cache_folder() / "index"

    def get(self, ids: Mapping[str, str]) -> dict[str, Record]:
        """The records held under the keys of `ids`, each with the provider id that it maps to."""
        found: dict[str, Record] = {}
        with self._collection() as collection:
            for keys in _batches(list(ids)):
                held = self._call(collection.get, ids=list(keys), include=["documents"])
                for key, document in zip(held["ids"], held["documents"] or [], strict=True):
                    record = Record.model_validate_json(document)
                    found[key] = record.model_copy(update={"id": ids[key]})
        return found

    def put(self, records: Mapping[str, Record]) -> None:
        """Adds `records` under their keys."""
        for keys in _batches(list(records)):
            vectors = np.array([self._space.vector(records[key]) for key in keys])
            documents = [records[key].model_dump_json(exclude_defaults=True) for key in keys]
            with self._collection() as collection:
                self._call(collection.add, ids=list(keys), embeddings=vectors, documents=documents)

    def nearest(self, wanted: Record, among: Sequence[str], count: int) -> list[str]:
        """The keys of the records most like `wanted`. Approximate: never a list of candidates."""
        near: list[tuple[float, str]] = []
        with self._collection() as collection:
            for keys in _batches(among):
                found = self._call(
                    collection.query,
                    self._space.vector(wanted),
                    ids=list(keys),
                    n_results=count,
                    include=["distances"],
                )
                near += zip((found["distances"] or [[]])[0], found["ids"][0], strict=True)
        return [key for _, key in sorted(near)[:count]]

    @contextmanager
    def _collection(self) -> Iterator[chroma_client.Collection]:
        try:
            with ExitStack() as stack:
                collection = self._call(
                    self._connect(stack).get_or_create_collection,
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
            chroma_client.forget_clients()
            raise OpenpoolError(self._remedy(error)) from error

    def _call(self, method: Callable[..., Value], *args: Any, **keywords: Any) -> Value:
        """Chroma's client would wait for a server without end."""
        call = partial(method, *args, **keywords)
        return within(self._timeout, call) if self._url else call()

    def _connect(self, stack: ExitStack) -> "chroma_client.ClientAPI":
        if self._url:
            with chroma_client.direct_unless_proxied(self._url):
                client = self._call(chroma_client.server_client, self._url, self._key)
        else:
            # Two processes that write one Chroma folder corrupt it without an error.
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            stack.enter_context(FileLock(self._folder.with_suffix(".lock"), timeout=LOCK_SECONDS))
            _opened_in.add(os.getpid())
            stack.enter_context(_zeroed_allocations())
            client = chroma_client.folder_client(self._folder)
        stack.callback(client.close)  # pyright: ignore[reportAttributeAccessIssue]
        return client

    def _check_format(self, collection: chroma_client.Collection) -> None:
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
        response = getattr(first, "response", None)
        said = f"HTTP {response.status_code}: {response.text}" if response is not None else first
        cause = without_key(said, self._key)
        if self._url:
            what = f"failed ({cause})"
            remedy = PROXY_REMEDY if proxy_for(self._url) else "Start it"
            if isinstance(error, TimeoutError):
                what = f"gave no answer in {self._timeout:g} s"
                remedy = "Check it, raise timeout in [index]"
            elif "certificate" in cause.lower():
                remedy = CERTIFICATE_REMEDY
            elif chroma_client.wants_login(first):
                what = f"wants a valid login ({cause})"
                remedy = "Name a variable with its token or user:password in api_key_env in [index]"
            return (
                f"The Chroma server at {self._url} {what}. {remedy}, or remove chroma_url from "
                "[index] to keep the index on this machine."
            )
        if isinstance(error, OSError):
            return f"The index cannot be kept in {self._folder} ({cause}). Set OPENPOOL_CACHE."
        return (
            f"The index in {self._folder} cannot be used ({cause}). Check the disk, or delete "
            "that folder: it is rebuilt from the stored readings, with no model call."
        )


@contextmanager
def _zeroed_allocations() -> Iterator[None]:
    """Chroma writes its unused slots to disk as it got them, and freed memory may hold a key."""
    set_option = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" else None
    if set_option:
        set_option(_M_PERTURB, 0xFF)  # New blocks are filled with this byte's complement.
    try:
        yield
    finally:
        if set_option:
            set_option(_M_PERTURB, 0)


def _batches(keys: Sequence[str]) -> Iterator[Sequence[str]]:
    return (keys[start : start + BATCH] for start in range(0, len(keys), BATCH))
