"""File names for firms' ids, which are users' text."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

_LONGEST = 48
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


def file_stems(ids: Iterable[str]) -> dict[str, str]:
    """Readable, legal on every system, and distinct on disks that ignore case or accents' form."""
    stems = {firm: _plain(firm) for firm in ids}
    uses = Counter(map(_as_a_disk_sees, stems.values()))

    def stands_alone(stem: str) -> bool:
        seen = _as_a_disk_sees(stem)
        return bool(stem) and uses[seen] == 1 and not _WINDOWS_DEVICE.fullmatch(seen)

    # Every firm in a clash gets a mark, so that no file looks like another firm's.
    return {
        firm: stem if stands_alone(stem) else f"{stem or 'firm'}+{_digest(firm)}"
        for firm, stem in stems.items()
    }


def _plain(firm: str) -> str:
    return re.sub(r"\W+", "-", unicodedata.normalize("NFKC", firm))[:_LONGEST].strip("-")


def _as_a_disk_sees(stem: str) -> str:
    return unicodedata.normalize("NFKC", stem.upper().casefold())


def _digest(firm: str) -> str:
    return sha256(firm.encode(errors="surrogatepass")).hexdigest()[:10]
