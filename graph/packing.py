"""How the journal stores JSON: as text, or compressed if it is long."""

import zlib

_COMPRESSED_ABOVE = 2000


def packed(text: str) -> str | bytes:
    return zlib.compress(text.encode(), 1) if len(text) > _COMPRESSED_ABOVE else text


def unpacked(stored: str | bytes) -> str:
    return zlib.decompress(stored).decode() if isinstance(stored, bytes) else stored
