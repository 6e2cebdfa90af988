"""The five costs of the model, which a quote may replace, and the table of a team's own cost lines."""

from typing import NamedTuple

from ....modelling.extra_costs import DAY, MW, PROJECT, TURBINE, ExtraCost, per_column, replaces_column


class Line(NamedTuple):
    result: str
    label: str
    switch: str = ""
    """The input that can leave it out of the total."""


CAMPAIGN, SCOUR, SOIL, CABLES, REMOVAL = "transport and installation", "scour", "soil", "cables", "removal"
LINES = {
    CAMPAIGN: Line("transport_install_cost", "Transport and installation"),
    SCOUR: Line("scour_cost", "Scour protection", "include_scour"),
    SOIL: Line("soil_cost", "Soil research", "include_soil"),
    CABLES: Line("cable_cost", "Cable installation", "include_cables"),
    REMOVAL: Line("removal_cost", "Removal", "include_removal"),
}
"""By their words in the dropdown."""
COSTS = {**{line.result: line.label for line in LINES.values()}, "extra_cost": "Extra costs", "margin": "Margin"}
"""The label of each result that the total adds up."""


class EcnExtraCost(ExtraCost):
    per: str = per_column(PROJECT, TURBINE, MW, DAY)
    replaces: str = replaces_column({word: (line.result, line.label) for word, line in LINES.items()})
