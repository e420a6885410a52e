"""YAML as text, lists and mappings with their lines.

No scalar is given a type here, so `id: no` and `id: 007` keep their spelling.
"""

from dataclasses import dataclass
from typing import Any

import yaml

from ...market.errors import Problem, suggest
from .. import limits
from ..entry import Entry
from ..findings import Findings, refusal
from ..formats.grid import Raw, Unreadable
from ..schema import Columns
from ..values.words import plain

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"~", "null", "Null", "NULL"}
_TOO_DEEP = f"is nested past the limit of {limits.YAML_DEPTH} levels. Check its brackets."


@dataclass
class Node:
    """One value of a YAML file.

    Attributes:
        line: Where it starts.
        value: A text, a list or a mapping.
        size: How many values it holds, with every alias expanded.
    """

    line: int
    value: "str | list[Node] | dict[str, Node]"
    size: int = 1


class YamlFile:
    """A parsed YAML file, whose top mapping is `root`.

    Args:
        text: The file's text.
        label: Its name in messages.
        findings: Takes every problem that does not end the reading.
    """

    def __init__(self, text: str, label: str, findings: Findings) -> None:
        self.label = label
        self._findings = findings
        self._anchors: dict[str, Node] = {}
        # Text pasted from a web page has no-break spaces where YAML needs plain ones.
        text = text.replace("\u00a0", " ")
        try:
            self._events = yaml.parse(text, _LOADER)
            documents = [
                self._node(next(self._events), 1)
                for event in self._events
                if isinstance(event, yaml.DocumentStartEvent)
            ]
        except yaml.YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            cause = getattr(error, "problem", None) or getattr(error, "reason", "")
            remedy = "Indent with spaces, close brackets, and quote a text that has a colon."
            line = mark.line + 1 if mark else None
            if "nesting" in cause:  # The scanner looks ahead, and may meet its own limit first.
                raise refusal(_TOO_DEEP, label, line) from None
            raise refusal(f"is not valid YAML: {cause}. {remedy}", label, line) from None
        documents = [node for node in documents if node.value != ""]
        if len(documents) > 1:
            message = "holds a second document. Give each a file of its own."
            raise refusal(message, label, documents[1].line)
        if not documents or not isinstance(documents[0].value, dict):
            raise refusal("has no fields. Write one on each line, as `name: value`.", label)
        self.root = documents[0]

    def entry(
        self, node: Node, columns: Columns, nested: tuple[str, ...] = ()
    ) -> tuple[Entry, dict[str, Node]]:
        """The values of a mapping, and apart from them its `nested` fields."""
        names = {plain(name): name for name in (*(column.name for column in columns), *nested)}
        lines: dict[str, int] = {}
        entry = Entry(self.label, node.line, {}, lines=lines)
        children = {}
        fields = self.fields(node, None)
        if not isinstance(node.value, dict):
            entry.faults = tuple(names.values())
        for key, child in fields.items():
            name = names.get(plain(key))
            if name is None:
                remedy = suggest(key, names.values())
                if key.isdigit():
                    remedy = "A comma ends a value here: write numbers as 1250.5."
                self.error(child, key, f"is not a known field. {remedy}")
                # The field that was meant is not reported again as missing.
                entry.faults += tuple(n for n in names.values() if f"{n!r}?" in remedy) or (key,)
            elif name in lines:
                self.error(child, key, f"duplicates the field on line {lines[name]}. Remove one.")
            else:
                lines[name] = child.line
                if child.value != "" and name in nested:
                    children[name] = child
                elif child.value != "":
                    entry.values[name] = _raw_value(child)
        return entry, children

    def fields(self, node: Node, name: str | None) -> dict[str, Node]:
        if isinstance(node.value, dict):
            return node.value
        self.error(node, name, "must be a set of fields, each written as `name: value`.")
        return {}

    def items(self, node: Node, name: str) -> list[Node]:
        if isinstance(node.value, list):
            return node.value
        self.error(node, name, "must be a list. Start each item with a dash, or use [a, b].")
        return []

    def error(self, node: Node, name: str | None, message: str) -> None:
        self._findings.error(Problem(message, self.label, node.line, name and name[:60]))

    def _node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        if depth > limits.YAML_DEPTH:
            raise refusal(_TOO_DEEP, self.label, line)
        if isinstance(event, yaml.AliasEvent):
            if (target := self._anchors.get(event.anchor or "")) is None:
                message = f"*{event.anchor} refers to nothing above it. Quote it if it is a text."
                raise refusal(message, self.label, line)
            return Node(line, target.value, target.size)
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in _NULLS
            node = Node(line, "" if is_null else event.value.strip())
        else:
            node = self._collection(event, line, depth)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _collection(self, start: Any, line: int, depth: int) -> Node:
        children = []
        size = 1
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            children.append(self._node(event, depth + 1))
            size += children[-1].size
            if size > limits.YAML_VALUES:
                limit = f"the limit of {limits.YAML_VALUES:,} values, aliases included"
                raise refusal(f"is past {limit}. Make it smaller.", self.label, line)
        if isinstance(start, yaml.SequenceStartEvent):
            return Node(line, children, size)
        fields: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        for key, child in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key.value, str):
                self.error(key, None, "has a list or brackets where a field's name belongs.")
            elif key.value == "<<":
                sources = child.value if isinstance(child.value, list) else [child]
                for source in sources:
                    merged = self.fields(source, "<<") | merged
            elif key.value == "columns" and (first := fields.get(key.value)):
                # `check` proposes such a line for each table, and all of them may be pasted.
                first.value = self.fields(first, "columns") | self.fields(child, "columns")
            elif first := fields.get(key.value):
                self.error(
                    key, key.value, f"duplicates the field on line {first.line}. Remove one."
                )
            else:
                fields[key.value] = Node(key.line, child.value, child.size)
        return Node(line, merged | fields, size)


def _raw_value(node: Node) -> Raw:
    if isinstance(node.value, str):
        return node.value
    if isinstance(node.value, list) and all(isinstance(item.value, str) for item in node.value):
        return tuple(str(item.value) for item in node.value)
    return Unreadable("has fields or lists inside it. Give a plain value; quote it if it is text.")
