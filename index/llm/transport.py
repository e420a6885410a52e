"""Sends a request to a model server, with bounded waits and retries."""

import random
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from functools import partial
from typing import Any

import openai

from ...market.errors import InputError
from ...runtime.activity import announce
from ...runtime.deadline import within
from ...runtime.tls import certificate_fault
from ..access import CERTIFICATE_REMEDY, PROXY_REMEDY, own_authorities, proxy_for
from ..reading import Usage
from ..settings import ModelSettings
from .replies import (
    Completion,
    FaultKind,
    ServerFault,
    parse_body,
    read_reply,
    token_counts,
    wait_named_in,
)

FIRST_PAUSE = 0.5
LONGEST_PAUSE = 120.0
WAITS_A_RETRY = 5
"""A try after a wait that the server named is no failure, so this many more are allowed."""
LARGEST_REPLY = 2**24

_SENT_HEADERS = {"host", "content-length", "x-stainless-raw-response"}


class Unreachable(Exception):
    """No connection could be made. The arguments are the cause and the remedy."""


class Transport:
    """The connection to the server of `settings`. Safe to share among threads."""

    def __init__(self, settings: ModelSettings, key: str | None) -> None:
        self._settings = settings
        self._key = key
        self._proxy = proxy_for(settings.base_url)
        is_secure = any(url.startswith("https") for url in (settings.base_url, self._proxy or ""))
        try:
            http_client = openai.DefaultHttpxClient(
                event_hooks={"request": [self._send_only_our_headers]},
                follow_redirects=False,
                trust_env=False,
                proxy=self._proxy,
                verify=(is_secure and own_authorities()) or True,
            )
        except InputError:
            raise
        except Exception as error:  # the SDK does not export its client's errors
            raise InputError(f"The proxy's address is not valid. {PROXY_REMEDY}.") from error
        self._client = openai.OpenAI(
            base_url=settings.base_url,
            api_key="set for each request",
            timeout=settings.timeout,
            max_retries=0,  # the SDK cannot see an error inside a reply of status 200
            http_client=http_client,
        )

    def close(self) -> None:
        self._client.close()

    def send(self, request: dict[str, Any], usage: Usage) -> Completion:
        """Adds the tokens to `usage`. Raises the last try's ServerFault or Unreachable."""
        retries = self._settings.retries
        failures = 0
        waits = 0
        while True:
            try:
                return self._try(request, usage)
            except ServerFault as fault:
                if fault.kind is not FaultKind.PASSING or (fault.wait or 0) > LONGEST_PAUSE:
                    raise
                if fault.wait and waits < WAITS_A_RETRY * retries:
                    waits += 1
                    announce(f"The model server asks for a wait of {fault.wait:.0f} s. Waiting.")
                    time.sleep(fault.wait)
                    continue
                if fault.wait or failures == retries:
                    raise
            except Unreachable:
                if failures == retries:
                    raise
            time.sleep(min(FIRST_PAUSE * 2**failures, LONGEST_PAUSE) * random.uniform(0.75, 1))
            failures += 1

    def _try(self, request: dict[str, Any], usage: Usage) -> Completion:
        seconds = self._settings.timeout
        try:
            status, content, retry_after = within(seconds, partial(self._post, request))
        except (TimeoutError, openai.APITimeoutError):
            raise ServerFault(FaultKind.PASSING, f"no answer in {seconds:g} s") from None
        except ServerFault:
            raise
        except Exception as error:  # the SDK does not wrap what goes wrong in mid-reply
            raise self._broken(error) from None
        usage.add(*token_counts(parse_body(content)))
        try:
            return read_reply(status, content)
        except ServerFault as fault:
            fault.wait = _seconds(retry_after) or wait_named_in(content)
            raise

    def _post(self, request: dict[str, Any]) -> tuple[int, bytes, str]:
        deadline = time.monotonic() + self._settings.timeout
        content = bytearray()
        try:
            with self._client.chat.completions.with_streaming_response.create(**request) as reply:
                for chunk in reply.iter_bytes():
                    content += chunk
                    if len(content) > LARGEST_REPLY:
                        raise ServerFault(FaultKind.PASSING, "the reply does not end")
                    if time.monotonic() > deadline:
                        raise TimeoutError  # hanging up tells the server to stop working
                return reply.status_code, bytes(content), ""
        except openai.APIStatusError as error:
            refusal = error.response
            content = refusal.content or refusal.reason_phrase.encode()
            return refusal.status_code, content, refusal.headers.get("retry-after", "")

    def _broken(self, error: Exception) -> Exception:
        cause = error.__cause__ if isinstance(error, openai.APIConnectionError) else error
        name = type(cause).__name__
        if "Timeout" in name:
            return ServerFault(FaultKind.PASSING, f"no answer in {self._settings.timeout:g} s")
        if name in ("ReadError", "WriteError", "RemoteProtocolError", "DecodingError"):
            return ServerFault(FaultKind.PASSING, f"the connection broke: {cause}")
        if fault := certificate_fault(cause or error, CERTIFICATE_REMEDY):
            return Unreachable(*fault)
        remedy = PROXY_REMEDY if self._proxy else "Start the server, or correct base_url"
        return Unreachable(str(cause), remedy)

    def _send_only_our_headers(self, request: Any) -> None:
        """The SDK would add whatever it finds in OPENAI_* variables, meant for another server."""
        for name in set(request.headers) - _SENT_HEADERS:
            del request.headers[name]
        request.headers["user-agent"] = "openpool"
        request.headers["accept"] = request.headers["content-type"] = "application/json"
        request.headers["authorization"] = f"Bearer {self._key or 'none'}"


def _seconds(retry_after: str) -> float | None:
    """A Retry-After header holds either seconds or a date."""
    with suppress(ValueError):
        return max(0.0, float(retry_after))
    with suppress(ValueError):
        return max(0.0, parsedate_to_datetime(retry_after).timestamp() - time.time())
    return None
