"""Spares a short command the imports that it does not need."""

import sys
from importlib import import_module


def import_openpyxl_alone() -> None:
    """Import openpyxl without NumPy, which most builds never need, and which it uses only to accept its numbers."""
    if "numpy" not in sys.modules:
        sys.modules["numpy"] = None  # type: ignore[assignment]
        try:
            import_module("openpyxl")
        finally:
            del sys.modules["numpy"]
