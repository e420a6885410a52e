"""Email addresses as people write them: with names, several to a cell, and in any alphabet."""

import re
from email.headerregistry import Address

import idna

_ADDRESS = r"([A-Za-z0-9_.!#$%&'*+/^`{|}~=-]+)@([\w-]+(?:\.[\w-]+)*)"
_NAMED = re.compile(rf'\s*("[^"]*"|[^<>@]*)\s*<\s*(?:mailto:)?{_ADDRESS}\s*>[\s;,/]*')
_BARE = re.compile(rf"\s*()(?:mailto:)?{_ADDRESS}[\s;,/]*")
_OPENING_MARKS = "'`/|"


def addresses_in(text: str) -> list[Address]:
    """The addresses of a list such as `Voss, Ana <a@b>; c@d`. Empty if it holds anything else."""
    addresses = []
    position = 0
    while position < len(text):
        found = _NAMED.match(text, position) or _BARE.match(text, position)
        if not found or not (domain := _in_ascii(found[3])):
            return []
        addresses.append(Address(" ".join(found[1].strip('"').split()), found[2], domain))
        position = found.end()
    return addresses


def mentioned_in(text: str) -> set[str]:
    """Every address in any text, in lower case. An opt-out counts however it is written."""
    found = re.findall(_ADDRESS, text)
    return {f"{user.lstrip(_OPENING_MARKS)}@{_in_ascii(domain)}".lower() for user, domain in found}


def _in_ascii(domain: str) -> str | None:
    try:
        return idna.encode(domain, uts46=True).decode()
    except UnicodeError:
        return None
