"""From a file's bytes to its text."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from ...market.errors import Problem
from ..findings import Findings, quoted, refusal
from ..limits import MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = [f"cp{page}" for page in range(1250, 1258)]
_CODE_PAGES = [*_ALPHABETS, "cp932", "gbk", "cp949", "cp950"]
_REMEDY = "save it as UTF-8, or set `encoding` under [files] in openpool.toml."


def require_size(path: Path, label: str, limit: int) -> None:
    if not path.is_file():
        raise refusal("is not a file that can be read. Check what the name points to.", label)
    if (size := path.stat().st_size) > limit:
        sizes = f"is {size / MEGABYTE:,.1f} MB, past the limit of {limit // MEGABYTE} MB"
        raise refusal(f"{sizes}. Leave out what the case does not need.", label)


def read_bytes(path: Path, label: str, limit: int) -> bytes:
    try:
        require_size(path, label, limit)
        return path.read_bytes()
    except OSError as error:
        message = (
            f"cannot be read ({error.strerror}). Close it elsewhere, or check its permissions."
        )
        raise refusal(message, label) from None


def decode(data: bytes, label: str, code_page: str | None, findings: Findings) -> str:
    """The text, with \\n for every line end. `code_page` is for a file that is not Unicode."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise refusal("is not a text file. If it is a workbook, save it as .xlsx.", label)
    declared = _declared(data)
    try:
        text = data.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared or (not code_page and _is_mostly_utf8(data)):
            raise _undecodable(error, label) from None
        text = _from_code_page(data, label, code_page, findings)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").lstrip("\ufeff")
    if text.startswith("```"):  # Copied from a chat or a manual, with its fence.
        return "\n" + text.partition("\n")[2].rstrip().removesuffix("```")
    return text


def _declared(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark: the headings are ASCII, so every other byte is zero.
    even, odd = data[0:40:2].count(0), data[1:40:2].count(0)
    if max(even, odd) >= 8 and min(even, odd) == 0:
        return "utf-16-le" if odd else "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken


def _from_code_page(data: bytes, label: str, code_page: str | None, findings: Findings) -> str:
    encoding = code_page or _likeliest_code_page(data)
    if encoding is None:
        raise refusal(f"is not UTF-8, and its code page cannot be told. Either {_REMEDY}", label)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _undecodable(error, label) from None
    if not code_page and (word := re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)):
        message = f"is not UTF-8 and was read as {encoding}, which gives {quoted(word[0])}."
        findings.warn(Problem(f"{message} If that is wrong, {_REMEDY}", label))
    return text


def _likeliest_code_page(data: bytes) -> str | None:
    runs = re.findall(rb"[\x80-\xff]+", data[:MEGABYTE])
    # Western text has its accents one or two at a time; other scripts come in runs.
    if sum(len(run) for run in runs if len(run) > 2) <= sum(map(len, runs)) / 4:
        with suppress(UnicodeDecodeError):
            data.decode("cp1252")
            return "cp1252"
    from charset_normalizer import from_bytes

    fields = re.split(rb"[,;\t\r\n]", data[:MEGABYTE])[:-1] or [data[:MEGABYTE]]
    sample = b" ".join(field for field in fields if not field.isascii()) or data[-MEGABYTE:]
    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    # East Asian code pages read each other's bytes as fluent nonsense, so none is guessed.
    return best.encoding if best and best.encoding in _ALPHABETS else None


def _undecodable(error: UnicodeDecodeError, label: str) -> Exception:
    encoding = "the chosen code page" if error.encoding == "charmap" else error.encoding
    before = error.object[: error.start]
    message = f"has a character that is not valid in {encoding}. Retype it, and save as UTF-8."
    return refusal(message, label, before.count(b"\n") + 1)
