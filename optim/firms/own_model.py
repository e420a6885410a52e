"""A python firm: a user's function that takes the region and returns `Operations`."""

import math
import sys
import traceback
from contextlib import redirect_stdout
from types import ModuleType

import numpy as np

from ...market.case import Case
from ...market.commodity import cells_of
from ...market.errors import InputError, Problem, suggest
from ...market.firms import PythonFirm
from ...market.pools import Pool
from .lazy_cvxpy import cp
from .model import FirmModel
from .operations import Operations


def own_model(firm: PythonFirm, case: Case, allow_python: bool) -> FirmModel:
    if not allow_python:
        raise InputError(
            f"Firm {firm.id} is a program, {firm.file}, which could do anything that you can. "
            "Read it, and if you trust it add --allow-python (in Python: allow_python=True)."
        )
    try:
        operations = _run(firm, case)
        _check(operations, case)
        model = FirmModel(firm.id, operations, case)
        program = model.program
        numbers = program.P.values, program.c, [program.constant], program.A.values, program.b
        if not np.isfinite(np.concatenate(numbers)).all():
            raise InputError("It holds a number that is not finite. Leave out an infinite limit.")
        return model
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == firm.file]
        line = error.lineno if isinstance(error, SyntaxError) else (lines or [None])[-1]
        cause = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}."
        message = f"the model of firm {firm.id} cannot be used. {cause}"
        raise InputError([Problem(message, firm.file, line)]) from None


def _run(firm: PythonFirm, case: Case) -> Operations:
    module = ModuleType(f"openpool_firm_{firm.id}")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    with redirect_stdout(sys.stderr):  # a stray print must not spoil --json
        exec(compile(firm.source, firm.file, "exec", dont_inherit=True), vars(module))
        functions = [name for name, value in vars(module).items() if callable(value)]
        if firm.function not in functions:
            raise InputError(f"It has no {firm.function}(). {suggest(firm.function, functions)}")
        operations = getattr(module, firm.function)(case.region)
    if not isinstance(operations, Operations):
        raise InputError(f"{firm.function}(region) must return Operations(pools, use, cost, …).")
    return operations


def _check(operations: Operations, case: Case) -> None:
    if not operations.pools:
        raise InputError("It has no pools. Give it at least one Pool.")
    for pool in operations.pools:
        _check_pool(pool, case)
    if operations.uses.shape != (len(operations.pools),):
        raise InputError(
            f"`use` has the shape {operations.uses.shape}. "
            f"Give one entry for each of the {len(operations.pools)} pools."
        )
    problem = cp.Problem(
        cp.Minimize(operations.cost), [*operations.constraints, operations.uses <= 0]
    )
    if problem.is_mixed_integer() or not problem.is_dcp():
        raise InputError(
            "It is not convex. Cost, use and constraints must follow CVXPY's DCP rules, "
            "with no integer variable."
        )


def _check_pool(pool: Pool, case: Case) -> None:
    family, location, day, quality = pool.own
    region = case.region
    names = [(family, region.vocabulary.families), (quality, region.vocabulary.classes)]
    names += [(cell, region.cell_by_id) for cell in cells_of(location)]
    for name, valid in names:
        if name not in valid:
            raise InputError(f"A pool names {name!r}, which is not known. {suggest(name, valid)}")
    if len(cells_of(location)) != (2 if region.vocabulary.family(family).on_lanes else 1):
        raise InputError(f"A pool is at {location!r}. Only a lane, and every lane, is 'from>to'.")
    if day not in region.days:
        raise InputError(f"A pool is on {day!r}. Take its day from region.days.")
    for name in ("capacity", "reach_km", "transfer_cost", "lend_cost", "move_cost", "move_cost_km"):
        if not 0 <= getattr(pool, name) < math.inf:
            raise InputError(f"A pool's {name} must be a finite number, 0 or more.")
