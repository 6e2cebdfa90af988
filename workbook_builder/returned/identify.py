"""Which model, and which format version, a project file or a workbook belongs to."""

from collections.abc import Mapping
from pathlib import Path

from .. import version
from ..errors import InputError
from ..modelling.history.formats import FIRST_WITH_REVISIONS
from ..modelling.model import Model
from ..modelling.workbook import Edition
from ..project.spelling import fold_key, quote, suggest
from ..registry import BUILT_IN, DEFAULT_MODEL, MODELS, model_key
from ..spreadsheet.contents import SavedWorkbook, open_contents


def model_of_settings(settings: Mapping[str, object], source: str) -> Model:
    header = {fold_key(str(key)): value for key, value in settings.items()}
    _checked_format(header.get("format_version", version.FORMAT_VERSION), source)
    return model_named(header.get("model", DEFAULT_MODEL), source)


def revision_of_settings(settings: Mapping[str, object], model: Model, source: str) -> int:
    """Return the revision that a project file was written for. One that does not say is taken as up to date."""
    header = {fold_key(str(key)): value for key, value in settings.items()}
    if "model_revision" in header:
        return _checked_revision(header["model_revision"], model, source)
    stated = _checked_format(header.get("format_version", version.FORMAT_VERSION), source)
    return stated if stated < FIRST_WITH_REVISIONS and model.built_in else model.revision


def possible_editions(contents: SavedWorkbook, model: Model) -> list[Edition]:
    """Return the edition that a workbook states. If it no longer does, return all possible ones, the latest first."""
    source, formats = str(contents.path), list(range(version.FORMAT_VERSION, 0, -1))
    revisions = list(range(model.revision, 0, -1))
    if (stated := contents.named_value("format_version")) is not None:
        formats = [_checked_format(stated, source)]
    if formats[0] >= FIRST_WITH_REVISIONS and (stated := contents.named_value("model_revision")) is not None:
        formats, revisions = (
            [n for n in formats if n >= FIRST_WITH_REVISIONS],
            [_checked_revision(stated, model, source)],
        )
    editions = []
    for number in formats:
        if number >= FIRST_WITH_REVISIONS:
            editions += [Edition(number, revision) for revision in revisions]
        elif model.built_in:
            editions.append(Edition(number, number))
    if not editions:
        raise InputError(f"{source}, format_version: the model is newer than that. Set it to {version.FORMAT_VERSION}.")
    return editions


def stated_model(data: bytes, path: Path) -> str:
    """Return the key that a workbook states, without loading the model. It is empty if the file is unusable."""
    try:
        return model_key(open_contents(data, path).named_value("model") or "")
    except InputError:
        return ""


def model_of_workbook(contents: SavedWorkbook) -> Model:
    source = str(contents.path)
    if contents.area("built_with") and (stated := contents.named_value("format_version")) is not None:
        _checked_format(stated, source)
        return model_named(contents.named_value("model"), source)
    # People delete the About sheet. The names of the results still tell the model.
    for model in map(MODELS.__getitem__, BUILT_IN):
        if 2 * sum(result.name in contents.names for result in model.results) > len(model.results):
            return model
    raise InputError(
        f"{source}: this workbook was not built by Workbook Builder, or has lost its defined names or its "
        "About sheet. "
        "Use one that `workbook-builder build` wrote. For a workbook of your own, `new --from FILE` drafts a map."
    )


def _checked_format(stated: object, source: str) -> int:
    number = _version_number(stated, f"{source}, format_version", version.FORMAT_VERSION)
    if number > version.FORMAT_VERSION:
        raise InputError(
            f"{source}: this file has format version {number}, and this Workbook Builder reads up to "
            f"{version.FORMAT_VERSION}. Upgrade Workbook Builder."
        )
    return number


def _checked_revision(stated: object, model: Model, source: str) -> int:
    number = _version_number(stated, f"{source}, model_revision", model.revision)
    if number > model.revision:
        raise InputError(
            f"{source}: this file is of revision {number} of the model {model.key}, and the one installed here is "
            f"{model.revision}. Upgrade {'Workbook Builder' if model.built_in else 'the package of the model'}."
        )
    return number


def _version_number(stated: object, place: str, latest: int) -> int:
    text = str(stated).strip().removesuffix(".0")
    if not text.isdecimal() or len(text) > 6 or int(text) < 1:
        raise InputError(f"{place}: {quote(stated)} is not a version. Set it to {latest}.")
    return int(text)


def model_named(name: object, source: str) -> Model:
    key = model_key(name)
    if key not in MODELS:
        raise InputError(
            f"{source}, model: there is no model {quote(name)}. {suggest(str(name), MODELS)} "
            "For a team's own model, install its package."
        )
    return MODELS[key]
