"""Cuts a grid into blocks: each a heading of one to three rows, and the rows below it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from ..formats.grid import Grid, Raw, Row, cell_at, grid_of
from ..limits import COLUMNS, TITLE_ROWS
from ..schema import LOADS
from ..values.words import NOT_GIVEN
from .headings import Heading, Headings, heading_text
from .labels import pairs_in

_MOST_HEADING_ROWS = 3
_SCORE_OF_PAIRS = 1.5
"""More than one known heading, and less than two."""


@dataclass
class Block:
    """One table in a grid.

    Attributes:
        row: The number of the row that holds most of its heading.
        headings: One for each position.
        rows: All rows from there to the next heading.
        titles: Rows, or the start of rows, that stand above it and belong to no other block.
    """

    row: int
    headings: list[Heading]
    rows: list[Row]
    titles: list[Row]


def upright(grid: Grid, headings: Headings) -> Grid:
    """Turns a table whose headings run down its first column."""
    top = [cells for _, cells in grid.rows[:TITLE_ROWS]]
    if not headings.has_figures or headings.score([cells[0] for cells in top]) < 4:
        return grid
    if any(headings.score(cells) > 1 for cells in top) or len(grid.rows) > COLUMNS:
        return grid
    columns = zip_longest(*(cells for _, cells in grid.rows), fillvalue="")
    turned = grid_of(f"{grid.label}, with its columns as rows", enumerate(columns, 1))
    return replace(turned, names=grid.names, table=grid.table)


def side_by_side(grid: Grid, headings: Headings) -> list[Grid]:
    """Parts two tables that stand beside each other, with an empty column between them."""
    top = max((cells for _, cells in grid.rows[:TITLE_ROWS]), key=headings.score, default=[])

    def named(cells: Sequence[Raw]) -> set[str]:
        found = (headings.of_cell(cell) for cell in cells)
        return {h.column for h in found if h.column and headings.names_key(h)}

    for at in (at for at, cell in enumerate(top) if cell == ""):
        is_repeat = len(named(top[:at]) & named(top[at:])) >= 2
        if is_repeat and all(cells[at : at + 1] in ([], [""]) for _, cells in grid.rows):
            left = [(n, cells[:at]) for n, cells in grid.rows if _filled(cells[:at])]
            right = [
                (n, [""] * at + [*cells[at:]]) for n, cells in grid.rows if _filled(cells[at:])
            ]
            rest = side_by_side(replace(grid, rows=right, separator=None), headings)
            return [replace(grid, rows=left, separator=None), *rest]
    return [grid]


def blocks_of(grid: Grid, headings: Headings) -> list[Block]:
    """No blocks, if the grid has no row of known headings near its top."""
    rows = grid.rows
    blocks: list[Block] = []
    end = 0  # The index of the row after the last heading.
    for at in _heading_rows(rows, headings):
        if at < end:
            continue
        first = last = at
        while last - first + 1 < _MOST_HEADING_ROWS and last + 1 < len(rows):
            if not _continues(rows[first : last + 1], rows[last + 1][1], headings):
                break
            last += 1
        while last - first + 1 < _MOST_HEADING_ROWS and first > end:
            if not _spans(rows[first - 1], rows[first : last + 1], headings):
                break
            first -= 1
        texts = [[*map(heading_text, cells)] for _, cells in rows[first : last + 1]]
        titles = _take_titles(rows[first:at], texts, headings)
        if blocks:
            blocks[-1].rows = rows[end:first]
        else:
            titles = rows[:first] + titles
        numbers = [number for number, _ in rows[first : last + 1]]
        found = [headings.read(stack) for stack in _stacks(texts, numbers, grid, headings)]
        blocks.append(Block(rows[at][0], found, rows[last + 1 :], titles))
        end = last + 1
    return blocks


def _heading_rows(rows: list[Row], headings: Headings) -> Iterator[int]:
    """The best row near the top, and every other row that is mostly headings."""

    def score(cells: Sequence[Raw]) -> float:
        # "Firm, Alder, Class, frozen" is a heading only if there is no other.
        found = headings.score(cells)
        return min(found, _SCORE_OF_PAIRS) if found > 1 and pairs_in(cells, headings) else found

    scores = [score(cells) for _, cells in rows[:TITLE_ROWS]]
    if not any(scores):
        return
    best = max(scores)
    first = scores.index(best)
    known = {
        cell for cell in rows[first][1] if isinstance(cell, str) and headings.of_cell(cell).column
    }
    for at, (_, cells) in enumerate(rows):
        if at >= TITLE_ROWS:  # A quick test first, since there may be very many rows.
            if headings.has_figures and any(map(headings.is_figure, reversed(cells))):
                continue
            if not headings.has_figures and len(known.intersection(cells)) < 2:
                continue
        found = scores[at] if at < TITLE_ROWS else score(cells)
        if at == first or (found >= 2 and (found >= best or _is_mostly_headings(cells, headings))):
            yield at


def _is_mostly_headings(cells: Sequence[Raw], headings: Headings) -> bool:
    found = [headings.of_cell(cell) for cell in _filled(cells)]
    named = sum(heading.column is not None for heading in found)
    days = sum(name == "day" for heading in found for name, _ in heading.keys)
    return named >= 2 and 2 * (named + days) > len(found)


def _continues(above: list[Row], cells: Sequence[Raw], headings: Headings) -> bool:
    """Whether a row is a further row of the heading, and not the first row of the table."""
    if not any(column.is_figure for column in headings.columns.values()):
        return False
    upper = ""
    is_new = False
    for at, cell in enumerate(cells):
        stack = tuple(heading_text(cell_at(row, at)) for _, row in above)
        upper = stack[-1] or upper
        text = heading_text(cell)
        if cell == "" or text in stack:
            continue
        is_new = True
        if _completes(upper, text, headings):
            continue
        if text.casefold() in NOT_GIVEN or (headings.is_figure(cell) and text.strip("'0s")):
            return False
        over = headings.read(stack)
        is_naming = at == 0 or headings.names_key(over)
        is_value = is_naming and not text.startswith(("(", "[")) and not headings.is_name(cell)
        if is_value and (any(stack) or not _is_mostly_headings(cells, headings)):
            return False
    return is_new and not pairs_in(cells, headings)


def _completes(upper: str, lower: str, headings: Headings) -> bool:
    """Whether two texts are one heading, as 'Tier 1' and 'price' or 'September' and '13' are."""
    joined = f"{upper} {lower}"
    return headings.is_name(joined) or bool(headings.key(joined) and not headings.key(upper))


def _spans(row: Row, below: list[Row], headings: Headings) -> bool:
    """Whether a row names groups of the columns below it, as 'Load' does above the days."""
    number, cells = row
    lower = below[0][1]
    if not headings.has_figures or number != below[0][0] - 1:
        return False
    if any(map(headings.is_figure, cells)) or pairs_in(cells, headings):
        return False
    for at, cell in enumerate(cells):
        under = headings.of_cell(cell_at(lower, at))
        if cell == "" or at == 0 or headings.names_key(under):
            continue
        text = heading_text(cell)
        is_repeated = under.text != "" and lower.count(lower[at]) > 1
        is_repeated |= len(below) > 1 and bool(under.keys) and len(_filled(cells)) > 1
        if headings.of_cell(cell).is_known or is_repeated or _completes(text, under.text, headings):
            return True
    return False


def _take_titles(upper: list[Row], texts: list[list[str]], headings: Headings) -> list[Row]:
    """Takes out of the upper rows what stands above the naming columns: that is a title."""
    main = texts[len(upper)]
    titles = []
    for (number, _), row in zip(upper, texts, strict=False):
        title = [""] * len(row)
        for at, text in enumerate(row):
            under = headings.of_cell(cell_at(main, at))
            is_naming = headings.names_key(under) or (at == 0 and not (under.column or under.keys))
            if is_naming and not headings.is_name(f"{text} {under.text}"):
                title[at] = text
                row[at] = ""
        if any(title):
            titles.append((number, title))
    return titles


def _stacks(
    texts: list[list[str]], numbers: list[int], grid: Grid, headings: Headings
) -> list[tuple[str, ...]]:
    """The text above each position, row by row. A group's name is repeated over its columns."""
    width = max(map(len, texts))
    stacks: list[tuple[str, ...]] = [()] * width
    for number, row in reversed([*zip(numbers, texts, strict=True)]):
        row = row + [""] * (width - len(row))
        group = ""
        for at, lower in enumerate(stacks):
            if row[at]:
                group = row[at] if any(lower) else ""
            elif (number, at) in grid.merged_across and (any(lower) or _has_text(texts, at)):
                row[at] = heading_text(grid.merged_across[number, at])
            elif group and any(lower) and _is_in_group(group, lower, stacks, headings):
                row[at] = group
            else:
                group = ""
        stacks = [(text, *lower) for text, lower in zip(row, stacks, strict=True)]
    return stacks


def _has_text(texts: list[list[str]], at: int) -> bool:
    return any(at < len(row) and row[at] for row in texts)


def _is_in_group(
    group: str, lower: tuple[str, ...], stacks: list[tuple[str, ...]], headings: Headings
) -> bool:
    """A lend_cost after '14 Sep' over capacity and load is not for 14 September alone."""
    under = headings.read(lower)
    units = headings.parsing.units
    is_completed = _completes(group, under.text, headings)
    is_counted_in = under.column in LOADS[:2] and not under.units and units.is_unit(group)
    is_bare_key = bool(under.keys) and not under.column
    return stacks.count(lower) > 1 or is_completed or is_counted_in or is_bare_key


def _filled(cells: Sequence[Raw]) -> list[Raw]:
    return [cell for cell in cells if cell != ""]
