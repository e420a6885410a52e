"""A case's firms as agents, and the way to ask them all at once."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING

from ..market.case import Case
from ..market.firms import RemoteFirm
from ..runtime.config import Config
from .agent import Agent, FirmAnswer, QuestionRound, ask_in_turn
from .firms.agents import local_agents
from .markets import Trader
from .plan.firm_plan import FirmPlan

if TYPE_CHECKING:
    from .remote.client import FirmClient


class Members:
    """All of a case's firms. `close` it: remote firms hold connections open.

    Args:
        case: The firms.
        allow_python: Whether to run the code of python firms.
        config: The settings for remote firms.

    Attributes:
        all: Every agent with its listing, in the order of the case.
        remote: The way to each remote firm, by its id.
    """

    def __init__(self, case: Case, allow_python: bool, config: Config) -> None:
        self.remote: dict[str, FirmClient] = {}
        agents: dict[str, list[Agent]] = {}
        with ExitStack() as opened:
            remote = [firm for firm in case.firms if isinstance(firm, RemoteFirm)]
            if remote:
                from .remote.client import open_clients  # Local runs load no HTTP library.

                self._threads = ThreadPoolExecutor(len(remote))
                opened.callback(self._threads.shutdown, wait=False)
                clients = open_clients(remote, case, config, opened)
                self.remote = {
                    client.id: opened.enter_context(closing(client)) for client in clients
                }
                listed = self._threads.map(lambda client: client.agents(), clients)
                agents |= dict(zip(self.remote, listed, strict=True))
            for firm in case.firms:
                if not isinstance(firm, RemoteFirm):
                    agents[firm.id] = list(local_agents(firm, case, allow_python))
            self.all = [Trader(a, a.listing()) for firm in case.firms for a in agents[firm.id]]
            self._far = {agent for firm in self.remote for agent in agents[firm]}
            self.close = opened.pop_all().close

    def ask(self, questions: QuestionRound) -> list[FirmAnswer]:
        """One round: each remote firm gets one message, and all work at the same time."""
        numbers: dict[str, list[int]] = {}
        local: list[int] = []
        for number, (agent, _) in enumerate(questions):
            if agent in self._far:
                numbers.setdefault(agent.id, []).append(number)
            else:
                local.append(number)
        calls = {
            firm: self._threads.submit(self.remote[firm].ask, [questions[n] for n in own])
            for firm, own in numbers.items()
        }
        try:
            answers = dict(zip(local, ask_in_turn([questions[n] for n in local]), strict=True))
        except Exception:
            wait(calls.values())
            raise
        wait(calls.values())  # After a failure, no call may be under way when the next one starts.
        for firm, call in calls.items():
            answers.update(zip(numbers[firm], call.result(), strict=True))
        return [answers[number] for number in range(len(questions))]

    def send_plans(self, plans: Mapping[str, FirmPlan]) -> list[str]:
        """Sends each remote firm its plan, and gives a sentence for each that did not get it."""
        calls = {f: self._threads.submit(self.remote[f].send_plan, plans[f]) for f in plans}
        return [
            f"Firm {firm} did not get its part of the plan. Pass it on yourself."
            for firm, call in calls.items()
            if call.exception()
        ]
