"""The persistent index: checked records and their capability vectors, in Chroma.

A collection belongs to one reader's fingerprint, and a record in it to one card's text. It holds
nothing that cannot be made again for free.
"""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from filelock import FileLock, Timeout

from ...market.errors import OpenpoolError
from ...market.region import Region
from ...runtime.config import Config, cache_folder
from ...runtime.deadline import within
from ...runtime.tls import certificate_fault
from ..access import CERTIFICATE_REMEDY, PROXY_REMEDY, api_key, proxy_for, without_key
from ..record import Record
from ..settings import StoreSettings
from .calls import STORE_FORMAT, Call, Outcome, first_of
from .folder import on_folder
from .vectors import CapabilitySpace

BATCH = 2_000
LOCK_SECONDS = 600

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
        readers = config.tables.get("readers", {}).values()
        self._has_key = any(isinstance(own, dict) and "api_key_env" in own for own in readers)

    def get(self, ids: Mapping[str, str]) -> dict[str, Record]:
        """The records held under the keys of `ids`, each with the provider id that it maps to."""
        found: dict[str, Record] = {}
        for keys in _batches(list(ids)):
            held = self._call("get", ids=keys, include=["documents"])
            for key, document in zip(held["ids"], held["documents"] or [], strict=True):
                record = Record.model_validate_json(document)
                found[key] = record.model_copy(update={"id": ids[key]})
        return found

    def put(self, records: Mapping[str, Record]) -> None:
        """Adds `records` under their keys."""
        for keys in _batches(list(records)):
            vectors = np.array([self._space.vector(records[key]) for key in keys])
            documents = [records[key].model_dump_json(exclude_defaults=True) for key in keys]
            self._call("add", ids=keys, embeddings=vectors, documents=documents)

    def nearest(self, wanted: Record, among: Sequence[str], count: int) -> list[str]:
        """The keys of the records most like `wanted`. Approximate: never a list of candidates."""
        vector = self._space.vector(wanted)
        near: list[tuple[float, str]] = []
        for keys in _batches(among):
            found = self._call(
                "query", query_embeddings=vector, ids=keys, n_results=count, include=["distances"]
            )
            near += zip((found["distances"] or [[]])[0], found["ids"][0], strict=True)
        return [key for _, key in sorted(near)[:count]]

    def _call(self, method: str, **keywords: Any) -> Any:
        """The result of a method of the collection."""
        call = Call(self._name, method, keywords)
        try:
            outcome = self._on_server(self._url, call) if self._url else self._on_folder(call)
        except (OpenpoolError, KeyboardInterrupt, SystemExit):
            raise
        except Timeout:
            raise OpenpoolError(
                f"Another process has held the index in {self._folder} for {LOCK_SECONDS} s. "
                "Let it finish, or set OPENPOOL_CACHE to another folder."
            ) from None
        except BaseException as error:  # a panic in Chroma's core is not an Exception
            raise OpenpoolError(self._remedy(error)) from error
        if outcome.format != STORE_FORMAT:
            raise OpenpoolError(
                f"The index in {self._url or self._folder} has format {outcome.format}, and this "
                f"release reads format {STORE_FORMAT}. Upgrade openpool."
            )
        return outcome.result

    def _on_server(self, url: str, call: Call) -> Outcome:
        from . import chroma_client  # It is slow to import.

        connect = partial(chroma_client.server_client, url, self._key)
        with chroma_client.direct_unless_proxied(url):
            # Chroma's client would wait for a server without end.
            return within(self._timeout, partial(chroma_client.carry_out, connect, call))

    def _on_folder(self, call: Call) -> Outcome:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Two processes that write one Chroma folder corrupt it without an error.
        with FileLock(self._folder.with_suffix(".lock"), timeout=LOCK_SECONDS):
            _opened_in.add(os.getpid())
            return on_folder(self._folder, call, has_key=self._has_key)

    def _remedy(self, error: BaseException) -> str:
        first = first_of(error)
        response = getattr(first, "response", None)
        said = f"HTTP {response.status_code}: {response.text}" if response is not None else first
        cause = without_key(said, self._key)
        if self._url:
            from .chroma_client import wants_login

            what = f"failed ({cause})"
            remedy = PROXY_REMEDY if proxy_for(self._url) else "Start it"
            if isinstance(error, TimeoutError):
                what = f"gave no answer in {self._timeout:g} s"
                remedy = "Check it, raise timeout in [index]"
            elif fault := certificate_fault(first, CERTIFICATE_REMEDY):
                what = f"failed ({fault.cause})"
                remedy = fault.remedy
            elif wants_login(first):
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


def _batches(keys: Sequence[str]) -> Iterator[list[str]]:
    return (list(keys[start : start + BATCH]) for start in range(0, len(keys), BATCH))
