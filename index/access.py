"""What the environment says about reaching a model server or a Chroma server: key and proxy."""

import os
import re
import ssl
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

from ..market.errors import InputError
from ..runtime.tls import trust

CERTIFICATE_REMEDY = "Set SSL_CERT_FILE to a PEM file with the certificate of its authority"
PROXY_REMEDY = "Check HTTPS_PROXY, HTTP_PROXY and ALL_PROXY, or add the server to NO_PROXY"

_LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1")
_PROXY_SCHEMES = ("http", "https", "socks5", "socks5h")


def api_key(table: str, variable: str | None) -> str | None:
    """The key in the environment `variable` that `table` of the settings names, if it names one."""
    if variable is None:
        return None
    key = os.environ.get(variable, "").strip()
    if key and key.isascii() and key.isprintable():
        return key
    # A key pasted here in place of a name must not be printed.
    named = f" ({variable})" if variable.isupper() else ""
    fault = "holds characters that no key has" if key else "is not set"
    raise InputError(
        f"{table}: the variable that api_key_env names{named} {fault}. Set it to the key."
    )


def proxy_for(url: str) -> str | None:
    """The proxy that the environment sets for `url`. A server on this machine never has one."""
    parts = urlsplit(url)
    proxies = getproxies()
    scheme = parts.scheme if parts.scheme in proxies else "all"
    is_local = _LOOPBACK.fullmatch(parts.hostname or "")
    if is_local or scheme not in proxies or proxy_bypass(parts.netloc):
        return None
    proxy = proxies[scheme] if "://" in proxies[scheme] else f"http://{proxies[scheme]}"
    if proxy.partition("://")[0].lower() not in _PROXY_SCHEMES:
        # The address is not repeated, since it may hold a password.
        raise InputError(
            f"{scheme.upper()}_PROXY names a kind of proxy that cannot be used. Start it with "
            f"http://, https:// or socks5://, or add {parts.hostname} to NO_PROXY."
        )
    return proxy


def own_authorities() -> ssl.SSLContext | None:
    """Trusts the authorities in SSL_CERT_FILE and SSL_CERT_DIR. None if neither is set."""
    file, folder = (os.environ.get(name) or None for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"))
    if not (file or folder):
        return None
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    try:
        trust(context, file, folder)
    except OSError as error:
        raise InputError(
            f"SSL_CERT_FILE names {file}, which cannot be used ({error.strerror}). "
            "Name a PEM file, or unset it."
        ) from None
    return context


def without_key(said: object, key: str | None) -> str:
    """A server's words on one short line. It may quote the key back."""
    text = str(said).replace(key, "[key]") if key else str(said)
    return " ".join(text.split())[:200]
