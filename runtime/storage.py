"""What all stored data shares: keys that stay the same, and files that are never half written."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4


def digest(*parts: object) -> str:
    """A key of 32 hex digits for `parts`. Paid readings are stored under it, so never change it.

    It rests on each part's `repr`, so a part must hold no set and no object known only by address.
    """
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:32]


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a draft to write. If the block ends well, the draft replaces `path` in one step."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid4().hex}.part")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_whole(path: Path, text: str) -> None:
    """Writes `text` in UTF-8. After a kill, `path` holds all of the old text or all of the new."""
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")
