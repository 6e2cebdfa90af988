"""A result that cannot be right, or a model used beyond its source, gives a warning that names the input."""

import pytest

import workbook_builder as wb
from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.modelling.workbook import declare
from workbook_builder.registry import MODELS
from workbook_builder.templates_folder import template_files

from ..support.built import Built
from ..support.models import template_project

IN_MWH = {f"years.{year}.gross_gwh": 700_000 for year in range(1, 21)} | {"energy_method": "typed"}
# The template, its changes, the figure by hand where there is one, and the input that the warning must name.
CASES = [
    ("lifecycle", IN_MWH, "381.8 is outside", "GWh"),  # 700,000 GWh over 91 × 2.3 MW × 8,760 h
    ("lifecycle", {"turbine_rating_mw": 15}, "6.522 is outside", "priced_rating_mw"),  # 15 over 2.3
    ("lifecycle_thesis", {"turbines": 20}, "capacity factor", "GWh"),
    ("lifecycle_thesis", {"turbines": 400}, "corrective", "known_costs"),
    ("install_time", {"ratings.Large.rating_mw": 15}, "", "2 to 5 MW"),
    ("install_time", {"install_vessels": 20, "deck_area_m2": 20_000}, "each trip", "install_vessels"),
    ("ecn_baseline", {"turbines": 4, "install_vessels": 6}, "1.5 is outside", "install_vessels"),
    ("bos", {"hub_height_m": 70, "rotor_diameter_m": 150}, "clear the water", "hub_height_m"),
    ("bos", {"known_blade_length_m": 80, "rotor_diameter_m": 150}, "radius", "known_blade_length_m"),
    ("bos", {"known_monopile_length_m": 59, "water_depth_m": 60}, "longer than the water", "known_monopile_length_m"),
    ("bos", {"scrap_value": 1e10}, "negative", "scrap_value"),
    ("bos", {"known_rna_mass_t": 36.4972}, "0.1 is outside", "turbine_rating_mw"),  # Eq. 5 gives 364.972 t at 6 MW.
    ("bos", {"known_monopile_length_m": 120}, "2 is outside", "water_depth_m"),  # Eq. 8 gives 25 + 30 + 5 m.
    ("bos", {"known_substructure_cost": 1000}, "substructure cost", "substructure"),
    ("support_structure", {"known_rotor_nacelle_mass_t": 29.748}, "0.1 is outside", "turbine_rating_mw"),
    ("support_structure", {"known_monopile_mass_t": 9000}, "mass of the pile", "water_depth_m"),
    ("ecn_baseline", {"turbine_rating_mw": 15}, "15 is outside", "lift_limits"),
    ("ecn_baseline", {"water_depth_m": 70}, "70 is outside", "water_depth_m"),
    ("ecn_modern", {"turbine_rating_mw": 25}, "0.7622 is outside", "turbine_rating_mw"),  # 400 W/m² give 282.1 m.
    ("ecn_modern", {"water_depth_m": 70}, "foundation mass", "water_depth_m"),
    ("ecn_modern", {"scour_method": "diameter"}, "8 is outside", "scour_method"),
]


def warnings_of(template, changes):
    project = wb.load_project(template_files()[template], changes) if changes else template_project(template)
    return declare(MODELS[project.model], project).warnings()


@pytest.mark.parametrize(("template", "changes", "figure", "named"), CASES)
def test_warning_gives_the_figure_and_names_the_input(template, changes, figure, named):
    assert [warning for warning in warnings_of(template, changes) if figure in warning and named in warning]


@pytest.mark.parametrize("template", template_files())
def test_no_template_has_a_warning(template):
    assert warnings_of(template, {}) == []


def test_own_prices_settle_the_warning():
    assert warnings_of("lifecycle", {"turbine_rating_mw": 15, "priced_rating_mw": 15}) == []


def test_warning_is_live_on_summary():
    built = Built.from_project({"model": "lifecycle"})
    session = EngineSession(built.data)
    assert session.value(built.at("summary_status")).startswith("OK")
    session.put(built.at("turbine_rating_mw"), 15)
    assert session.value(built.at("summary_status")).startswith("WARNING")
