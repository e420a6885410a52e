"""Trusting an authority that the user names, and saying why a certificate was refused."""

import re
import ssl
from pathlib import Path
from typing import NamedTuple


def trust(context: ssl.SSLContext, file: str | Path | None, folder: str | None = None) -> None:
    """Has `context` trust the authorities in a PEM file or a folder. It may raise OSError."""
    context.load_verify_locations(file, folder)
    # From Python 3.13, this flag refuses an authority that plain `openssl req -x509` makes.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT


class CertificateFault(NamedTuple):
    """Neither ends in a full stop."""

    cause: str
    remedy: str


def certificate_fault(error: BaseException, if_unknown: str) -> CertificateFault | None:
    """Why a certificate was refused, and what to do. None for any other error.

    Args:
        error: From any client. They keep OpenSSL's words, but not its class of error.
        if_unknown: The remedy if the certificate's authority is not known.
    """
    found = re.search(r"certificate verify failed: (.+?)\.? \(_ssl", str(error))
    if not found:
        return None
    is_unknown = re.search(r"issuer|self.signed", found[1])
    remedy = if_unknown if is_unknown else "Check the address, or ask for a new certificate"
    return CertificateFault(f"its certificate is not trusted: {found[1]}", remedy)
