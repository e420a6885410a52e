"""One market's firms, asked all together.

A method that needs answers is a generator: it yields one round of questions, and is sent the
answers. So `talk_together` can put the rounds of all markets into one message for each firm.
"""

from collections.abc import Callable, Generator, Sequence
from itertools import islice, product
from typing import Any, TypeVar

import numpy as np

from ..agent import Asker, FirmAnswer, PlanAt, PlanNear, Question, QuestionRound, Vector
from ..markets import Market
from ..plan.commitments import NO_COMMITMENTS, Commitments

Result = TypeVar("Result")
Talk = Generator[QuestionRound, list[FirmAnswer], Result]
"""Some rounds of questions that lead to a result."""
Topic = Callable[[slice], Question]
"""Makes one agent's question, given its slice of the market's edges."""


def topic(kind: Callable[..., Question], *by_edge: Vector, **fields: Any) -> Topic:
    """A question of this kind for each agent, with its own part of each vector."""
    return lambda own: kind(*(vector[own] for vector in by_edge), **fields)


class FirmGroup:
    """Puts questions to every agent of a market, and counts the rounds.

    Args:
        market: The agents.
        commitments: Each agent's part of them goes with every question about a plan.
    """

    def __init__(self, market: Market, commitments: Commitments = NO_COMMITMENTS) -> None:
        self.duties = list(map(commitments.duties, market.firms, market.listings))
        self.market = market
        self.agents = list(market.agents)
        self.rounds = 0

    def ask(self, *topics: Topic) -> Talk[list[list[FirmAnswer]]]:
        """One round. For each topic, it gives each agent's answer."""
        self.rounds += 1
        members = list(zip(self.agents, self.market.slices, self.duties, strict=True))
        questions = []
        for each, (agent, own, duties) in product(topics, members):
            question = each(own)
            if isinstance(question, PlanNear | PlanAt):
                question = question._replace(duties=duties)
            questions.append((agent, question))
        answers = iter((yield questions))
        return [list(islice(answers, len(members))) for _ in topics]

    def injections(self, question: Topic) -> Talk[Vector]:
        """One round, whose answers are joined into one entry for each edge."""
        (answers,) = yield from self.ask(question)
        return np.concatenate([answer.proposal for answer in answers])


def talk_together(talks: Sequence[Talk[Result]], ask: Asker) -> list[Result]:
    """Runs the talks side by side, with one call of `ask` for each round of the longest."""
    results: dict[int, Result] = {}
    replies: dict[int, Any] = dict.fromkeys(range(len(talks)))
    while True:
        rounds: dict[int, QuestionRound] = {}
        for number, reply in replies.items():
            try:
                rounds[number] = talks[number].send(reply)
            except StopIteration as end:
                results[number] = end.value
        if not rounds:
            return [results[number] for number in range(len(talks))]
        answers = iter(ask([pair for own in rounds.values() for pair in own]))
        replies = {number: list(islice(answers, len(own))) for number, own in rounds.items()}
