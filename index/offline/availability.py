"""Decides whether each period that a card names is said to be open or closed."""

from .passage import Passage
from .periods import Period
from .phrases import Mention

REACH = 30
BARE_WORDS = 2
"""A clause with no more words than this beside its days is just a list of days."""


def polarities(passage: Passage, periods: list[Period]) -> list[bool | None]:
    """True for open, False for closed, None for a day that is only talked about."""
    inside = {at for period in periods for at in range(period.first, period.last + 1)}
    cues = {
        cue.first: cue
        for cue in passage.mentions("availability")
        if cue.value != "none" and cue.last not in inside
    }
    spent: set[int] = set()
    said: list[bool | None] = []
    for number, period in enumerate(periods):
        clause = passage.clause(period.first)
        start, stop = max(clause.start, period.first - REACH), min(clause.stop, period.last + REACH)
        before = [cues[at] for at in range(start, period.first) if at in cues and at not in spent]
        after = [cues[at] for at in range(period.last + 1, stop) if at in cues]
        if passage.is_question(period.first) and (reply := _reply(passage, period)) is not None:
            said.append(reply)
        elif said and _is_bare_exception(passage, period, inside):
            said.append(said[-1] is False)
        elif before and before[-1].value == "except":
            said.append(not _rule_excepted(passage, periods[:number], said, before))
        elif after and _is_predicate(passage, period, after[0], inside, bool(before)):
            spent.add(after[0].first)
            said.append(after[0].value == "open")
        elif said and _echoes(passage, period):
            said.append(said[-1])
        elif cue := _governing(passage, before, period):
            said.append(cue.value == "open")
        elif after and after[0].value != "except" and after[0].tier != "hints":
            paused = not {",", "("}.isdisjoint(passage.words[period.last : after[0].first])
            others = any(at in inside for at in range(period.last + 1, after[0].first))
            said.append(
                None if paused and others else after[0].value == "open" or period.kind == "week"
            )
        else:
            said.append(_answer(passage, period, cues, inside))
    return _settle_uncued(passage, periods, said, inside)


def _settle_uncued(
    passage: Passage, periods: list[Period], said: list[bool | None], inside: set[int]
) -> list[bool | None]:
    """A day with no cue is open, unless the card opens others and tells a story of this one:
    'Doors are free on Monday. On Tuesday the floor is being resurfaced.'"""
    offered = [p for p, is_open in zip(periods, said, strict=True) if is_open and p.kind != "week"]
    settled = list(said)
    for number, period in enumerate(periods):
        if said[number] is not None:
            continue
        clause = set(passage.around(period.first, REACH)).intersection(passage.clause(period.first))
        words = [at for at in clause - inside if passage.words[at].isalpha()]
        story = sum(not passage.on_list(at, "joins") for at in words) > BARE_WORDS
        adds = any(passage.on_list(at, "also") for at in words)
        has_rival = any(other.days and other.first not in clause for other in offered)
        if period.kind == "week" or adds or not (story and has_rival):
            settled[number] = True
            if period.kind in ("dated", "relative"):
                offered.append(period)
    return settled


def _rule_excepted(
    passage: Passage, earlier: list[Period], said: list[bool | None], cues: list[Mention]
) -> bool:
    """Whether the rule that 'except' makes an exception to is that days are open."""
    for period, is_open in zip(earlier[::-1][:10], said[::-1], strict=False):
        if period.last < cues[-1].first and period.first in passage.sentence(cues[-1].first):
            return is_open is not False
    return len(cues) < 2 or cues[-2].value != "closed"


def _is_bare_exception(passage: Passage, period: Period, inside: set[int]) -> bool:
    """'Any day from Monday but the Sunday.'"""
    clause = passage.clause(period.first)
    return passage.words[clause.start] == "but" and all(
        at in inside or passage.on_list(at, "joins") or not passage.words[at].isalpha()
        for at in clause[1:REACH]
    )


def _echoes(passage: Passage, period: Period) -> bool:
    """'Monday has gone, and so have Tuesday and Friday.'"""
    clause = passage.clause(period.first)
    return any(
        passage.words[at] in ("so", "as") and passage.word(at + 1) in ("is", "are", "has", "have")
        for at in range(max(clause.start, period.first - 7), period.first)
    )


def _governing(passage: Passage, before: list[Mention], period: Period) -> Mention | None:
    """The last cue before a period. A bare 'no' or 'not' reaches only a few words."""
    for cue in reversed(before):
        between = range(cue.last + 1, period.first)
        stopped = any(
            passage.words[at] == "," or passage.on_list(at, "undeniable") for at in between[:3]
        )
        if cue.tier != "hints" or (not stopped and len(between) <= 6):
            return cue
    return None


def _answer(
    passage: Passage, period: Period, cues: dict[int, Mention], inside: set[int]
) -> bool | None:
    """The cue that follows a bare day across a break: 'Monday: we are full', 'Friday? Gone.'"""
    clause = passage.clause(period.first)
    bare = clause.stop - period.last <= 2 and period.first - clause.start <= 3
    if not bare or passage.word(period.last + 1) in (".", ";", "!", "\n", "but"):
        return None
    following = passage.clause(min(clause.stop, len(passage.words) - 1))[:8]
    if inside.intersection(following):
        return None
    answers = (cues[at].value for at in following if at in cues and cues[at].value != "except")
    return next((answer == "open" for answer in answers), None)


def _reply(passage: Passage, period: Period) -> bool | None:
    """The yes or no that answers 'Have you room on Monday?'"""
    at = passage.sentence(period.first).stop
    while at < len(passage.words) and (
        passage.on_list(at, "preamble") or passage.words[at] == "\n"
    ):
        at += 1
    return True if passage.on_list(at, "yes") else False if passage.on_list(at, "not") else None


def _is_predicate(
    passage: Passage, period: Period, cue: Mention, inside: set[int], has_rival: bool
) -> bool:
    """'Monday and Tuesday are full', where nothing but more days stands before the verb."""
    between = [at for at in range(period.last + 1, cue.first) if at not in inside]
    if cue.value == "except" or not all(
        passage.on_list(at, "joins") or passage.on_list(at, "copula") for at in between
    ):
        return False
    words = [passage.words[at] for at in between]
    if "(" in words and passage.word(cue.first - 1) != "(":
        return False  # the bracket has days of its own: "(Saturday excepted)"
    if words[-1:] in ([","], ["and"]) or (has_rival and words[:1] == [","]):
        return False
    ends_clause = cue.last + 1 >= passage.clause(cue.first)[-1] or passage.word(cue.last + 1) == ","
    has_verb = any(passage.on_list(at, "copula") for at in (*between, cue.first))
    return ends_clause or (cue.tier != "hints" and (has_verb or not has_rival))
