"""Offshore wind cost workbooks with live formulas, verified cell by cell against Python.

Only the names in `__all__` are public. The modules below this one may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import EngineError, InputError, VerificationError, WorkbookBuilderError
from .version import __version__

if TYPE_CHECKING:
    from .api import (
        audit,
        batch,
        build,
        calculate,
        check,
        compare,
        diff,
        explain,
        export,
        load_project,
        reconcile,
        risk,
        sweep,
        tornado,
        weather,
    )
    from .checking.report import Finding, Report
    from .project.schema import Project

__all__ = [
    "EngineError",
    "Finding",
    "InputError",
    "Project",
    "Report",
    "VerificationError",
    "WorkbookBuilderError",
    "__version__",
    "audit",
    "batch",
    "build",
    "calculate",
    "check",
    "compare",
    "diff",
    "explain",
    "export",
    "load_project",
    "reconcile",
    "risk",
    "sweep",
    "tornado",
    "weather",
]
_HOMES = {"Finding": ".checking.report", "Report": ".checking.report", "Project": ".project.schema"}

if not TYPE_CHECKING:  # A type checker would otherwise accept any name.

    def __getattr__(name: str) -> object:
        """Return a public name, imported only now: the command line starts here too, and must start quickly."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, ".api"), __name__), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
