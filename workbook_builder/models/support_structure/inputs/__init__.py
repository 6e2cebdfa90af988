"""The inputs. Sources are sections and tables of Gancedo (2011), unless they name another work."""

from .database import DEPTH_ROWS as DEPTH_ROWS
from .database import SITE as SITE
from .database import STRUCTURES as STRUCTURES
from .design import DesignInputs


class SupportStructureProject(DesignInputs):
    """The inputs of the costs and of the design, with their tables."""
