"""formualizer or IronCalc in a process of its own, for formulas that are not ours.

In this process nothing could stop a formula that takes hours, or survive one that exhausts the memory.
"""

import math
import pickle
import queue
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import EngineError
from ..spreadsheet import limits
from ..spreadsheet.cells import EXCEL_ERRORS, Address, ErrorValue, Scalar
from .process import running_engine, temporary_workbook

Changes = Mapping[Address, Scalar]
Circles = Mapping[Address, tuple[Address, Scalar]]
"""For each cell that closes a circular reference: the cell that now has its formula, and its first value."""


@dataclass(frozen=True)
class Formula:
    """One that a scenario puts into a cell of formualizer, without its equals sign."""

    text: str


class EngineProcess:
    """A running engine. `ask` returns at once, so that two can work together. Every failure is an EngineError."""

    def __init__(self, name: str, data: bytes, circles: Circles, calculations_per_load: int) -> None:
        self.name, self._requests, self._replies = name, queue.Queue[object](), queue.Queue[Any]()
        with ExitStack() as stack:
            self._file = stack.enter_context(ExitStack())
            path = self._file.enter_context(temporary_workbook(name, data))
            # -P keeps this folder off the worker's import path.
            command = [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), name, str(path)]
            self._process = stack.enter_context(running_engine(name, command, log=None))
            stack.callback(self._requests.put, None)
            for job in (self._send_requests, self._read_replies):
                threading.Thread(target=job, daemon=True).start()
            plain = {tuple(cell): (tuple(place), _sent(first)) for cell, (place, first) in circles.items()}
            self._requests.put((plain, calculations_per_load))
            self._stack, self._loading = stack.pop_all(), True

    def ask(self, scenarios: Sequence[Mapping[Address, Scalar | Formula]], cells: Sequence[Address]) -> None:
        """Send scenarios to the engine, whose `cells` are then read with `answer`.

        A scenario may also replace formulas by values. What it does not set is as in the workbook.
        """
        # In order, so that a formula that spills is replaced before the cells that it fills.
        plain = [{tuple(cell): _sent(changes[cell]) for cell in sorted(changes)} for changes in scenarios]
        self._requests.put((plain, list(map(tuple, cells))))

    def answer(self) -> list[Scalar] | None:
        """Return the values of the next scenario, or None if a circular reference does not settle in it."""
        if self._loading:
            self._receive()
            self._file.close()
            self._loading = False
        line = self._receive()
        return None if line is None else list(map(_received, line))

    def close(self) -> None:
        self._stack.close()

    def _send_requests(self) -> None:
        assert self._process.stdin
        with suppress(OSError), self._process.stdin as pipe:  # If it has stopped, its answer says so.
            for request in iter(self._requests.get, None):
                pickle.dump(request, pipe)
                pipe.flush()

    def _read_replies(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._replies.put(pickle.load(pipe))
        self._replies.put("it stopped")

    def _receive(self) -> Any:
        deadline = time.monotonic() + limits.CALCULATION_SECONDS
        while time.monotonic() < deadline:
            with suppress(queue.Empty):
                reply = self._replies.get(timeout=0.1)  # On Windows, Ctrl+C does not end a longer wait.
                if isinstance(reply, str):
                    raise EngineError(f"The engine {self.name} could not calculate the workbook ({reply}).")
                return reply
        raise EngineError(f"The engine {self.name} took more than the limit of {limits.CALCULATION_SECONDS} s.")


def _sent(value: Scalar | Formula) -> object:
    if isinstance(value, Formula):
        return (value.text,)
    if isinstance(value, ErrorValue):
        return (value.code if value.code in EXCEL_ERRORS else "#VALUE!",)
    return value


def _received(value: Any) -> Scalar:
    if isinstance(value, tuple):
        return ErrorValue(value[0])
    if isinstance(value, float) and not math.isfinite(value):
        return ErrorValue("#NUM!")
    return value  # type: ignore[no-any-return]
