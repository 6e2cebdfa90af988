"""Excel's operators and functions on Values, with its rules for text, blanks, errors and rounding."""

import math
import operator
import re
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from ...spreadsheet.cells import Scalar
from .values import (
    BLANK,
    FIRST_ERROR,
    FIRST_TEXT,
    LOGICAL,
    NUMBER,
    Array,
    Texts,
    UnsupportedError,
    Values,
    error,
    mixed,
    with_errors,
)

Function = Callable[..., Values]
"""Takes the Texts, and then its arguments."""
COMPARISONS = {
    "<>": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_POWERS_OF_TEN = np.array([float(f"1e{power}") for power in range(309)])
_LARGEST_EXPONENT = 300
"""Well below that at which a power of e is too large for a cell."""
_PATTERN = re.compile(r"[*?~]|^[<>=]|%$")


def numeric(texts: Texts, value: Values) -> Values:
    """Return the values as arithmetic takes them: a blank is 0, TRUE is 1, and text that is no number is an error."""
    if value.kind is None:
        return value if value.is_plain else Values(value.number.astype(float))
    words, read = value.kind >= FIRST_TEXT, texts.as_numbers(value.kind)
    number = Values(np.where(words, read, value.number))
    return with_errors(number, value.errors, error("#VALUE!", words & np.isnan(read)))


def _mathematics(calculate: Callable[..., Array], divides: bool, texts: Texts, *given: Values) -> Values:
    numbers, errors = [], []
    for number, kind in given:
        if kind is not None or number.dtype == bool:
            number, kind = numeric(texts, Values(number, kind))
        numbers.append(number)
        if kind is not None:
            errors.append(kind)
    try:
        return with_errors(Values(calculate(*numbers)), *errors) if errors else Values(calculate(*numbers))
    except FloatingPointError:
        with np.errstate(all="ignore"):
            found = calculate(*numbers)
        by_zero = error("#DIV/0!", numbers[-1] == 0) if divides else None
        return with_errors(Values(found), *errors, by_zero, error("#NUM!", ~np.isfinite(found)))


def _is_just(number: float, values: Array) -> bool:
    return values.size == 1 and values.item() == number


def _times(first: Array, second: Array) -> Array:
    """Return the product. A single zero gives zero whatever the other cell holds, as no value is infinite."""
    factor, other = (first, second) if first.size <= second.size else (second, first)
    return factor if len(other) == 1 and _is_just(0, factor) else np.multiply(first, second)


def _rounded(whole: Callable[[Array], Array], number: Array, places: Array) -> Array:
    """Return the number rounded to these places by `whole`.

    Excel rounds the 15 digits that it shows, so 2.675 becomes 2.68 and 4.2/0.7 stays 6.
    """
    size, places = np.abs(number), np.trunc(places).clip(-300, 300).astype(int)
    shift = (14 - np.floor(np.log10(np.maximum(size, 1e-280))).astype(int)).clip(0)
    kept = np.minimum(places, shift)
    digits = whole(np.rint(size * _POWERS_OF_TEN[shift]) / _POWERS_OF_TEN[(shift - kept).clip(max=308)])
    scale = _POWERS_OF_TEN[np.abs(kept)]
    return np.asarray(
        np.copysign(digits / scale if kept.min() >= 0 else np.where(kept < 0, digits * scale, digits / scale), number)
    )


def _power(base: Array, exponent: Array) -> Array:
    if len(exponent) > len(base) and (base > 0).all():  # One logarithm then serves a whole range.
        return np.asarray(np.exp(np.log(base) * exponent))
    return np.asarray(base * base if _is_just(2, exponent) else base**exponent)


def _log_gamma(number: Array) -> Array:
    distinct, places = np.unique(number, return_inverse=True)
    logs = np.array([math.lgamma(x) if x > 0 else 0 for x in distinct.tolist()])
    return np.asarray(logs[places].reshape(number.shape) + 0 * np.log(number))  # The logarithm refuses 0 and less.


def _date(year: Array, month: Array, day: Array) -> Array:
    if (year < 1901).any() or (year > 9000).any():  # Excel has rules of its own for those.
        raise UnsupportedError("a date before 1901 or after 9000")
    months = (12 * (np.trunc(year) - 1970) + np.trunc(month) - 1).astype(int).astype("datetime64[M]")
    return np.asarray((months.astype("datetime64[D]") - np.datetime64("1899-12-30")).astype(float) + np.trunc(day) - 1)


def _classes(value: Values, other: Values) -> Array:
    """Return 0 for a number, 1 for a text and 2 for a logical value, which is Excel's order.

    A blank is of the other's class.
    """
    blank = value.kinds == BLANK
    kinds = np.where(blank, other.kinds, value.kinds) if blank.any() else value.kinds
    return np.asarray((kinds >= FIRST_TEXT) + np.int8(2) * (kinds == LOGICAL))


def _ordered(symbol: str, texts: Texts, first: Values, second: Values) -> tuple[Array, Array, Array]:
    """Return how the two compare if they are of one class, and their classes."""
    classes, numbers = (_classes(first, second), _classes(second, first)), [first.number, second.number]
    if symbol not in ("=", "<>") and (words := (classes[0] == 1) & (classes[1] == 1)).any():
        numbers = [np.where(words, texts.order()[np.where(words, n, 0).astype(int)], n) for n in numbers]
    return COMPARISONS[symbol](*numbers), *classes


def _as_compared(first: Values, second: Values) -> Values:
    """Return the first, with the second's number wherever their 15 digits are the same. Excel compares no more."""
    one, other = first.number, second.number
    if one.dtype == bool or other.dtype == bool or not other.any():
        return first
    few, many = sorted((one, other), key=np.size)
    with np.errstate(all="ignore"):
        margin = 1e-14 * np.abs(few)
        near = (many > few - margin) & (many < few + margin)
    if not near.any() or not (near := near & (one != other)).any():
        return first
    one, other = np.broadcast_arrays(one, other)
    near[near] = [f"{a:.14e}" == f"{b:.14e}" for a, b in zip(one[near].tolist(), other[near].tolist(), strict=True)]
    number = np.where(near, other, one)
    return Values(number) if first.kind is None else mixed(number, first.kind)


def _compare(symbol: str, texts: Texts, first: Values, second: Values) -> Values:
    first = _as_compared(first, second)
    if first.is_plain and second.is_plain:
        return Values(COMPARISONS[symbol](first.number, second.number))
    within, one, other = _ordered(symbol, texts, first, second)
    return with_errors(
        Values(np.where(one == other, within, COMPARISONS[symbol](one, other))), first.errors, second.errors
    )


def _truth(value: Values) -> tuple[Array, Array | None]:
    if value.kind is None:
        return value.number if value.number.dtype == bool else value.number != 0, None
    checked = with_errors(Values(np.zeros((1, 1))), value.errors, error("#VALUE!", value.kind >= FIRST_TEXT))
    return value.number != 0, checked.kind


def _either(mask: Array, yes: Values, no: Values) -> Values:
    if mask.shape[0] == 1 and (mask.all() or not mask.any()):
        return yes if mask.flat[0] else no
    number = np.where(mask, yes.number, no.number)
    if yes.kind is None and no.kind is None and yes.number.dtype == no.number.dtype:
        return Values(number)
    return mixed(number, np.where(mask, yes.kinds, no.kinds))


def _if(_: Texts, condition: Values, yes: Values, no: Values) -> Values:
    mask, errors = _truth(condition)
    return with_errors(_either(mask, yes, no), errors)


def _if_error(_: Texts, value: Values, otherwise: Values) -> Values:
    errors = value.errors
    return value if errors is None else _either(errors != 0, otherwise, value)


def _not(_: Texts, value: Values) -> Values:
    mask, errors = _truth(value)
    return with_errors(Values(~mask), errors)


def _choose(texts: Texts, index: Values, *options: Values) -> Values:
    index = numeric(texts, index)
    place, chosen = np.trunc(index.number), options[0]
    for number, option in enumerate(options[1:], 2):
        chosen = _either(place == number, option, chosen)
    return with_errors(chosen, index.kind, error("#VALUE!", (place < 1) | (place > len(options))))


def _first_errors(*values: Values) -> list[Array]:
    """Return the first error in each scenario, for each range that has one."""
    found = (codes for value in values if (codes := value.errors) is not None)
    return [np.take_along_axis(codes, (codes != 0).argmax(0, keepdims=True), 0) for codes in found]


def _numbers(value: Values, otherwise: float) -> Array:
    """Return a range's numbers, with `otherwise` in place of all that its functions pass over."""
    return value.number if value.is_plain else np.where(value.kinds == NUMBER, value.number, otherwise)


def _gather(combine: np.ufunc, neutral: float, _: Texts, *values: Values) -> Values:
    parts = (_numbers(value, neutral) for value in values)
    found = reduce(combine, (part if len(part) == 1 else combine.reduce(part, 0, keepdims=True) for part in parts))
    if neutral and not any(value.is_plain for value in values):
        found = np.where(found == neutral, 0, found)
    return with_errors(Values(found), *_first_errors(*values))


def _count(counts: Callable[[Array], Array], _: Texts, *values: Values) -> Values:
    def count(value: Values) -> Array:
        counted = counts(value.kinds)
        return np.asarray(counted.sum(0, keepdims=True, dtype=float) * (len(value.number) // len(counted)))

    return Values(reduce(np.add, map(count, values)))


def _logic(every: bool, _: Texts, *values: Values) -> Values:
    """Return AND if `every`, or else OR. Text and blanks are passed over, but there must be something else."""
    parts, usable = [], np.zeros((1, 1), bool)
    for value in values:
        counts = (value.kinds == NUMBER) | (value.kinds == LOGICAL)
        truth = _truth(value)[0] if value.kind is None else np.where(counts, value.number != 0, every)
        parts.append(truth if len(truth) == 1 else (np.all if every else np.any)(truth, 0, keepdims=True))
        usable = usable | counts.any(0, keepdims=True)
    found = reduce(np.logical_and if every else np.logical_or, parts)
    return with_errors(Values(found), *_first_errors(*values), error("#VALUE!", ~usable))


def _sum_product(_: Texts, *values: Values) -> Values:
    factors = sorted((_numbers(value, 0) for value in values), key=np.size)
    weights = reduce(np.multiply, factors[:-1] or [np.ones((len(factors[-1]), 1))])
    total = weights.T @ factors[-1] if weights.shape[1] == 1 else np.einsum("ij,ij->j", weights, factors[-1])[None]
    return with_errors(Values(total), *_first_errors(*values))


def _rows_in_use(_: Texts, cells: Values) -> Values:
    return Values(np.asarray(cells.number.any(1, keepdims=True)))


def _discounted(texts: Texts, amounts: Values, in_use: Values, base: Values, exponents: Values) -> Values:
    """Return SUMPRODUCT(amounts*base^exponents). Most rows of a cash flow are zero, and need no power."""
    if amounts.is_plain and base.is_plain and exponents.is_plain and base.number.min() > 0:
        logs, rows = np.log(base.number), np.flatnonzero(in_use.number)
        if np.abs(logs).max() * np.abs(exponents.number).max() < _LARGEST_EXPONENT:
            powers = logs * exponents.number[rows]
            return _sum_product(texts, Values(amounts.number[rows]), Values(np.exp(powers, out=powers)))
    return _sum_product(texts, amounts, FUNCTIONS["^"](texts, base, exponents))


def _nth(sign: int, texts: Texts, cells: Values, place: Values) -> Values:
    place, ordered = numeric(texts, place), np.sort(sign * _numbers(cells, sign * math.inf), 0)
    found = _take(ordered, np.trunc(place.number).clip(1, len(ordered)).astype(int) - 1)
    beyond = (place.number < 1) | (place.number >= len(ordered) + 1) | np.isinf(found)
    return with_errors(Values(sign * found), *_first_errors(cells), place.kind, error("#NUM!", beyond))


def _rank(texts: Texts, value: Values, cells: Values, rising: Values | None = None) -> Values:
    numbers, sign = _numbers(cells, math.nan), 1 if rising is None else np.where(rising.number != 0, -1, 1)
    ahead = (sign * numbers > sign * value.number).sum(0, keepdims=True)
    absent = ~(numbers == value.number).any(0, keepdims=True) | (value.kinds != NUMBER)
    return with_errors(Values(ahead + 1.0), value.errors, *_first_errors(cells), error("#N/A", absent))


def _take(rows: Array, places: Array) -> Array:
    return rows.ravel().take(places) if rows.shape[1] == 1 else rows[places, np.arange(rows.shape[1])]


def _cells_at(cells: Values, places: Array) -> Values:
    number = _take(cells.number, places)
    return Values(number) if cells.kind is None else mixed(number, _take(cells.kind, places))


def _index(texts: Texts, cells: Values, row: Values, column: Values, width: Values) -> Values:
    row, column = numeric(texts, row), numeric(texts, column)
    across, height = int(width.number.item()), len(cells.number) // int(width.number.item())
    in_one_column = across == 1 and column.is_plain and _is_just(1, column.number)
    if in_one_column and row.is_plain and row.number.min() >= 1 and row.number.max() <= height:
        return _cells_at(cells, row.number.astype(np.intp) - 1)  # The usual case needs no search for errors.
    down, right = np.trunc(row.number), np.trunc(column.number)
    if ((down == 0) & (row.kinds == NUMBER)).any() or ((right == 0) & (column.kinds == NUMBER)).any():
        raise UnsupportedError("INDEX of a whole row or column")
    found = _cells_at(cells, ((down.clip(1, height) - 1) * across + right.clip(1, across) - 1).astype(int))
    outside = error("#VALUE!", (down < 0) | (right < 0)), error("#REF!", (down > height) | (right > across))
    return with_errors(found, row.kind, column.kind, *outside)


def _refuse_patterns(texts: Texts, wanted: Values) -> None:
    if wanted.kind is None:
        return
    for code in np.flatnonzero(np.bincount(wanted.kind.ravel())[FIRST_TEXT:]):
        if _PATTERN.search(texts.words[code]):
            raise UnsupportedError(f"a search for the pattern {texts.words[code]!r}")


def _alike(symbol: str, texts: Texts, cells: Values, wanted: Values) -> Array:
    """Return which cells match. Only a value of the same class can, and neither a blank cell nor an error does."""
    if cells.is_plain and wanted.is_plain:
        return np.asarray(COMPARISONS[symbol](cells.number, wanted.number))
    usable = (cells.kinds != BLANK) & ((cells.kinds < FIRST_ERROR) | (cells.kinds >= FIRST_TEXT))
    within, one, other = _ordered(symbol, texts, blank_as_zero(texts, cells), wanted)
    return np.asarray(within & (one == other) & usable)


def _match(texts: Texts, wanted: Values, cells: Values, way: Values) -> Values:
    """Return the result of MATCH. If it need not be exact, the cells are taken to be in rising order."""
    if way.number.size > 1 or way.number.item() < 0:
        raise UnsupportedError("MATCH in falling order")
    _refuse_patterns(texts, wanted)
    exact = not way.number.item()
    hits = _alike("=" if exact else "<=", texts, cells, blank_as_zero(texts, wanted))
    numbers = np.arange(1, len(hits) + 1, dtype=np.int32)[:, None]
    # The greatest of some small whole numbers is quicker to find than the place of the first.
    best = (hits * (numbers[::-1] if exact else numbers)).max(0, keepdims=True)
    return with_errors(Values(len(hits) + 1.0 - best if exact else best + 0.0), wanted.errors, error("#N/A", best == 0))


def _read_as_numbers(texts: Texts, value: Values) -> Values:
    if value.kind is None:
        return value
    read = texts.as_numbers(value.kind)
    readable = ~np.isnan(read)
    if not readable.any():
        return value
    return mixed(np.where(readable, read, value.number), np.where(readable, NUMBER, value.kind))


def _meets(symbol: str, texts: Texts, cells: Values, wanted: Values) -> Values:
    """Return which cells meet a criterion of COUNTIF and its kin."""
    _refuse_patterns(texts, wanted)
    wanted = _read_as_numbers(texts, blank_as_zero(texts, wanted))
    if symbol not in ("=", "<>"):
        return Values(_alike(symbol, texts, cells, wanted))
    equal = _alike("=", texts, _read_as_numbers(texts, cells), wanted)
    if wanted.kind is not None:
        equal = equal | ((wanted.kind == FIRST_TEXT) & (cells.kinds == BLANK))
    return Values(equal if symbol == "=" else ~equal)


def _sum_where(texts: Texts, mask: Values, cells: Values) -> Values:
    if cells.kind is not None:
        cells = mixed(np.where(mask.number, cells.number, 0), np.where(mask.number, cells.kind, NUMBER))
    return _sum_product(texts, Values(mask.number.astype(float)), cells)


def _as_text(value: Scalar) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value + 0:.15g}".upper()
    return "" if value is None else str(value)


def _numbered(values: Array) -> Array:
    """Return each value's place among the distinct ones. Where those are few, this is quicker than np.unique alone."""
    return np.searchsorted(np.unique(values), values)


def _text_function(write: Callable[..., str], texts: Texts, *values: Values) -> Values:
    """Return the texts that `write` makes of the values. It is called once for each distinct set of arguments."""
    parts = np.broadcast_arrays(*(part for value in values for part in (value.number, value.kinds)))
    places = np.zeros(parts[0].size, int)
    for part in (part for part in parts if any(part.strides)):
        own = _numbered(part.ravel())
        places = _numbered(places * (own.max() + 1) + own)
    examples = np.empty(places.max() + 1, int)
    examples[places] = np.arange(len(places))
    cases = np.array([part.ravel()[examples] for part in parts]).T.reshape(-1, len(values), 2)
    words = texts.encode([write(*(_as_text(texts.scalar(n, int(kind))) for n, kind in case)) for case in cases])
    found = Values(*(part[0, places].reshape(parts[0].shape) for part in (words.number, words.kinds)))
    return with_errors(found, *(value.errors for value in values))


def blank_as_zero(_: Texts, value: Values) -> Values:
    """Return the values with 0 for each blank, as a formula that gives a blank shows 0."""
    if value.kind is None:
        return value
    blank = value.kind == BLANK
    return mixed(value.number, np.where(blank, NUMBER, value.kind)) if blank.any() else value


def stack(_: Texts, *cells: Values) -> Values:
    shape = len(cells), max(cell.number.shape[1] for cell in cells)
    number, plain = np.zeros(shape), all(cell.is_plain for cell in cells)
    kind = np.zeros((0, 0) if plain else shape, np.int32)
    for row, cell in enumerate(cells):
        if not _is_just(0, cell.number):  # Rows of zeros are many, and need no memory until they are written.
            number[row] = cell.number
        if not cell.is_plain:
            kind[row] = cell.kinds
    return Values(number) if plain else mixed(number, kind)


MATHEMATICS: dict[str, Any] = {
    **{"+": np.add, "-": np.subtract, "*": _times, "/": np.divide, "^": _power},
    **{"negative": np.negative, "percent": lambda x: x / 100, "PI": lambda: np.full((1, 1), math.pi)},
    **{"ABS": np.abs, "EXP": np.exp, "GAMMALN": _log_gamma, "LN": np.log, "MOD": np.mod, "SQRT": np.sqrt},
    **{"ACOS": np.arccos, "ACOSH": np.arccosh, "COS": np.cos, "COSH": np.cosh, "DEGREES": np.degrees},
    **{"ASIN": np.arcsin, "ATAN": np.arctan, "DATE": _date},
    **{"RADIANS": np.radians, "SIN": np.sin, "SINH": np.sinh, "TAN": np.tan, "TANH": np.tanh},
    "ROUND": partial(_rounded, lambda x: np.floor(x + 0.5)),
    "ROUNDDOWN": partial(_rounded, np.floor),
    "ROUNDUP": partial(_rounded, np.ceil),
}
CELL_BY_CELL: dict[str, Function] = {
    **{name: partial(_mathematics, calculate, name in ("/", "MOD")) for name, calculate in MATHEMATICS.items()},
    **{symbol: partial(_compare, symbol) for symbol in COMPARISONS},
    **{f"meets {symbol}": partial(_meets, symbol) for symbol in COMPARISONS},
    **{
        "IF": _if,
        "IFERROR": _if_error,
        "NOT": _not,
        "CHOOSE": _choose,
        "numeric": numeric,
        "blank as zero": blank_as_zero,
    },
    "both": lambda _, first, second: Values(first.number & second.number),
    "ISNUMBER": lambda _, value: Values(
        np.broadcast_to(value.kinds == NUMBER, (len(value.number), value.kinds.shape[1]))
    ),
    "&": partial(_text_function, operator.add),
    "TRIM": partial(_text_function, lambda text: " ".join(filter(None, text.split(" ")))),
    "SUBSTITUTE": partial(_text_function, lambda text, old, new: text.replace(old, new) if old else text),
}
GATHERING: dict[str, Function] = {
    "SUM": partial(_gather, np.add, 0),
    "MAX": partial(_gather, np.maximum, -math.inf),
    "MIN": partial(_gather, np.minimum, math.inf),
    "COUNT": partial(_count, lambda kinds: kinds == NUMBER),
    "COUNTA": partial(_count, lambda kinds: kinds != BLANK),
    "AND": partial(_logic, True),
    "OR": partial(_logic, False),
}
"""These take any number of cells and ranges, and treat them all alike."""
FUNCTIONS: dict[str, Function] = {
    **CELL_BY_CELL,
    **GATHERING,
    "SUMPRODUCT": _sum_product,
    "rows in use": _rows_in_use,
    "discounted": _discounted,
    "SMALL": partial(_nth, 1),
    "LARGE": partial(_nth, -1),
    "RANK": _rank,
    "INDEX": _index,
    "MATCH": _match,
    "stack": stack,
    "sum where": _sum_where,
    "count where": lambda _, mask: Values(mask.number.sum(0, keepdims=True, dtype=float)),
}
