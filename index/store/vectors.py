"""A record's capability vector: its embedding, with one axis per thing that it can offer."""

import numpy as np

from ...market.commodity import cells_of
from ...market.region import Region
from ..matcher import INDIRECT_CREDIT
from ..record import Record


class CapabilitySpace:
    """A lane lies on two axes, its origin's and its destination's, so the size stays linear."""

    def __init__(self, region: Region) -> None:
        places = [(role, cell.id) for role in ("at", "from", "to") for cell in region.cells]
        self._vocabulary = region.vocabulary
        classes = [("class", name) for name in region.vocabulary.classes]
        axes = [None, *region.vocabulary.families, *classes, *region.days, *places]
        self._axis: dict[object, int] = {axis: number for number, axis in enumerate(axes)}

    def vector(self, record: Record) -> np.ndarray:
        vector = np.zeros(len(self._axis), np.float32)
        vector[self._axis[None]] = 0.1  # an empty record still needs a direction
        for claim in (*record.families, *record.days):
            vector[self._axis[claim.value]] = _weight(claim.explicit)
        for claim in record.locations:
            cells = cells_of(claim.value)
            for axis in zip(("at",) if len(cells) == 1 else ("from", "to"), cells, strict=True):
                vector[self._axis[axis]] = _weight(claim.explicit) / len(cells) ** 0.5
        for held in record.classes:
            for name in self._vocabulary.classes:
                if self._vocabulary.covers(held.value, name):
                    axis = self._axis["class", name]
                    vector[axis] = max(vector[axis], _weight(held.explicit))
        return vector


def _weight(explicit: bool) -> float:
    return 1.0 if explicit else INDIRECT_CREDIT
