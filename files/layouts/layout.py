"""Where each column of a table is in one block, and which headings are at fault or left over."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from ...market.errors import Problem, suggest
from ..findings import Findings, quoted
from ..formats.grid import Raw, cell_at
from ..values.words import plain
from .blocks import Block
from .headings import Heading, Headings, Key, heading_text
from .labels import mentions_unit

_REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks"}
_SAMPLE_ROWS = 200
_LIKENESS_OF_SLIP = 0.8

Positions = dict[str, list[int]]
"""Where each column is. The key "" is for figures whose heading does not say what they are."""


class Layout:
    """The columns of one block.

    Attributes:
        fixed: The ordinary columns.
        across: The columns of figures for one day, class, place or firm each. Every set of keys
            makes an entry of its own out of each row.
        measure_at: The position of a column that says what each row's figures are, such as
            'capacity' on one row and 'load' on the next.
        spare: The positions that are not read.
        faulty: The columns whose heading has had an error.
        unfound: For each mapped column that the block lacks, the error if no other has it.
    """

    def __init__(self, block: Block, headings: Headings, label: str, findings: Findings) -> None:
        self.block = block
        self._headings = headings
        self._label = label
        self._findings = findings
        self.headings = self._with_usable_keys(block.headings)
        self.faulty: set[str] = set()
        self.unfound: dict[str, Problem] = {}
        groups = self._grouped()
        self.fixed: Positions = groups.pop((), {})
        self._drop_needless_stand_ins()
        # "Frozen capacity" belongs with both "Frozen load 13 Sep" and "Frozen load 14 Sep".
        self.across: dict[tuple[Key, ...], Positions] = {
            keys: {
                c: at for other in groups if {*other} <= {*keys} for c, at in groups[other].items()
            }
            for keys in groups
            if not any({*keys} < {*other} for other in groups)
        }
        for name in [*self.fixed]:  # "Load" beside "Load 13 Sep" is a sum.
            if self.across and all(name in positions for positions in self.across.values()):
                del self.fixed[name]
        used = {
            at for group in (self.fixed, *groups.values()) for ats in group.values() for at in ats
        }
        self.spare = [at for at in range(len(self.headings)) if at not in used]
        self.measure_at = self._find_measure()
        self._find_row_names()
        self._gather()

    @property
    def columns(self) -> set[str]:
        """The columns that the block supplies."""
        names = {*self.fixed, *self.faulty}
        for keys, positions in self.across.items():
            names |= {*positions, *(name for name, _ in keys)}
        if self.measure_at is not None:
            for heading in map(self._headings.of_cell, self.sample(self.measure_at)):
                names |= {heading.column or "", *(name for name, _ in heading.keys)}
        return names - {""}

    def sample(self, at: int) -> list[Raw]:
        """Some of the filled cells at a position."""
        rows = self.block.rows[:_SAMPLE_ROWS]
        return [cells[at] for _, cells in rows if cell_at(cells, at) != ""]

    def keys_under(self, name: str) -> set[str]:
        """The columns that the values under a name fit: from and to may hold days or places."""
        cells = self.sample(self.fixed[name][0]) if name in self.fixed else []
        return {key[0] for cell in cells if (key := self._headings.key(heading_text(cell)))}

    def drop_unnamed_figures(self) -> None:
        """For figures of which nothing says what they are."""
        for keys, positions in [*self.across.items()]:
            self.spare += positions.pop("", [])
            if not positions:
                del self.across[keys]

    def check_headings(self, absent: set[str]) -> None:
        """Reports the user's headings that are not there, and slips for the `absent` columns."""
        own = self._headings.own
        texts = [heading.text for heading in self.headings]
        for name, mapped in own.items():
            found = {plain(self.headings[at].text) for at in self.fixed.get(name, ())}
            is_elsewhere = name not in absent and name not in self.fixed
            if is_elsewhere or len(found) >= len(mapped):
                continue
            for heading in mapped:
                if plain(heading) not in found:
                    remedy = suggest(heading, filter(None, texts))
                    message = f"is mapped to {quoted(heading)}, which is not a heading. {remedy}"
                    if found:
                        self._fault(name, name, message)
                    else:
                        self.unfound[name] = Problem(message, self._label, self.block.row, name)
        for name, column in self._headings.columns.items():
            if name not in absent or name in (*self.faulty, *self.unfound) or column.loose:
                continue
            if (at := self._mistyped(name)) is None:
                continue
            self.spare.remove(at)
            # An export has many columns of its own, which may resemble ours by chance.
            if column.required or not own:
                remedy = f"Did you mean {name!r}? If not, give it a name less like that."
                self._fault(name, texts[at], f"is not a known heading. {remedy}")
            else:
                message = f"is not read. If it holds {name}, map it under `columns`."
                self._findings.warn(Problem(message, self._label, self.block.row, texts[at]))

    def mention_spare(self, rows: Sequence[tuple[int, Sequence[Raw]]]) -> None:
        """Warns of the columns that hold something in these rows, and are not read."""
        width = max((len(cells) for _, cells in rows), default=0)
        unread = []
        remarks = []
        for at in (*sorted(self.spare), *range(len(self.headings), width)):
            cells = [row[at] for _, row in rows if cell_at(row, at) != ""]
            text = self.headings[at].text if at < len(self.headings) else ""
            if plain(text) in _REMARKS and not any(map(self._bears_on_figures, cells)):
                if cells:
                    remarks.append(quoted(text))
            elif cells or text:
                unread.append(quoted(text) if text else f"column {_letters(at)} (no heading)")
        if "km" not in self._headings.columns:  # The corner of a matrix may give its unit.
            self._mention_units_of_keys()
        for names, report in ((unread, self._findings.warn), (remarks, self._findings.note)):
            if names:
                more = f" and {len(names) - 10} more" if names[10:] else ""
                message = f"has columns that are not read: {', '.join(names[:10])}{more}."
                report(Problem(message, self._label, self.block.row))

    def _mention_units_of_keys(self) -> None:
        message = "has a unit, which is not read. Write it above the figures that it is for."
        for heading in filter(self._headings.names_key, self.headings):
            if any(map(self._bears_on_figures, heading.units)):
                self._findings.warn(Problem(message, self._label, self.block.row, heading.text))

    def _bears_on_figures(self, remark: Raw) -> bool:
        headings = self._headings
        text = heading_text(remark)
        is_telling = any(map(str.isdigit, text)) or mentions_unit(text, headings)
        return is_telling if headings.has_figures else headings.is_figure(remark)

    def _with_usable_keys(self, found: list[Heading]) -> list[Heading]:
        """A key runs across only above figures, and only if it has no column of its own."""
        named = [heading.column for heading in found]
        names_firms = "firm" in self._headings.columns and "firm" not in named
        usable = []
        for at, heading in enumerate(found):
            keys = heading.keys
            remarks = heading.remarks
            is_repeated = heading.column and named.count(heading.column) > 1
            is_over_names = keys and not heading.column and self._holds_keys(at)  # "Warehouse"
            if is_over_names or self._headings.names_key(heading):
                keys = ()
                remarks = ()
            elif any(name in named for name, _ in keys):
                remarks += tuple(value for _, value in keys)
                keys = ()
            elif names_firms and is_repeated and remarks:  # "Load (Alder)" beside "Load (Birch)"
                keys = (*keys, ("firm", remarks[0]))
                remarks = remarks[1:]
            usable.append(replace(heading, keys=keys, remarks=remarks))
        return usable

    def _holds_keys(self, at: int) -> bool:
        texts = [cell for cell in self.sample(at) if not self._headings.is_figure(cell)]
        named = sum(bool(self._headings.key(heading_text(cell))) for cell in texts)
        return 2 * named > len(self.sample(at))

    def _grouped(self) -> dict[tuple[Key, ...], Positions]:
        groups: dict[tuple[Key, ...], Positions] = {}
        for at, heading in enumerate(self.headings):
            if heading.column or heading.keys:
                for name in self._headings.columns_of(heading):
                    groups.setdefault(heading.keys, {}).setdefault(name, []).append(at)
        for positions in groups.values():
            for name, ats in positions.items():
                best = min(self.headings[at].rank for at in ats)
                ats[:] = [at for at in ats if self.headings[at].rank == best]
                if own := [plain(text) for text in self._headings.own.get(name, ())]:
                    texts = {at: plain(self.headings[at].text) for at in ats}
                    ats.sort(key=lambda at: own.index(texts[at]) if texts[at] in own else 0)
                elif name and self._headings.columns[name].loose:
                    del ats[1:]
                if len(ats) > max(len(own), 1):
                    message = "is the heading of two columns. Remove or rename one of them."
                    self._fault(name, name or self.headings[ats[0]].text, message)
        for positions in groups.values():
            for name in self.faulty & positions.keys():
                positions[name] = positions[name][:1]
        return groups

    def _drop_needless_stand_ins(self) -> None:
        """Beside a full column of loads, a utilisation is only worked out from them."""
        is_lane = "location" in self.keys_under("first_day") | self.keys_under("last_day")
        for names, own in (
            (("free",), "load"),
            (("utilisation",), "load"),
            (("origin", "destination"), "location"),
            (("first_day", "last_day"), "location" if is_lane else "day"),
        ):
            if names == ("free",) and "capacity" not in self.fixed:
                continue  # With the load, it may have to give the capacity.
            # Beside a column of days, an "End" of 17:00 is about something else.
            filled = [
                name for name in names if name in self.fixed and self.sample(self.fixed[name][0])
            ]
            fits = own == "load" or not filled or any(own in self.keys_under(n) for n in filled)
            if own in self.fixed and (not fits or self._is_needless(names[0], own)):
                for name in names:
                    self.fixed.pop(name, None)

    def _is_needless(self, stand_in: str, own: str) -> bool:
        """Whether the stand-in is there, and no row of the table has it alone."""
        return stand_in in self.fixed and not any(
            cell_at(row, self.fixed[stand_in][0]) != "" and cell_at(row, self.fixed[own][0]) == ""
            for _, row in self.block.rows
        )

    def _find_measure(self) -> int | None:
        headings = self._headings
        if "load" not in headings.columns:
            return None
        for at in self.spare:
            cells = self.sample(at)
            if 2 * sum(headings.names_figure(headings.of_cell(c)) for c in cells) > len(cells):
                self.spare.remove(at)
                values = [n for n in self.spare if any(map(headings.is_figure, self.sample(n)))]
                if values and not self.across:  # One figure on each row.
                    self.spare.remove(values[0])
                    self.across[()] = {"": values[:1]}
                    self.headings[values[0]] = replace(self.headings[values[0]], remarks=())
                return at
        return None

    def _find_row_names(self) -> None:
        """The corner of a matrix of distances need not say 'from'. It may give the unit."""
        first = min((at for ats in self.across.values() for at in ats.get("", ())), default=None)
        if first is None or not {"from", "km"} <= self._headings.columns.keys():
            return
        corner = next((at for at in range(first) if self.sample(at)), None)
        if "from" not in self.fixed and corner is not None:
            self.fixed = {name: ats for name, ats in self.fixed.items() if corner not in ats}
            self.fixed["from"] = [corner]
            self.spare = [at for at in self.spare if at != corner]
            if re.match(r"(?i)(?:to|destination)\b", text := self.headings[corner].text):
                message = "The rows are read as from, and the columns as to."
                self._findings.warn(Problem(message, self._label, self.block.row, text))
        units = tuple(unit for heading in self.headings[:first] for unit in heading.units)
        self.headings = [
            replace(heading, units=(*units, *heading.units)) for heading in self.headings
        ]

    def _gather(self) -> None:
        for name, column in self._headings.columns.items():
            for at in [*self.spare]:
                if column.gathers and column.gathers(text := self.headings[at].text):
                    self.fixed[f"{name}:{text}"] = [at]
                    self.spare.remove(at)

    def _mistyped(self, name: str) -> int | None:
        """The position of a spare heading that is nearer to `name` than to any other column."""
        names = [plain(other) for other in self._headings.columns]
        for at in self.spare:
            key = plain(self.headings[at].text.split("(")[0])
            is_shuffled = sorted(key) == sorted(plain(name))
            if is_shuffled or get_close_matches(key, names, 1, _LIKENESS_OF_SLIP) == [plain(name)]:
                return at
        return None

    def _fault(self, name: str, shown: str, message: str) -> None:
        self.faulty.add(name)
        self._findings.error(Problem(message, self._label, self.block.row, shown))


def _letters(at: int) -> str:
    """A position as a spreadsheet names it: A, B, … AA."""
    return (_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
