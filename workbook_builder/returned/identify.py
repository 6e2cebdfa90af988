"""Which model, and which format version, a project file or a workbook belongs to."""

from collections.abc import Mapping

from .. import version
from ..errors import InputError
from ..modelling.model import Model
from ..project.spelling import fold_key, quote, suggest
from ..registry import BUILT_IN, DEFAULT_MODEL, MODELS, model_key
from ..spreadsheet.contents import SavedWorkbook


def model_of_settings(settings: Mapping[str, object], source: str) -> Model:
    header = {fold_key(str(key)): value for key, value in settings.items()}
    _checked_version(header.get("format_version", version.FORMAT_VERSION), source)
    return _model(header.get("model", DEFAULT_MODEL), source)


def format_of_workbook(contents: SavedWorkbook) -> int | None:
    """None if it no longer says."""
    stated = contents.named_value("format_version")
    return None if stated is None else _checked_version(stated, str(contents.path))


def model_of_workbook(contents: SavedWorkbook) -> Model:
    source = str(contents.path)
    if contents.area("built_with") and format_of_workbook(contents):
        return _model(contents.named_value("model"), source)
    # People delete the About sheet. The names of the results still tell the model.
    for model in map(MODELS.__getitem__, BUILT_IN):
        if 2 * sum(result.name in contents.names for result in model.results) > len(model.results):
            return model
    raise InputError(
        f"{source}: this workbook was not built by Workbook Builder, or has lost its defined names. "
        "Use one that `workbook-builder build` wrote. For a workbook of your own, `new --from FILE` drafts a map."
    )


def _checked_version(stated: object, source: str) -> int:
    text = str(stated).strip().removesuffix(".0")
    if not text.isdecimal() or len(text) > 6 or int(text) < 1:
        raise InputError(
            f"{source}, format_version: {quote(stated)} is not a version. Set it to {version.FORMAT_VERSION}."
        )
    if int(text) > version.FORMAT_VERSION:
        raise InputError(
            f"{source}: this file has format version {text}, and this Workbook Builder reads up to "
            f"{version.FORMAT_VERSION}. Upgrade Workbook Builder."
        )
    return int(text)


def _model(name: object, source: str) -> Model:
    key = model_key(name)
    if key not in MODELS:
        raise InputError(
            f"{source}, model: there is no model {quote(name)}. {suggest(str(name), MODELS)} "
            "For a team's own model, install its package."
        )
    return MODELS[key]
