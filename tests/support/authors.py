"""Models and packages as an outside author would have them."""

import os
import re
import subprocess
import sys
import tomllib
import types
from itertools import count
from pathlib import Path

from .built import ROOT

PAGE = (ROOT / "docs" / "adding-a-model.md").read_text("utf-8")
FIRST_MODEL, FIRST_PYPROJECT = (re.search(rf"```{kind}\n(.*?)```", PAGE, re.DOTALL)[1] for kind in ("python", "toml"))
TINY_MODEL = (ROOT / "tests" / "support" / "tiny" / "tiny_model.py").read_text("utf-8")
_numbers = count()


def edited(code, edits):
    for old, new in edits.items():
        assert old in code, old
        code = code.replace(old, new)
    return code


def model_from(code, edits=None):
    """The MODEL of this code, after the edits. It is not installed."""
    module = types.ModuleType(f"authors_model_{next(_numbers)}")
    sys.modules[module.__name__] = module
    exec(compile(edited(code, edits or {}), "their_model.py", "exec"), vars(module))
    return module.MODEL


def announce(site, package, entry_points):
    """Write what an installer leaves for Python to find a package's models by."""
    folder = Path(site, f"{package.replace('-', '_')}-1.dist-info")
    folder.mkdir(parents=True)
    (folder / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1\n")
    lines = [f"{key} = {target}\n" for key, target in entry_points.items()]
    (folder / "entry_points.txt").write_text("[workbook_builder.models]\n" + "".join(lines))


def install(folder, site, with_pip):
    """Install the package in `folder` into `site`. Without pip, which takes seconds, `folder` must be on the path."""
    if with_pip:
        options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--target", site]
        subprocess.run([sys.executable, "-m", "pip", "install", *options, folder], check=True)
    else:
        project = tomllib.loads(Path(folder, "pyproject.toml").read_text("utf-8"))["project"]
        announce(site, project["name"], project["entry-points"]["workbook_builder.models"])


def with_path(*folders):
    """The environment of a process that imports from these folders first."""
    path = os.pathsep.join([*(str(Path(folder).resolve()) for folder in folders), os.environ["PYTHONPATH"]])
    return os.environ | {"PYTHONPATH": path, "PYTHONUTF8": "1"}
