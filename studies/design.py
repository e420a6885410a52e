"""What the studies are run on."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..market.errors import InputError
from ..runtime.config import Config
from .testbed.disruptions import DISRUPTIONS

MOST_SEEDS = 100_000


class EpisodeKey(NamedTuple):
    """Names one episode: a network, a seed, and a disruption or 'normal'."""

    network: str
    seed: int
    state: str

    def __str__(self) -> str:
        return f"{self.network}-{self.seed}-{self.state}"


@dataclass(frozen=True)
class Design:
    """What a set of studies is run on.

    Attributes:
        seeds: Each gives one episode for each disruption.
        network: "regional" or "small".
        disruptions: Those of D1 to D5 that are studied.
        reader: The name of the reader of the cards.
        config: The settings file, which may define readers, a writer and policies.
    """

    seeds: tuple[int, ...]
    network: str = "regional"
    disruptions: tuple[str, ...] = tuple(DISRUPTIONS)
    reader: str = "offline"
    policies: tuple[str, ...] = ("paper", "value")
    """For the `policies` study. The first is the baseline."""
    protocols: tuple[str, ...] | None = None
    """For the `policies` study. None is every built-in one."""
    admm_paper: bool = False
    """Whether the `decisions` study has the slow search that the paper's own ADMM drives."""
    config: Config = field(default_factory=Config)

    def episodes(self, *, normal: bool = False) -> list[EpisodeKey]:
        """Each seed under each disruption and, with `normal`, before any disruption too."""
        states = ("normal", *self.disruptions) if normal else self.disruptions
        return [EpisodeKey(self.network, seed, state) for seed in self.seeds for state in states]


def parse_seeds(text: str) -> tuple[int, ...]:
    """'1-40', '7' or '1-5,9', in ascending order."""
    seeds: set[int] = set()
    for part in text.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:[-–]\s*([0-9]{1,9})\s*)?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not 0 < len(span) <= MOST_SEEDS:
            raise InputError(
                f"--seeds: {part.strip()!r} is not a seed or a rising range of at most "
                f"{MOST_SEEDS:,}. Write it like 1-40, or 1-5,9."
            )
        seeds.update(span)
    return tuple(sorted(seeds))
