"""One search for providers through the real graph, from which every contact limit is replayed."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

from ...graph.runs import Run
from ...runtime.config import Config
from ...tools.policies.base import Policy
from ...tools.policies.registry import BUILT_IN
from ...tools.state.settings import Settings
from ..testbed.disruptions import STATES
from . import variants
from .evidence import Evidence, records_for
from .ladders import OpenValue
from .measure import REFERENCE, LoadedEpisode, Measure, ProviderMarket, Values, cost_of
from .sources import OwnPolicy, policy_code

PAPER_SETTINGS = Settings(budget=None, method="exact", policy="paper", long_shots=True)


@dataclass(frozen=True)
class Trajectory:
    """What happened in one search. Its methods count only the first `limit` contacts."""

    rounds: Sequence[tuple[int, float, Sequence[str]]]
    """For each coordination: the contacts made before it, its exact cost, and its bids."""
    quoted: str
    """A mark for each contact: + if it brought a quotation, - if it did not."""
    stop_cause: str | None
    iterations: int
    capped: int
    """The coordinations that ended at the iteration cap."""
    providers: Sequence[str] = ()
    """Who was contacted, in order."""
    forecasts: Sequence[tuple[float, float]] = ()
    """For each contact, the stated chance of a quote and expected saving, if the policy has any."""

    def saved(self, limit: int | None) -> float:
        _, first_cost, _ = self.rounds[0]
        _, cost, _ = self._round_at(limit)
        return first_cost - cost

    def admitted(self, limit: int | None) -> set[str]:
        _, _, bids = self._round_at(limit)
        return set(bids)

    def contacts(self, limit: int | None) -> int:
        return len(self.quoted[:limit])

    def quotes(self, limit: int | None) -> int:
        return self.quoted[:limit].count("+")

    def failed(self, limit: int | None) -> int:
        return self.quoted[:limit].count("-")

    def _round_at(self, limit: int | None) -> tuple[int, float, Sequence[str]]:
        return next(r for r in reversed(self.rounds) if limit is None or r[0] <= limit)


@dataclass(frozen=True)
class Search(Measure):
    """One way to search for providers. It runs once in each episode, through the real graph.

    Attributes:
        settings: The run's settings, which name the policy.
        evidence: What is known of the providers' cards.
        market: The mix of providers.
        own_policy: The user's policy file, if the policy is not built in.
    """

    settings: Settings = PAPER_SETTINGS
    evidence: Evidence = "reader"
    market: ProviderMarket = REFERENCE
    own_policy: OwnPolicy | None = None

    def changed(self, **changes: object) -> "Search":
        """With other settings. `policy` may also name one of `variants.VARIANTS`."""
        return replace(self, settings=self.settings.changed(**changes))

    def knowing(self, evidence: Evidence) -> "Search":
        """The same search, with other knowledge of the cards."""
        return replace(self, evidence=evidence)

    def with_policy(self, name: str, config: Config) -> "Search":
        """The same search under a built-in policy, a variant or a user's file."""
        own = None if name in variants.VARIANTS else OwnPolicy.named(name, config)
        return replace(self.changed(policy=name), own_policy=own)

    @property
    def name(self) -> str:
        base = PAPER_SETTINGS.as_json()
        own = self.settings.as_json()
        changes = [f"{key}={own[key]}" for key in own if key != "policy" and own[key] != base[key]]
        evidence = [] if self.evidence == "reader" else [f"evidence={self.evidence}"]
        return " ".join(["search", self.settings.policy, *evidence, *changes]) + self.market.label

    @property
    def open_value(self) -> OpenValue:
        """The measure of all that this search could save."""
        return OpenValue(self.market)

    def companions(self) -> list[Measure]:
        return [self.open_value]

    def reading(self) -> str | None:
        return self.market.mix if self.evidence == "reader" else None

    def code(self) -> str:
        return super().code() + ("" if self.own_policy else policy_code(self.settings.policy))

    def take(self, loaded: LoadedEpisode) -> Values:
        episode = loaded.episode(self.market)
        key = loaded.key
        # The seed orders ties and draws providers' conduct, alike for all searches of an episode.
        state = STATES.index(key.state) if key.state in STATES else 0
        settings = self.settings.changed(seed=key.seed * len(STATES) + state)
        with Run.start(
            episode.case,
            settings,
            offers=episode.offers,
            policy=self._policy(loaded),
            records=records_for(self.evidence, loaded, self.market),
            network=loaded.network,
        ) as run:
            result = run.finish(settle=False)
        plans = [reached.plan for reached in result.rounds]
        requests = [contact.request for contact in result.contacted.values()]
        if settings.method == "exact":
            exact = plans
        else:
            exact = [loaded.exact(reached.bids) for reached in result.rounds]
        trajectory = Trajectory(
            rounds=[
                (r.contacts, cost_of(plan), [bid.id for bid in r.bids])
                for r, plan in zip(result.rounds, exact, strict=True)
            ],
            quoted="".join("+" if c.answer.offers else "-" for c in result.contacted.values()),
            stop_cause=result.stop_cause,
            iterations=sum(plan.iterations for plan in plans),
            capped=sum(plan.status == "iteration_cap" for plan in plans),
            providers=list(result.contacted),
            forecasts=[(r.chance, r.score or 0.0) for r in requests if r.chance is not None],
        )
        return asdict(trajectory)

    def _policy(self, loaded: LoadedEpisode) -> Policy:
        if self.own_policy:
            return self.own_policy.load()
        if variant := variants.VARIANTS.get(self.settings.policy):
            return variant(loaded, self.market)
        return BUILT_IN[self.settings.policy]()


PAPER = Search()
REGISTERED = PAPER.changed(register="exact")
