"""Where the starter projects, price books and default databases are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent

# A wheel carries them inside the package; a checkout keeps them beside it.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
DEFAULT_TEMPLATE = "ecn_baseline"


def template_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(TEMPLATES.glob("*.toml"))}


def price_books() -> dict[str, Path]:
    return {path.stem: path for path in sorted(TEMPLATES.glob("price_books/*.toml"))}
