"""Turns a firm's CVXPY operations into matrices, once."""

from typing import Any, NamedTuple

import numpy as np

from ..agent import Indices
from ..solvers.program import NONNEGATIVE, ZERO, Cone, Entries, Program, linear_cone
from .lazy_cvxpy import cp
from .operations import Operations


class Extracted(NamedTuple):
    """A firm's operations as a program, and where its pools and variables are in it."""

    program: Program
    pool_rows: Indices
    """The rows that say `use <= 0`, one for each pool."""
    first_column: dict[int, int]
    """Where each CVXPY variable starts in x, by its id."""


def extract(operations: Operations) -> Extracted:
    count, use = len(operations.pools), operations.use
    if (
        isinstance(use, np.ndarray)
        and type(operations.cost) is float
        and not operations.constraints
    ):
        nothing, cones = Entries.of(), (linear_cone(NONNEGATIVE, count),)
        fixed = Program(nothing, np.zeros(0), operations.cost, nothing, -1.0 * use, cones)
        return Extracted(fixed, np.arange(count), {})

    from cvxpy.settings import OFFSET, PARAM_PROB

    # The marker shows which rows CVXPY gave to the pools, and is then taken out again.
    marker = cp.Variable(count)
    constraints = [*operations.constraints, operations.uses <= marker]
    problem = cp.Problem(cp.Minimize(operations.cost), constraints)
    compiled: Any = problem.get_problem_data(cp.CLARABEL, ignore_dpp=True)
    data, _, inverse = compiled
    columns = data[PARAM_PROB].var_id_to_col
    start = columns[marker.id]
    A = _entries(data["A"])
    marked = (A.columns >= start) & (A.columns < start + count)

    def closed_up(indices: Any) -> Any:
        return indices - count * (indices > start)

    P = _entries(data["P"]) if "P" in data else Entries.of()
    program = Program(
        Entries(closed_up(P.rows), closed_up(P.columns), P.values),
        np.delete(data["c"], slice(start, start + count)),
        float(inverse[-1][OFFSET]),
        Entries(A.rows[~marked], closed_up(A.columns[~marked]), A.values[~marked]),
        np.asarray(data["b"], dtype=float),
        _cones(data["dims"]),
    )
    return Extracted(program, A.rows[marked], {key: closed_up(at) for key, at in columns.items()})


def _entries(matrix: Any) -> Entries:
    """The non-zeros, column by column."""
    matrix = matrix.tocsc()
    columns = np.repeat(np.arange(matrix.shape[1]), np.diff(matrix.indptr))
    kept = matrix.data != 0
    return Entries.of(matrix.indices[kept], columns[kept], matrix.data[kept])


def _cones(dims: Any) -> tuple[Cone, ...]:
    """In the order of CVXPY's rows."""
    return (
        linear_cone(ZERO, dims.zero),
        linear_cone(NONNEGATIVE, dims.nonneg),
        *(Cone("SecondOrderConeT", size, (size,)) for size in dims.soc),
        *(Cone("PSDTriangleConeT", side * (side + 1) // 2, (side,)) for side in dims.psd),
        *[Cone("ExponentialConeT", 3, ())] * dims.exp,
        *(Cone("PowerConeT", 3, (power,)) for power in dims.p3d),
        *(Cone("GenPowerConeT", len(powers) + 1, (powers, 1)) for powers in dims.pnd),
    )
