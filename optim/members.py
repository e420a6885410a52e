"""Brings a case's firms to life as agents, and asks them side by side if some are remote."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import Any

from ..market.case import Case
from ..market.config import Config
from ..market.errors import InputError
from ..market.firms import DescribedFirm, PythonFirm, RemoteFirm
from .agent import Agent, Listing
from .firms.described import operations_of
from .firms.local import LocalAgent
from .firms.model import FirmModel
from .firms.own_model import own_model


def local_agent(firm: DescribedFirm | PythonFirm, case: Case, allow_python: bool) -> LocalAgent:
    if isinstance(firm, PythonFirm):
        return LocalAgent(own_model(firm, case, allow_python))
    return LocalAgent(FirmModel(firm.id, operations_of(firm, case.region), case))


class Members:
    def __init__(self, case: Case, allow_python: bool, config: Config) -> None:
        self.remote = [firm.id for firm in case.firms if isinstance(firm, RemoteFirm)]
        self.agents: dict[str, Agent] = {}
        self._threads = None
        with ExitStack() as opened:
            for firm in case.firms:
                if isinstance(firm, RemoteFirm):
                    from .remote.client import RemoteAgent  # local runs load no HTTP library

                    self.agents[firm.id] = agent = RemoteAgent(firm, case, config)
                    opened.callback(agent.close)
                else:
                    self.agents[firm.id] = local_agent(firm, case, allow_python)
            if self.remote:
                # A thread for each firm, and one for each market that waits for its firms.
                self._threads = opened.enter_context(ThreadPoolExecutor(2 * len(case.firms)))
            listings = self.map(lambda agent: agent.listing(), self.agents.values())
            self.listings: dict[str, Listing] = dict(zip(self.agents, listings, strict=True))
            self.close = opened.pop_all().close

    def map(self, function: Callable[..., Any], *arguments: Iterable[Any]) -> list[Any]:
        if self._threads is None:
            return list(map(function, *arguments))
        calls = [self._threads.submit(function, *each) for each in zip(*arguments, strict=True)]
        wait(calls)  # after a failure no call may still be under way when the next one starts
        return [call.result() for call in calls]

    def models(self) -> dict[str, FirmModel]:
        if self.remote:
            raise InputError(
                f"The exact method needs every firm's model, but {', '.join(self.remote)} "
                "answers remotely and keeps its model private. Use --method admm."
            )
        return {f: agent.model for f, agent in self.agents.items() if isinstance(agent, LocalAgent)}
