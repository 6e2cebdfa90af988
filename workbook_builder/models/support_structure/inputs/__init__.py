"""The inputs. Sources are sections and tables of Gancedo (2011), unless they name another work."""

from .database import DEPTH_ROWS as DEPTH_ROWS
from .database import SITE as SITE
from .database import STRUCTURES as STRUCTURES
from .design import DesignInputs
from .former_labels import FORMER_LABELS


class SupportStructureProject(DesignInputs):
    """The inputs of the costs and of the design, with their tables."""

    _former_labels = FORMER_LABELS
    _certain = ("first_depth_m", "depth_step_m", "youngs_modulus_gpa")
