"""A cache for methods, which ends with their object."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

_Method = TypeVar("_Method", bound=Callable[..., object])


def cached_method(method: _Method) -> _Method:
    """Return the method with its results kept in its object, by their positional arguments.

    `functools.cache` on a bound method makes the object refer to itself. The workbook that it holds would then stay
    in memory until the garbage collector finds it, and the command line seldom runs that.
    """
    attribute = f"_results_of_{method.__name__}"

    @wraps(method)
    def cached(self: object, *arguments: Hashable) -> object:
        results: dict[Hashable, Any] = vars(self).setdefault(attribute, {})
        if arguments not in results:
            results[arguments] = method(self, *arguments)
        return results[arguments]

    return cast(_Method, cached)
