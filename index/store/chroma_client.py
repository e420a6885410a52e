"""Connects to Chroma, without the settings that it would pick up by itself."""

import os
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partialmethod
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import getproxies

from httpx import HTTPStatusError
from pydantic_settings import BaseSettings

from ..access import proxy_for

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

Collection = chromadb.Collection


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
    return chromadb.HttpClient(
        url, parts.port or (443 if secure else 80), secure, headers, _settings()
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


def forget_clients() -> None:
    """After a failed start, Chroma would fail the next one too."""
    SharedSystemClient.clear_system_cache()


def _settings() -> Settings:
    return Settings(anonymized_telemetry=False, _env_file=None)  # pyright: ignore[reportCallIssue]
