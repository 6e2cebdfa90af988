"""The models. Each has a folder here, a template, and one line in MODELS."""

from .base import Model
from .ecn.model import ECN

MODELS: dict[str, Model] = {ECN.key: ECN}
DEFAULT_MODEL = ECN.key
