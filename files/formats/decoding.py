"""From a file's bytes to its text."""

import math
import re
from pathlib import Path

from charset_normalizer import from_bytes

from ...market.errors import Problem
from ..findings import Findings, quoted, refusal
from ..limits import MEGABYTE

_UNICODE = ("utf_8", "utf_16", "utf_32")
_GUESSES = ("utf_16_le", "utf_16_be", "cp1252", "cp1251")
"""With more to choose from, short Western tables are misread."""
_REMEDY = "save it as UTF-8, or set `encoding` under [files] in openpool.toml."


def read_bytes(path: Path, label: str, limit: int) -> bytes:
    """The whole file, which is refused if it has more than `limit` bytes."""
    try:
        if not path.is_file():
            raise refusal("is not a file that can be read. Check what the name points to.", label)
        if (size := path.stat().st_size) > limit:
            sizes = f"is {size / MEGABYTE:,.1f} MB, past the limit of {limit // MEGABYTE} MB"
            raise refusal(f"{sizes}. Leave out what the case does not need.", label)
        return path.read_bytes()
    except OSError as error:
        remedy = "Close it elsewhere, or check its permissions."
        raise refusal(f"cannot be read ({error.strerror}). {remedy}", label) from None


def decode(data: bytes, label: str, code_page: str | None, findings: Findings) -> str:
    """The text, with \\n for every line end. `code_page` is for a file that is not Unicode."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise refusal("is not a text file. If it is a workbook, save it as .xlsx.", label)
    encodings = [*_UNICODE, code_page] if code_page else [*_UNICODE, *_GUESSES]
    matches = from_bytes(data, cp_isolation=encodings, threshold=math.inf)
    # The library ranks by likeness to prose, and would take a row of ✓ in UTF-8 for cp1252.
    as_utf_8 = (each for each in matches if each.encoding == "utf_8" and "\0" not in str(each))
    match = next(as_utf_8, matches.best())
    if match is None:
        raise refusal(f"is not UTF-8, and its code page cannot be told. Either {_REMEDY}", label)
    text = str(match).replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").lstrip("\ufeff")
    is_guess = not (code_page or match.encoding.startswith("utf"))
    if is_guess and (word := re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)):
        message = f"is not UTF-8 and was read as {match.encoding}, which gives {quoted(word[0])}."
        findings.warn(Problem(f"{message} If that is wrong, {_REMEDY}", label))
    if text.startswith("```"):  # Copied from a chat or a manual, with its fence.
        return "\n" + text.partition("\n")[2].rstrip().removesuffix("```")
    return text
