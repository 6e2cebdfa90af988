"""The models. Each has a folder here, a template, and one line in _FOLDERS."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from .modelling.model import Model

_FOLDERS = {
    "ecn": "ecn",
    "install-time": "install_time",
    "lifecycle": "lifecycle",
    "bos": "bos",
    "support-structure": "support_structure",
    "wind-farm": "wind_farm",
}
DEFAULT_MODEL = "ecn"


class _Registry(Mapping[str, Model]):
    """Imports a model when it is first asked for, so that each command pays only for its own."""

    def __getitem__(self, key: str) -> Model:
        model: Model = import_module(f".models.{_FOLDERS[key]}.model", __package__).MODEL
        return model

    def __iter__(self) -> Iterator[str]:
        return iter(_FOLDERS)

    def __len__(self) -> int:
        return len(_FOLDERS)


MODELS: Mapping[str, Model] = _Registry()
