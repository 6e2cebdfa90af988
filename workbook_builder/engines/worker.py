"""The program in which an engine calculates users' formulas: ENGINE WORKBOOK. See engine_process.py.

It imports nothing of this package, and so starts quickly. An error value or a formula travels as a tuple with its text.
"""

import math
import os
import pickle
import queue
import re
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from typing import Any, BinaryIO

Cell = tuple[str, int, int]
Circles = dict[Cell, tuple[Cell, Any]]
"""For each cell that closes a circular reference: the cell that now has its formula, and its first value."""
_MOST_PASSES = 1000
_SETTLED = 1e-12
_ERROR_CODES = {"Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?", "NImpl": "#N/IMPL!"}
_NOT_FOUND = {"type": "Error", "kind": "Na"}
_PERCENTAGE = re.compile(r"([<>=]*)\s*(-?[\d.]+)\s*%")


def _comparable(value: Any) -> Any:
    """Return a value as Excel compares it: 15 digits of a number, and text whatever its case."""
    if isinstance(value, float):
        return float(f"{value:.15g}")
    return value.lower() if isinstance(value, str) else value


def _worded(value: Any) -> Any:
    """Return a number as Excel's text of 15 digits, with an exponent only if it would take over 20 characters."""
    if not isinstance(value, float):
        return value
    mantissa, _, exponent = f"{value + 0.0:.14e}".partition("e")
    digits, power = mantissa.rstrip("0").rstrip("."), int(exponent)
    decimals = max(len(digits.partition(".")[2]) - power, 0)
    if power > 19 or decimals > 18:
        return f"{digits}E{exponent}"
    return f"{float(f'{mantissa}e{exponent}'):.{decimals}f}"


def _criterion(value: Any) -> Any:
    found = _PERCENTAGE.fullmatch(value) if isinstance(value, str) else None
    return f"{found[1]}{float(found[2]) / 100:.15g}" if found else value


def _searched(wanted: Any, table: Any, direction: float, across: bool | None = None) -> Any:
    """Return the place at which Excel's halving search ends, whether or not the cells are sorted as it assumes.

    It passes over cells of another kind than the wanted value. `across` is None for a table's longer side.
    """
    rows = table if isinstance(table, list) else [[table]]
    if isinstance(wanted, dict):
        return wanted
    across = len(rows[0]) > len(rows) if across is None else across
    cells = list(map(_ordered, rows[0] if across else [row[0] for row in rows]))
    kind, value = _ordered(0.0 if wanted is None else wanted)
    if direction < 0:  # Here Excel goes cell by cell, and stops at the first smaller one.
        larger = list(takewhile(lambda n: cells[n][1] >= value, (n for n, cell in enumerate(cells) if cell[0] == kind)))
        equal = [n for n in larger if cells[n][1] == value]
        if equal:
            return equal[0] + 1
        return larger[-1] + 1 if larger else _NOT_FOUND
    low, high, found = 0, len(cells) - 1, None
    while low <= high:
        middle = (low + high) // 2
        place = next((n for n in range(middle, high + 1) if cells[n][0] == kind), None)
        if place is not None and cells[place][1] == value:
            while place < high and cells[place + 1] == cells[place]:
                place += 1
            return place + 1
        if place is not None and cells[place][1] < value:
            low, found = place + 1, place + 1
        else:
            high = middle - 1
    return found or _NOT_FOUND


def _ordered(value: Any) -> tuple[type, Any]:
    if isinstance(value, str):
        return str, value.lower()
    return (float if type(value) is int else type(value)), value


