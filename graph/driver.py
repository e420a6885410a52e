"""Drives the state machine for one run, with its SQLite checkpoints."""

import sqlite3
from pathlib import Path
from typing import Any

from langchain_core.runnables import RunnableConfig
from langgraph.checkpoint.sqlite import SqliteSaver
from langgraph.types import Command
from langsmith import tracing_context

from ..tools.events import STEPS
from ..tools.messages import Answer
from .machine import LoopContext, loop, state_of

_THREAD = "run"
_STEPS_PER_CONTACT = 3
_STEPS_PER_BID = 6


class Driver:
    """The journal is the authority. A checkpoint is continued only if it agrees with it.

    A node writes its event before LangGraph writes the checkpoint. After a kill between the
    two, the graph is entered afresh at the journal's state, so that no step runs twice.
    """

    def __init__(self, checkpoints: Path | str | None) -> None:
        self._saver = None if checkpoints is None else _open_saver(checkpoints)
        self._graph = loop().copy({"checkpointer": self._saver}) if self._saver else loop()

    def advance(self, context: LoopContext, hidden_offers: int, *, one_step: bool) -> None:
        """Runs until the loop stops or needs a person."""
        progress = context.progress
        contacts = progress.contacts_left
        if contacts is None:
            contacts = len(context.workspace.case.providers)
        limit = (
            2 * len(STEPS)
            + _STEPS_PER_CONTACT * (contacts + len(progress.requests))
            + _STEPS_PER_BID * (hidden_offers + len(progress.held))
        )
        state = state_of(progress)
        if self._saver:
            saved = self._graph.get_state({"configurable": {"thread_id": _THREAD}})
            state = None if saved.next and saved.values == state else state
        self._invoke(state, context, limit, one_step=one_step)

    def answer(self, context: LoopContext, answer: Answer) -> None:
        """Brings the graph to the engage node's interrupt, and resumes it for that one step."""
        entry = state_of(context.progress, answer_in_hand=True)
        self._invoke(entry, context, len(STEPS), one_step=True)
        self._invoke(Command(resume=answer.model_dump_json()), context, len(STEPS), one_step=True)

    def forget(self) -> None:
        """Drops the checkpoints, which may hold an answer that is about to be undone."""
        if self._saver:
            self._saver.delete_thread(_THREAD)

    def close(self) -> None:
        if self._saver:
            self._saver.conn.close()

    def _invoke(self, entry: Any, context: LoopContext, limit: int, *, one_step: bool) -> None:
        config: RunnableConfig = {"configurable": {"thread_id": _THREAD}, "recursion_limit": limit}
        # A LANGSMITH_TRACING variable set for other work must not send a pool's data away.
        with tracing_context(enabled=False):
            self._graph.invoke(
                entry,
                config,
                context=context,
                interrupt_after=list(STEPS) if one_step else None,
                durability="sync" if self._saver else None,
            )


def _open_saver(file: Path | str) -> SqliteSaver:
    saver = SqliteSaver(sqlite3.connect(file, check_same_thread=False))
    try:
        saver.setup()
    except sqlite3.DatabaseError:
        # Damaged checkpoints lose nothing, since the journal says where the run stands.
        saver.conn.close()
        Path(file).unlink()
        saver = SqliteSaver(sqlite3.connect(file, check_same_thread=False))
    saver.conn.execute("PRAGMA synchronous=NORMAL")
    return saver
