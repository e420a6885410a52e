"""Connects to Chroma, without the settings that it would pick up by itself."""

import os
from base64 import b64encode
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partialmethod
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import getproxies

from httpx import HTTPStatusError
from pydantic_settings import BaseSettings

from ..access import own_authorities, proxy_for
from .calls import STORE_FORMAT, Call, Outcome

# Chroma reads `.env` in the working folder as it is imported, and fails on one that is not UTF-8.
_usual_start = BaseSettings.__init__
BaseSettings.__init__ = partialmethod(_usual_start, _env_file=None)  # pyright: ignore[reportAttributeAccessIssue]
try:
    import chromadb
    from chromadb.api import ClientAPI
    from chromadb.api.shared_system_client import SharedSystemClient
    from chromadb.config import Settings
    from chromadb.errors import ChromaError
finally:
    BaseSettings.__init__ = _usual_start


def carry_out(connect: Callable[[], ClientAPI], call: Call) -> Outcome:
    """Opens a client, does `call`, and closes it."""
    try:
        with closing(connect()) as client:  # pyright: ignore[reportArgumentType]
            collection = client.get_or_create_collection(
                call.collection,
                configuration={"hnsw": {"space": "cosine", "ef_construction": 32}},
                metadata={"format": STORE_FORMAT},
                embedding_function=None,  # the default one downloads a model
            )
            found = (collection.metadata or {}).get("format")
            if found != STORE_FORMAT:
                return Outcome(found, None)
            return Outcome(found, getattr(collection, call.method)(**call.keywords))
    except BaseException:
        SharedSystemClient.clear_system_cache()  # After a failed start, the next would fail too.
        raise


def folder_client(folder: Path) -> ClientAPI:
    """A client that keeps its data in `folder`."""
    return chromadb.PersistentClient(folder, _settings())


def server_client(url: str, key: str | None) -> ClientAPI:
    """A client of the server at `url`. `key` is a token, or a login written `user:password`."""
    headers = {}
    if key and ":" in key:
        headers = {"Authorization": f"Basic {b64encode(key.encode()).decode()}"}
    elif key:
        headers = {"Authorization": f"Bearer {key}", "X-Chroma-Token": key}
    parts = urlsplit(url)
    secure = parts.scheme == "https"
    settings = _settings()
    if secure and (authorities := own_authorities()):
        settings.chroma_server_ssl_verify = authorities  # pyright: ignore[reportAttributeAccessIssue]
    return chromadb.HttpClient(
        url, parts.port or (443 if secure else 80), secure, headers, settings
    )


@contextmanager
def direct_unless_proxied(url: str) -> Iterator[None]:
    """Chroma takes no proxy as an argument, and sends even loopback through the environment's."""
    if not getproxies() or proxy_for(url):
        yield
        return
    before, os.environ["no_proxy"] = os.environ.get("no_proxy"), "*"
    try:
        yield
    finally:
        if before is None:
            os.environ.pop("no_proxy", None)
        else:
            os.environ["no_proxy"] = before


def wants_login(error: BaseException) -> bool:
    """Whether `error` is a server's 401 or 403. It must be the first of its chain."""
    if isinstance(error, ChromaError):
        return error.code() in (401, 403)
    return isinstance(error, HTTPStatusError) and error.response.status_code in (401, 403)


def _settings() -> Settings:
    return Settings(anonymized_telemetry=False, _env_file=None)  # pyright: ignore[reportCallIssue]
