"""The wind farm's project: the inputs and tables of all its parts."""

from dataclasses import replace
from typing import ClassVar

from ....project.schema import Entry
from .farm import DEEPEST_FIXED_M, SEMISUBMERSIBLE, SHALLOWEST_FLOATING_M
from .floating import SEMI_TAUT, SEMI_TAUT_DEPTHS_M
from .former_labels import FORMER_LABELS
from .own_costs import OwnCostInputs
from .weather import FILE_OPTIONS


class WindFarmProject(OwnCostInputs):
    _file_options: ClassVar[tuple[Entry, ...]] = FILE_OPTIONS
    _former_labels = FORMER_LABELS
    _certain = (
        *("start_month", "closed_from_month", "closed_to_month", "maintenance_rating_mw"),
        *(f"spending_year_{year}" for year in range(5)),
    )

    def _narrowed(self, entry: Entry) -> Entry:
        if entry.key != "water_depth_m":
            return entry
        if self.foundation != SEMISUBMERSIBLE:
            return replace(entry, high=DEEPEST_FIXED_M)
        return replace(entry, low=SEMI_TAUT_DEPTHS_M[0] if self.mooring == SEMI_TAUT else SHALLOWEST_FLOATING_M)
