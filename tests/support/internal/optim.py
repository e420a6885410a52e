from openpool.market.terms import EFFECTS
from openpool.optim import network, partition
from openpool.optim.agent import CostOf, PlanAt, Propose
from openpool.optim.clearing import problem
from openpool.optim.exchange import negotiation, paper
from openpool.optim.firm_check import check_agents
from openpool.optim.firms import proximal
from openpool.optim.firms.agents import local_agent
from openpool.optim.ladder import as_bids, ladder
from openpool.optim.model.days import Timeline
from openpool.optim.model.model import Model
from openpool.optim.network import Network
from openpool.optim.plan.check import BrokenLimitError, check_plan
from openpool.optim.plan.commitments import Commitments, LendingLimit, Promise, pair_of
from openpool.optim.plan.costs import quote_lines
from openpool.optim.plan.details import PlanDetails
from openpool.optim.plan.firm_plan import firm_plan
from openpool.optim.plan.results import Coordination
from openpool.optim.plan.transfers import largest_first
from openpool.optim.plan.whole import past_of, promises_of
from openpool.optim.remote import connection, joining
from openpool.optim.remote.lobby import PATH, Lobby, hosting
from openpool.optim.remote.server import listen
from openpool.optim.remote.service import Disclosure, FirmService
from openpool.optim.solvers import branching, linear, loaded, mixed
from openpool.optim.solvers.linear import LinearProgram
from openpool.optim.solvers.program import Entries, Program
