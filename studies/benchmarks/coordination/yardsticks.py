"""What a plan and its time are set against: the optimum, and one central solve by HiGHS."""

import time
from collections.abc import Sequence

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from ....market.bid import Bid
from ....market.case import Case
from ....market.firms import RemoteFirm
from ....optim.clearing.problem import MarketProblem
from ....optim.firms.agents import local_agents
from ....optim.markets import Market, Trader, traded
from ....optim.plan.results import Coordination
from ....optim.solvers.linear import LinearProgram

LONGEST_SECONDS = 60.0
ROUNDING = 1e-8
"""The relative precision to which the exact optimum is trusted."""


def time_ratio(seconds: float, other: float) -> float:
    """A time too short for the clock counts as one tick."""
    return seconds / max(other, time.get_clock_info("process_time").resolution)


def gap_of(plan: Coordination) -> float:
    """Its certified gap. With no certificate, the whole cost is in doubt."""
    return 1.0 if plan.certified_gap is None else plan.certified_gap


def central_seconds(case: Case, bids: Sequence[Bid]) -> float:
    """The CPU time of HiGHS, with its own defaults, on the whole pool as one program.

    Building the program is not counted, transfers may be fractions, and curved costs are left out.
    It is stopped after a minute.
    """
    firms = (firm for firm in case.firms if not isinstance(firm, RemoteFirm))
    agents = [agent for firm in firms for agent in local_agents(firm, case, False)]
    members = [Trader(agent, agent.listing()) for agent in agents]
    position = {c: k for k, c in enumerate(traded([member.listing for member in members]))}
    market = Market(members, position, case.price_list)
    problem = MarketProblem(market, [agent.model for agent in agents], bids, case.region)
    program = LinearProgram.of(problem.program)
    matrix = program.A.for_scipy(len(program.row_upper), len(program.c))
    started = time.process_time()
    milp(
        program.c,
        integrality=np.isin(np.arange(len(program.c)), problem.choices),
        bounds=Bounds(program.lower, program.upper),  # pyright: ignore[reportArgumentType]
        constraints=LinearConstraint(matrix, program.row_lower, program.row_upper),  # pyright: ignore[reportArgumentType]
        options={"time_limit": LONGEST_SECONDS},
    )
    return time.process_time() - started