def _for_each(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda given: [list(map(function, row)) for row in given] if isinstance(given, list) else function(given)


class Formualizer:
    def __init__(self, path: str) -> None:
        self._data = Path(path).read_bytes()

    def load(self) -> None:
        import formualizer

        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        settings.cycle_detection = "runtime"  # As in Excel, a circle through branches that exclude each other is none.
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        self._book = formualizer.Workbook.from_bytes(self._data, config=config)
        self._book.set_temporal_egress("serial")
        for name, function in {"COMPARABLE": _comparable, "WORDED": _worded, "CRITERION": _criterion}.items():
            self._book.register_function(name, _for_each(function), min_args=1, max_args=1)
        self._book.register_function("SEARCHED", _searched, min_args=3, max_args=4)

    def put(self, cell: Cell, value: Any) -> None:
        if isinstance(value, tuple):
            self._book.set_formula(*cell, f"={value[0]}")
        else:
            self._book.set_value(*cell, value)

    def evaluate(self) -> None:
        self._book.evaluate_all()

    def get(self, cell: Cell) -> Any:
        value = self._book.get_value(*cell)
        if isinstance(value, dict):
            kind = str(value.get("kind", "Value"))
            return (_ERROR_CODES.get(kind, f"#{kind.upper()}!"),)
        return value


class IronCalc:
    def __init__(self, path: str) -> None:
        import ironcalc

        model = ironcalc.load_from_xlsx(path)
        self._sheets = {sheet["name"]: number for number, sheet in enumerate(model.get_worksheets_properties())}
        self._data, self._library = model.to_bytes(), ironcalc

    def load(self) -> None:
        self._model = self._library.load_from_bytes(self._data)

    def put(self, cell: Cell, value: Any) -> None:
        model, place = self._model, (self._sheets[cell[0]], cell[1], cell[2])
        if value is None:
            model.clear_cell_contents(*place)
        elif isinstance(value, tuple):
            model.set_user_input(*place, value[0])
        elif isinstance(value, bool):
            model.update_cell_with_bool(*place, value)
        elif isinstance(value, str):
            model.update_cell_with_text(*place, value)
        else:
            model.update_cell_with_number(*place, value)

    def evaluate(self) -> None:
        self._model.evaluate()

    def get(self, cell: Cell) -> Any:
        place = self._sheets[cell[0]], cell[1], cell[2]
        value = self._model.get_cell_value(*place)
        if isinstance(value, str) and self._model.get_cell_type(*place) == self._library.CellType.ErrorValue:
            return (value,)
        return value


class Session:
    def __init__(self, engine: Formualizer | IronCalc, circles: Circles, calculations_per_load: int) -> None:
        self._engine, self._circles, self._calculations_per_load = engine, circles, calculations_per_load
        self._held: dict[Cell, Any] = {}
        self._calculations = math.inf

    def calculate(self, changes: dict[Cell, Any], cells: list[Cell]) -> list[Any] | None:
        """Return the values of `cells`, or None if a circular reference does not settle."""
        circles = {cell: circle for cell, circle in self._circles.items() if cell not in changes}
        guesses = {cell: first for cell, (_, first) in circles.items()}
        for _ in range(_MOST_PASSES):
            self._evaluate(changes | guesses)
            found = {cell: self._engine.get(formula) for cell, (formula, _) in circles.items()}
            largest = max((abs(value) for value in found.values() if isinstance(value, float)), default=0.0)
            if all(_has_settled(found[cell], guesses[cell], largest) for cell in found):
                return list(map(self._engine.get, cells))
            guesses = found
        return None

    def _evaluate(self, changes: dict[Cell, Any]) -> None:
        # Loading is also what gives a cell its own content back.
        if self._calculations >= self._calculations_per_load or not self._held.keys() <= changes.keys():
            self._engine.load()
            self._held, self._calculations = {}, 0
        for cell, value in changes.items():
            if cell not in self._held or repr(self._held[cell]) != repr(value):
                self._engine.put(cell, value)
        self._held = changes
        self._engine.evaluate()
        self._calculations += 1


def _has_settled(new: Any, old: Any, largest: float) -> bool:
    if isinstance(new, float) and isinstance(old, int | float):
        return math.isclose(new, old, rel_tol=_SETTLED, abs_tol=1e-15 * largest)
    return bool(new == old)


def _serve(name: str, path: str, requests: "queue.Queue[Any]", replies: BinaryIO) -> None:
    def reply(message: object) -> None:
        pickle.dump(message, replies)
        replies.flush()

    try:
        session = Session(IronCalc(path) if name == "ironcalc" else Formualizer(path), *requests.get())
        reply([])
        while True:
            scenarios, cells = requests.get()
            for changes in scenarios:
                reply(session.calculate(changes, cells))
    except BaseException as error:  # A panic in the Rust core is not an Exception.
        reply(" ".join(str(error).split())[:200] or type(error).__name__)


def main(name: str, path: str) -> None:
    replies, requests = os.fdopen(os.dup(1), "wb"), queue.Queue[Any]()
    os.dup2(2, 1)  # IronCalc prints remarks.
    import_module(name)  # Windows cannot load a library while another thread waits for the standard input.
    threading.stack_size(200 * 2**20)  # IronCalc follows a chain of formulas by recursion.
    threading.Thread(target=_serve, args=(name, path, requests, replies), daemon=True).start()
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)  # The caller has gone, perhaps killed in the middle of a calculation.


if __name__ == "__main__":
    main(*sys.argv[1:])
