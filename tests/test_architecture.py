"""The two import rules, and the promise of a small public interface."""

import ast
import importlib.util
import subprocess
import sys
from functools import cache

import pytest

import workbook_builder as wb

from .support.built import ROOT

PACKAGE = ROOT / "workbook_builder"
# Each part may import only those after it.
LAYERS = [
    "__main__",
    "cli",
    "__init__",
    "api",
    "authoring",
    "review",
    "studies",
    "mapped",
    "jobs",
    "marking",
    "repair",
    "checking",
    "returned",
    "calculation",
    "verify",
    "engines",
    "editing",
    "xlsx",
    "registry",
    "models",
    "modelling",
    "metocean",
    "templates_folder",
    "layout",
    "project",
    "spreadsheet",
    "files",
    "progress",
    "wording",
    "caching",
    "errors",
    "version",
]


@cache
def imports(path):
    return list(_imports(path))


@cache
def tree(path):
    return ast.parse(path.read_text("utf-8"))


def _imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(tree(path)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    for path in PACKAGE.rglob("*.py"):
        layer = LAYERS.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
        for name in imports(path):
            # The kit offers check_model, which it imports only when that is asked for.
            if name.startswith("workbook_builder.") and not name.endswith(".check_model.check_model"):
                assert LAYERS.index(name.split(".")[1]) >= layer, f"{path} imports {name}"


def test_marking_does_not_import_repair():
    for path in PACKAGE.glob("marking/*.py"):
        assert not [name for name in imports(path) if name.startswith("workbook_builder.repair.")], path


@pytest.mark.parametrize(
    "model", [path.parent for path in PACKAGE.glob("models/*/reference")], ids=lambda path: path.name
)
def test_reference_imports_only_the_standard_library_and_its_input_types(model):
    own = f"workbook_builder.models.{model.name}"
    shared = ("project.schema", "project.declarations", "modelling.inputs", "modelling.arithmetic", "modelling.drift")
    shared += ("modelling.currencies", "modelling.extra_costs", "modelling.extra_cost_reference", "project.dates")
    types = [
        *model.glob("inputs/*.py"),
        *model.glob("inputs.py"),
        *(PACKAGE / f"{n.replace('.', '/')}.py" for n in shared),
    ]
    allowed = (
        f"{own}.reference.",
        f"{own}.inputs",
        f"{own}.former_labels.",
        *(f"workbook_builder.{name}." for name in shared),
    )
    allowed += tuple(f"workbook_builder.modelling.{name}" for name in ("Input", "Record", "REQUIRED", "extra_cost"))
    allowed += ("workbook_builder.errors.",)
    for path in [*model.glob("reference/*.py"), *types]:
        for name in imports(path):
            assert name.split(".")[0] in sys.stdlib_module_names or name.startswith(allowed), f"{path} imports {name}"
    for path in model.glob("sheets/*.py"):
        assert not [name for name in imports(path) if ".reference" in name], f"{path} imports the reference"


def test_no_code_outside_a_model_imports_it():
    for folder in (path.parent.name for path in PACKAGE.glob("models/*/model.py")):
        for path in (path for path in PACKAGE.rglob("*.py") if folder not in path.relative_to(PACKAGE).parts):
            assert not [name for name in imports(path) if f".models.{folder}." in name], path


def test_nothing_is_multiplied_by_a_truth_value():
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(tree(path)):
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
                sides = node.left, node.right
                repeated = any(isinstance(getattr(side, "value", side), str | ast.List | ast.Tuple) for side in sides)
                truth = any(isinstance(side, ast.Compare | ast.BoolOp | ast.UnaryOp) for side in sides)
                assert not (repeated and truth), f"{path}, line {node.lineno}: use an if"


def test_help_imports_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "workbook_builder", "--help"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in run.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"numpy", "openpyxl", "lxml", "formualizer", "formulas"}
    assert "workbook_builder.models" not in run.stderr


def test_public_names_stay():
    released = {"load_project", "calculate", "build", "check", "Project", "Report", "Finding", "__version__"}
    released |= {
        "WorkbookBuilderError",
        "InputError",
        "EngineError",
        "VerificationError",
        "batch",
        "sweep",
        "tornado",
        "risk",
    }
    released |= {"diff", "export", "weather", "reconcile", "explain", "compare", "audit"}
    assert released == set(wb.__all__) <= set(dir(wb))
    assert all(getattr(wb, name).__name__ == name for name in released - {"__version__"})
    assert not hasattr(wb, "load")


def test_no_module_shares_a_name_with_a_public_function():
    """Importing it would put the module in the function's place."""
    assert not {path.stem for path in PACKAGE.iterdir()} & set(wb.__all__)
