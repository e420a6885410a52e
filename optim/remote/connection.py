"""The way to a remote firm, and a kept-alive connection to one that serves its model."""

import json
import os
import ssl
import time
from collections.abc import Callable
from functools import partial
from typing import Protocol, TypeVar

import httpx

from ...market.errors import InputError, OpenpoolError
from ...market.firms import RemoteFirm
from ...market.text import counted
from ...runtime.config import Config
from ...runtime.deadline import within
from ...runtime.tls import certificate_fault, trust
from . import wire
from .settings import RemoteSettings, is_loopback

FIRST_PAUSE = 0.25
LONGEST_PAUSE = 4.0
Answer = TypeVar("Answer")

RESUME = "Once it answers again, repeat the command or resume the saved run."
NAME_THE_AUTHORITY = "If it has its own authority, name that in ca_file in the [remote] table"
REFUSALS = {
    401: "refused the token. Ask the firm for the right one, and put it in {variable}.",
    403: "refused the token. Ask the firm for the right one, and put it in {variable}.",
    404: "does not speak version 2 of the protocol. Check the URL, or ask it to upgrade openpool.",
    409: "now trades other commodities or has other capacity. Restore its data, or plan afresh.",
    413: "refused a request as too large. Ask the firm to raise --max-request-bytes.",
    422: "could not answer a request. Ask the firm to run `openpool firm check`.",
}


class RemoteError(OpenpoolError):
    """A remote firm did not answer as it should."""


class _FailedAttemptError(Exception):
    """Another attempt may go better."""


class Connection(Protocol):
    """The way to one remote firm."""

    def ask(self, name: str, body: str, read: Callable[[bytes], Answer]) -> Answer:
        """Sends `body` as the message `name`, and gives the answer to `read`.

        `read` raises ValueError for an answer that makes no sense. Any failure is a RemoteError.
        """
        ...

    def error(self, what: str) -> RemoteError:
        """An error that names the firm."""
        ...

    def close(self) -> None: ...


class DialledConnection:
    """Calls `firm` at its URL, with bounded retries, under the `[remote]` table of `config`."""

    def __init__(self, firm: RemoteFirm, config: Config) -> None:
        self._firm = firm
        self._settings = settings = config.table(RemoteSettings, "remote")
        url = checked_url(firm.url or "", f"firm {firm.id}", settings)
        _check_token_may_go(firm, settings)
        self._client = httpx.Client(
            base_url=url,
            headers={
                "authorization": f"Bearer {wire.read_token(firm.token_env, firm.id)}",
                "content-type": "application/json",
                "accept-encoding": "identity",
            },
            timeout=settings.timeout,
            limits=httpx.Limits(keepalive_expiry=60),
            verify=trusted_authorities(url, settings, config),
            trust_env=False,  # no proxy or .netrc gets between the token and its firm
        )

    def close(self) -> None:
        self._client.close()

    def error(self, what: str) -> RemoteError:
        return RemoteError(f"Firm {self._firm.id} at {self._firm.url} {what}")

    def ask(self, name: str, body: str, read: Callable[[bytes], Answer]) -> Answer:
        """`timeout` bounds each attempt, from looking up the address to the last byte."""
        attempts = self._settings.retries + 1
        cause = ""
        for attempt in range(attempts):
            if attempt:
                time.sleep(min(FIRST_PAUSE * 2 ** (attempt - 1), LONGEST_PAUSE))
            try:
                return read(within(self._settings.timeout, partial(self._post, name, body)))
            except (TimeoutError, httpx.TimeoutException):
                cause = f"took more than {self._settings.timeout:g} s to answer"
            except httpx.HTTPError as error:
                if fault := certificate_fault(error, NAME_THE_AUTHORITY):
                    raise self.error(f"is refused, as {fault.cause}. {fault.remedy}.") from None
                cause = f"cannot be reached: {str(error)[:100].rstrip('.')}"
            except _FailedAttemptError as error:
                cause = str(error)
            except ValueError as error:
                cause = f"gave an answer that makes no sense: {wire.fault(error)}"
        raise self.error(f"{cause} ({counted(attempts, 'attempt')}). {RESUME}")

    def _post(self, name: str, body: str) -> bytes:
        deadline = time.monotonic() + self._settings.timeout
        with self._client.stream("POST", f"/{name}", content=body) as response:
            if refusal := REFUSALS.get(response.status_code):
                raise self.error(refusal.format(variable=self._firm.token_env))
            if response.status_code != 200:
                raise _FailedAttemptError(f"answered with HTTP status {response.status_code}")
            answer = bytearray()
            for chunk in response.iter_raw():
                answer += chunk
                if len(answer) > wire.LARGEST_MESSAGE:
                    raise _FailedAttemptError(f"sent more than {wire.LARGEST_MESSAGE:,} bytes")
                if time.monotonic() > deadline:
                    raise TimeoutError  # nobody waits for this answer any more
        return bytes(answer)


def checked_url(text: str, owner: str, settings: RemoteSettings) -> httpx.URL:
    """The address of `owner`, if a token may be sent there."""
    url = _plain_url(text)
    if url is None:
        raise InputError(
            f"The url of {owner} is not a plain address. "
            "Write it like https://firm.example:8600, with no password or query."
        )
    if url.scheme == "http" and not (is_loopback(url.host) or settings.allow_http):
        raise InputError(
            f"The url of {owner} starts with http, so the token would travel unencrypted. Use "
            "https, or on a network that you trust set allow_http = true in the [remote] table."
        )
    return url


def _plain_url(text: str) -> httpx.URL | None:
    try:
        url = httpx.URL(text)
        is_web = url.scheme in ("http", "https") and url.host and (url.port or 0) < 2**16
    except (httpx.InvalidURL, ValueError):
        return None
    return url if is_web and not (url.userinfo or url.query) else None


def _check_token_may_go(firm: RemoteFirm, settings: RemoteSettings) -> None:
    """A case names both the variable and the URL, and it may be a stranger's."""
    variable = firm.token_env
    paired = {name.upper(): url for name, url in settings.tokens.items()}
    url = paired.get(variable.upper())  # Windows ignores the case of a name.
    if url is None:
        raise InputError(
            f"Firm {firm.id} asks that the token in {variable} be sent to {firm.url}, and your "
            "settings do not pair the two. Only if you agreed that token with the owner of that "
            "address, add this under [remote.tokens] in openpool.toml: "
            f"{variable} = {json.dumps(firm.url)}"
        )
    if url.rstrip("/") != (firm.url or "").rstrip("/"):
        raise InputError(
            f"Firm {firm.id} would send {variable} to {firm.url}, but [remote.tokens] in your "
            f"settings keeps it for {url}. Give each firm a variable and a token of its own."
        )


def trusted_authorities(url: httpx.URL, settings: RemoteSettings, config: Config) -> ssl.SSLContext:
    """The usual authorities, and those in `ca_file`."""
    if url.scheme == "http":
        return ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # never used; it spares loading the roots
    try:
        context = httpx.create_ssl_context()
        if own := os.environ.get("SSL_CERT_FILE"):
            trust(context, own)
    except OSError as error:
        raise InputError(
            f"The file in SSL_CERT_FILE cannot be used ({error.strerror}). Name a PEM file, or "
            "unset it."
        ) from None
    if settings.ca_file:
        path = config.resolve(settings.ca_file)
        try:
            trust(context, path)
        except OSError as error:
            raise InputError(
                f"remote.ca_file: {path} cannot be used ({error.strerror}). Name a PEM file."
            ) from None
    return context
