"""A small package with a model and its test, for an author to start from."""

import keyword
import sys
from importlib.util import find_spec
from pathlib import Path

from ..errors import InputError
from ..files import write_file
from ..modelling.slips import KEY
from ..project.spelling import quote
from ..registry import BUILT_IN, MODELS, model_key
from ..templates_folder import TEMPLATES

_STARTER = TEMPLATES / "new_model"
_KEY, _MODULE = "starter-model", "starter_model"


def write_starter(name: str, folder: Path | None, force: bool) -> tuple[str, Path]:
    """Write the package, and return the model's key and the folder."""
    key = model_key(name)
    module, folder = key.replace("-", "_"), folder or Path(key)
    if not KEY.fullmatch(key):
        raise InputError(f"--model: {quote(name)} cannot be a model's key. Use letters, digits and hyphens.")
    if key in BUILT_IN or (not force and (key in MODELS or _is_taken(module))):
        raise InputError(f"--model: a model or a Python module is already called {quote(key)}. Choose another name.")
    sources = sorted(path for path in _STARTER.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    targets = {source: folder / str(source.relative_to(_STARTER)).replace(_MODULE, module) for source in sources}
    if not force and (existing := [target for target in targets.values() if target.exists()]):
        raise InputError(f"{existing[0]}: this file exists. Name another folder with -o, or replace it with --force.")
    for source, target in targets.items():
        write_file(target, source.read_text("utf-8").replace(_KEY, key).replace(_MODULE, module).encode())
    return key, folder


def _is_taken(module: str) -> bool:
    if keyword.iskeyword(module) or module in sys.stdlib_module_names:
        return True
    spec = find_spec(module)
    return spec is not None and spec.origin is not None  # Any folder on the path passes for a package without one.
