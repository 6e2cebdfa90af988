"""Tells one copy of Workbook Builder, or of an outside model, from another, even of the same release number."""

import hashlib
import os
import re
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from ..modelling.model import Model
from ..project import schema
from ..registry import BUILT_IN, MODELS, module_of
from ..templates_folder import TEMPLATES

_PACKAGE = Path(__file__).parent.parent


@cache
def code_digest() -> str:
    # An installed copy has the templates inside the package, and a checkout has them beside it.
    files = {path for folder in (_PACKAGE, TEMPLATES) for kind in ("*.py", "*.csv") for path in folder.rglob(kind)}
    return _digest(files.union(_PACKAGE.glob("models/*/history/*")))


def model_digest(key: str) -> str:
    """Return a digest of an outside model's code and data. Our own models are part of `code_digest`."""
    return "" if key in BUILT_IN or key not in MODELS else _digest_of_model(MODELS[key])


@cache
def _digest_of_model(model: Model) -> str:
    """Return the digest of a model's files. It is taken once, as the code is imported once."""
    files = {spec.rows for spec in schema.tables(model.declaration).values() if isinstance(spec.rows, Path)}
    files.update(model.history.glob("*") if model.history else ())
    modules = (module_of(model.key), model.declaration.__module__, getattr(model.reference, "__module__", ""))
    for name in {module.partition(".")[0] for module in modules}:
        module = sys.modules.get(name)
        if folders := getattr(module, "__path__", None):
            files.update(path for folder in folders for path in Path(folder).rglob("*") if _is_content(path, folder))
        elif file := getattr(module, "__file__", None):
            files.update(_with_named_neighbours(Path(file)))
    return _digest({path.resolve() for path in files if path.is_file()})


def _is_content(path: Path, package: str) -> bool:
    """Caches and hidden files differ from one machine to the next."""
    return not any(part.startswith((".", "__pycache__", "~$")) for part in path.relative_to(package).parts)


def _with_named_neighbours(module: Path) -> set[Path]:
    """Return a single module with the files beside it that its code names, as it has no folder of its own."""
    found, unread = {module}, [module]
    while unread:
        code = unread.pop().read_text("utf-8", errors="replace")
        imported = set(re.findall(r"^\s*(?:from|import)\s+(\w+)", code, re.MULTILINE))
        texts = set(re.findall(r"""["']([^"'\n]+\.\w+)["']""", code))
        for name in (*(f"{name}.py" for name in imported), *texts):
            path = module.parent / name
            if path not in found and os.path.isfile(path):  # noqa: PTH113 (it never raises)
                found.add(path)
                if path.suffix == ".py":
                    unread.append(path)
    return found


def _digest(files: Iterable[Path]) -> str:
    digests = (hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest() for path in files)
    return hashlib.sha256(b"".join(sorted(digests))).hexdigest()
