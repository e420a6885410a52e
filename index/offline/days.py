"""Works out the days on which a card's provider is free: those it opens, less those it closes."""

from collections.abc import Sequence
from datetime import date
from itertools import islice

from .context import Context
from .passage import Passage
from .periods import WrittenPeriod, find_periods
from .phrases import Mention

MOST_PERIODS = 200
"""Periods are compared in pairs, so a card that is nothing but dates is cut short."""
REACH = 30
SATURDAY = 5
_FRAMES = ("week", "always", "habit")


def read_days(passage: Passage, context: Context, calendar: Sequence[date]) -> list[Mention]:
    """A mention for each open day of `calendar`, whose value is the date."""
    found = islice(find_periods(passage, calendar) if calendar else (), MOST_PERIODS)
    periods = [period for period in found if not context.is_aside(period.first, "days")]
    if passage.is_page:  # it has dates for many reasons, so only those beside an offer count
        offers = [period.first for period in periods if _may_be_offered(passage, period)]
        periods = [p for p in periods if any(abs(p.first - at) < 40 for at in offers)]
    said = _open_or_closed(passage, periods)
    opened = [p for p in periods if said[p] and not _is_opening_hours(passage, p)]
    closed = [  # "full until Friday" is free on Friday
        p._replace(days=p.days - {max(p.days)})
        if p.kind == "until" and passage.word(p.last + 1) != "night"
        else p
        for p in periods
        if said[p] is False and p.days and p.kind not in ("week", "always")
    ]
    habits = [p for p in opened if p.kind == "habit"]  # "weekdays from 4 to 8 November"
    mentions: list[Mention] = []
    for period in _on_offer(passage, opened, closed, frozenset(calendar)):
        # The more specific statement wins: "closed at weekends, but open this Saturday".
        days = period.days.difference(*(c.days for c in closed if not period.days < c.days))
        days = days.intersection(*(p.days for p in habits if 0 < period.first - p.last < 4))
        tier = "implies" if period.kind == "relative" else "states"
        mentions += [Mention(period.first, period.last, day.isoformat(), tier) for day in days]
    return sorted(mentions, key=lambda mention: mention.value)


def _may_be_offered(passage: Passage, period: WrittenPeriod) -> bool:
    """A date of the calendar, or one of its weekdays beside a word such as 'available'."""
    is_dated = any(word[0].isdigit() for word in passage.words[period.first : period.last + 1])
    is_vacant = passage.says(period.first, "vacancy") and not passage.says(period.first, "clock")
    is_day = period.kind != "always" and bool(period.days)
    return is_day and (is_dated or (period.kind == "dated" and is_vacant))


def _is_opening_hours(passage: Passage, period: WrittenPeriod) -> bool:
    has_time = any(":" in passage.words[at][1:] for at in passage.around(period.last, 10))
    return period.kind == "habit" and (has_time or passage.says(period.last, "clock"))


def _on_offer(
    passage: Passage,
    opened: list[WrittenPeriod],
    closed: list[WrittenPeriod],
    calendar: frozenset[date],
) -> list[WrittenPeriod]:
    """The open periods, less those that only set the scene: 'Of January 11-13, only Tuesday'."""
    named = [period for period in opened if period.kind not in _FRAMES]
    narrow = [period for period in named if period.days and period.days != calendar]
    if named and not closed and all(_is_extra(passage, period) for period in named):
        usual = [period for period in opened if period.kind == "habit"]
        weekdays = frozenset(day for day in calendar if day.weekday() < SATURDAY)
        return [*named, *(usual or [named[0]._replace(days=weekdays, kind="relative")])]
    if any(period.days for period in named):
        return [p for p in named if p in narrow or not narrow or not _is_scene(passage, p, narrow)]
    for kind in ("habit", "week"):
        if (frames := [p for p in opened if p.kind == kind]) and (closed or not named):
            return frames
    return [period._replace(days=calendar, kind="relative") for period in closed]


def _is_extra(passage: Passage, period: WrittenPeriod) -> bool:
    """'Also at weekends' adds to the working week, and does not replace it."""
    words = passage.words[period.first : period.last + 1]
    is_weekend = all(day.weekday() >= SATURDAY for day in period.days)
    is_dated = any(word[0].isdigit() for word in words)
    is_added = passage.follows(period.first, 5, "extra") or passage.on_list(
        period.last + 1, "extra"
    )
    return is_weekend and is_added and not is_dated


def _is_scene(passage: Passage, period: WrittenPeriod, narrower: list[WrittenPeriod]) -> bool:
    if period.first > narrower[0].first:  # "the last day of January 11-13"
        return passage.word(period.first - 1) == "of"
    is_opened = any(0 < period.first - c.first < 9 for c in passage.mentions("availability"))
    is_heading = passage.word(period.last + 1) == ":" or passage.follows(period.first, 8, "scene")
    return passage.says(period.last, "only") or (is_heading and not is_opened)


