"""Designs both structures where a project asks for it, and fills the tables that hold them."""

from collections.abc import Mapping, Sequence
from typing import Any

from ....errors import InputError
from ....modelling.drift import drift
from ....progress import report_progress
from ....project.draft import Draft
from ....project.targets import Target
from ..inputs import SITE, SupportStructureProject, designed
from ..inputs.design import DESIGN
from ..reference.masses import depths
from ..reference.site import settings, site

_PLACE = "the design"
_DESIGNED_FOR = (
    *designed.SETTING_KEYS,
    *("mass_source", "design_turbine", "sea", "soil", "turbine_rating_mw", "known_rotor_nacelle_mass_t"),
    *("lowest_frequency_hz", "highest_frequency_hz", "design_turbines", "seas", "clays", "soil_layers"),
)


def designed_for(draft: Draft, varied: Sequence[Target]) -> list[Target]:
    """Return those of a study's inputs that ask for new designs."""
    in_use = draft.values["mass_source"] == DESIGN or any(target.key == "mass_source" for target in varied)
    return [target for target in varied if in_use and (target.table or target.key) in _DESIGNED_FOR]


def fill_designed(draft: Draft) -> None:
    """Fill the tables of designs, unless the stored ones were made for the same settings."""
    if draft.values["mass_source"] != DESIGN:
        return
    try:
        project = draft.copy().finish("")
    except InputError:
        return  # The draft itself will report that.
    assert isinstance(project, SupportStructureProject)
    changes = drift(used := settings(project), project.designed_settings)
    if changes and not any(row.changed for row in changes.values()):
        return
    for table, rows in _designs(project).items():
        draft.derive_table(table, {str(name): vars(row) for name, row in rows.items()}, _PLACE)
    draft.derive_table("designed_settings", {key: {"used": value} for key, value in used.items()}, _PLACE)


def _designs(project: SupportStructureProject) -> dict[str, Mapping[Any, object]]:
    from .jacket_search import design_jacket  # Only a design pays for importing SciPy.
    from .monopile_search import design_monopile

    here, loads = site(project), (project.known_mudline_shear_mn, project.known_mudline_moment_mnm)
    cases = {case: depth for case, depth in depths(project).items() if case == SITE or project.design_over_depth}
    monopiles, jackets = {}, {}
    for case, depth in cases.items():
        monopiles[case] = design_monopile(here, depth, loads if case == SITE else (None, None))
        jackets[case] = design_jacket(here, depth)
        report_progress(len(jackets), len(cases), "depths designed")
    return {
        "designed_monopiles": monopiles,
        "designed_jackets": {case: design.jacket for case, design in jackets.items()},
        "designed_frame": {designed.AT_SITE: jackets[SITE].frame},
        "designed_storeys": dict(enumerate(jackets[SITE].storeys, 1)),
    }
