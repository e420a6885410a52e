"""Works out the days on which a card's provider is free: those it opens, less those it closes."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ..record import Claim
from .context import Context
from .passage import Passage
from .periods import Period, find_periods
from .phrases import Mention


def read_days(passage: Passage, context: Context, calendar: Sequence[date]) -> list[Claim[date]]:
    periods = [
        period
        for period in (find_periods(passage, calendar) if calendar else ())
        if not context.is_aside("days", period.first)
    ]
    if not periods:
        return []
    opened: list[Period] = []
    closed: list[Period] = []
    for period, is_open in zip(periods, _polarities(passage, periods), strict=True):
        if is_open:
            opened.append(period)
        elif period.kind == "until" and period.days:  # "full until Friday" is free on Friday
            closed.append(replace(period, days=period.days - {max(period.days)}))
        elif period.kind not in ("week", "always"):
            closed.append(period)
    named = [period for period in opened if period.kind not in ("week", "always")]
    if not named:
        named = [period for period in opened if period.kind == "week"]
    if not named and any(period.days for period in closed):
        everything = frozenset(calendar)
        named = [
            replace(period, days=everything, kind="relative") for period in closed if period.days
        ]
    claims: dict[date, Claim[date]] = {}
    for period in sorted(named, key=lambda period: period.kind == "relative"):
        # The more specific statement wins: "closed at weekends, but open this Saturday".
        shut = [
            c.days for c in closed if len(c.days) <= len(period.days) or period.kind == "relative"
        ]
        spans = (passage.span(period.first, period.last),)
        for day in period.days.difference(*shut, claims):
            claims[day] = Claim[date](value=day, explicit=period.kind != "relative", spans=spans)
    return [claims[day] for day in sorted(claims)]


def _polarities(passage: Passage, periods: list[Period]) -> list[bool]:
    """Whether each period is said to be open, from the nearest cue in its clause."""
    inside = {at for period in periods for at in range(period.first, period.last + 1)}
    cues = {cue.first: cue for cue in passage.mentions("availability") if cue.value != "none"}
    cues = {at: cue for at, cue in cues.items() if at not in inside}
    predicates: set[int] = set()
    polarities: list[bool] = []
    for number, period in enumerate(periods):
        clause = passage.clause(period.first)
        nearby = range(max(clause.start, period.first - 30), min(clause.stop, period.last + 30))
        before = [
            cues[at] for at in nearby if at in cues and at < period.first and at not in predicates
        ]
        after = [cues[at] for at in nearby if at in cues and at > period.last]
        after = [cue for cue in after if cue.value != "except" and cue.tier != "hints"]
        if before and before[-1].value == "except":
            earlier = [p for p in range(number) if periods[p].last < before[-1].first]
            stated = earlier and periods[earlier[-1]].first in passage.sentence(period.first)
            if stated:
                polarities.append(not polarities[earlier[-1]])
            else:
                polarities.append(len(before) > 1 and before[-2].value == "closed")
        elif after and _is_predicate(passage, period, after[0], inside, bool(before)):
            predicates.add(after[0].first)
            polarities.append(after[0].value == "open")
        elif before:
            polarities.append(_opens(passage, before, period))
        else:
            polarities.append(not after or after[0].value == "open" or period.kind == "week")
    return polarities


def _opens(passage: Passage, before: list[Mention], period: Period) -> bool:
    """A bare 'no' or 'not' closes only a day that follows it closely."""
    for cue in reversed(before):
        between = passage.words[cue.last + 1 : period.first]
        if cue.tier != "hints" or ("," not in between[:3] and sum(map(str.isalpha, between)) <= 5):
            return cue.value == "open"
    return True


def _is_predicate(
    passage: Passage, period: Period, cue: Mention, inside: set[int], has_rival: bool
) -> bool:
    """'Monday and Tuesday are full', where nothing but more days stands before the verb."""
    between = [at for at in range(period.last + 1, cue.first) if at not in inside]
    if not all(passage.on_list(at, "joins") or passage.on_list(at, "copula") for at in between):
        return False
    has_verb = any(passage.on_list(at, "copula") for at in (*between, cue.first))
    if has_rival and any(passage.words[at] == "," for at in between[:1]):
        return False
    pauses_last = bool(between) and passage.words[between[-1]] in (",", "and")
    return not pauses_last and (
        has_verb or not has_rival or cue.last + 1 >= passage.clause(cue.first)[-1]
    )