def _open_or_closed(
    passage: Passage, periods: list[WrittenPeriod]
) -> dict[WrittenPeriod, bool | None]:
    """True for open, False for closed, and None for a day that is only talked about."""
    inside = {at for period in periods for at in range(period.first, period.last + 1)}
    cues = passage.mentions("availability", "open", "closed", "except", "likewise")
    cues = sorted({cue.first: cue for cue in cues[::-1] if cue.last not in inside}.values())
    said: dict[WrittenPeriod, bool | None] = {}
    spent: set[Mention] = set()
    for period in periods:
        clause = passage.clause(period.first)
        is_bare = clause.stop - period.last <= 2 and period.first - clause.start <= 3
        is_label = is_bare and passage.word(period.last + 1) in (",", ":", "-")
        reply = range(clause.stop, clause.stop + (5 if is_label else 8))  # "Friday? Gone."
        if passage.is_question(period.first) or (is_label and inside.isdisjoint(reply)):
            clause = range(clause.start if is_label else period.first, reply.stop)
        near = [c for c in cues if c.first in clause and abs(c.first - period.first) < REACH]
        after = [c for c in near if c.first > period.last]
        after = after[:1] if after and after[0].value in ("open", "closed") else []
        before = [c for c in near if c.first < period.first and c not in spent]
        before = [c for c in before if c.tier != "hints" or _reaches(passage, c, period)]
        if before and before[-1].value == "likewise":  # "Monday is full. So is Tuesday."
            said[period] = [True, *said.values()][-1]
        elif before and before[-1].value == "except":
            rules = [cue.value != "closed" for cue in before[-2:-1]]
            earlier = (p for p in said if p.first < before[-1].first)
            rules += [said[p] for p in earlier if p.first in passage.sentence(period.first)]
            said[period] = rules[-1:] == [False]
        elif after and _is_predicate(passage, period, after[0], inside, bool(before)):
            said[period] = after[0].value == "open"
            spent.update(after[:1] if period.kind != "week" else ())
        elif before or (after and _is_remark_on(passage, period, after[0], inside)):
            cue = before[-1] if before else after[0]
            said[period] = cue.value == "open" or (period.kind == "week" and not before)
        said.setdefault(period, None)
    dated = [period for period in periods if period.kind != "week"]
    for period in [period for period in periods if said[period] is None]:
        # A day with no cue is open, unless others are and it has a story: "On Tuesday we paint."
        clause = passage.clause(period.first)
        words = [at for at in clause[:REACH] if at not in inside and passage.word(at).isalpha()]
        is_story = sum(not passage.on_list(at, "joins") for at in words) > 2
        is_added = any(passage.on_list(at, "also") for at in words)
        has_rival = any(said[p] and p.days and p.first not in clause for p in dated)
        if not (is_story and has_rival and period in dated) or is_added:
            said[period] = True
    return said


def _reaches(passage: Passage, cue: Mention, period: WrittenPeriod) -> bool:
    """A bare 'no' or 'not' reaches only a few words, and not past 'no minimum' or 'no,'."""
    between = range(cue.last + 1, period.first)
    is_spent = any(passage.on_list(at, "comma", "undeniable") for at in between[:3])
    return len(between) <= 6 and not is_spent


def _is_remark_on(passage: Passage, period: WrittenPeriod, cue: Mention, inside: set[int]) -> bool:
    """Not in '4 to 8 May (Saturday excepted)', where the remark has days of its own."""
    between = range(period.last + 1, cue.first)
    is_paused = any(passage.words[at] in ",(" for at in between)
    is_reply = passage.is_question(period.first) or passage.word(cue.first - 1) in ":-"
    return (is_reply or cue.tier != "hints") and not (is_paused and inside.intersection(between))


def _is_predicate(
    passage: Passage, period: WrittenPeriod, cue: Mention, inside: set[int], has_rival: bool
) -> bool:
    """'Monday and Tuesday are full', where nothing but more days stands before the verb."""
    between = [at for at in range(period.last + 1, cue.first) if at not in inside]
    words = [passage.words[at] for at in between]
    has_own_days = "(" in words and passage.word(cue.first - 1) != "("
    is_new_remark = has_rival and ("," in words or words == ["and", "are"])
    if words[-1:] in ([","], ["and"]) or has_own_days or is_new_remark:
        return False
    has_verb = any(passage.on_list(at, "copula") for at in (*between, cue.first)) or not has_rival
    is_last = cue.last + 1 >= passage.clause(cue.first)[-1] or passage.word(cue.last + 1) in ",)"
    is_close = all(passage.on_list(at, "joins", "copula") for at in between)
    return is_close and (is_last or (has_verb and cue.tier != "hints"))
