"""The turbine's sizes, from the rows of Database."""

from dataclasses import dataclass
from typing import Any

from ....modelling.arithmetic import known_or
from ..inputs import WindFarmProject
from ..inputs.supply_tables import ALWAYS, AS_ORBIT, BY_DEFAULT, TURBINE_SIZES
from .catalogue import Listing, pick


@dataclass(frozen=True, kw_only=True)
class TurbineRow(Listing):
    used: str
    rating_mw: float | None
    """None if the row takes no part."""
    below_mw: float | None
    above_mw: float | None
    lower: int
    """Its slot if no row is nearer below the project's rating, and otherwise 0. `upper` is the same above."""
    upper: int


@dataclass(frozen=True)
class Size:
    lower: float
    upper: float
    estimate: float
    value: float


@dataclass(frozen=True, kw_only=True)
class Turbine:
    turbine_rows: dict[str, TurbineRow]
    turbine_sizes: dict[str, Size]
    turbine_found: bool
    lower_turbine_slot: int
    upper_turbine_slot: int
    lower_rating_mw: float
    upper_rating_mw: float
    upper_turbine_share: float
    capacity_mw: float
    rotor_diameter_m: float
    hub_height_m: float
    rated_wind_ms: float
    blade_mass_t: float
    blade_deck_m2: float
    nacelle_mass_t: float
    nacelle_deck_m2: float
    tower_mass_t: float
    tower_deck_m2: float
    tower_length_m: float
    tower_sections: int


def turbine_rows(project: WindFarmProject) -> dict[str, TurbineRow]:
    """Return how each row of Database stands to the project's rating. If Input names a row, no other takes part."""
    types, rating = project.turbine_types, project.turbine_rating_mw
    listings = pick(project, "turbine_types", project.turbine_type).listings
    if project.turbine_type.strip():
        ratings = {name: types[name].rating_mw for name, listing in listings.items() if listing.named}
    else:
        uses = (ALWAYS, AS_ORBIT if project.orbit_compatible else BY_DEFAULT)
        ratings = {name: types[name].rating_mw for name in listings if types[name].used in uses}
    below = {name: mw for name, mw in ratings.items() if mw <= rating}
    above = {name: mw for name, mw in ratings.items() if mw >= rating}
    return {
        name: TurbineRow(
            **vars(listing),
            used=types[name].used,
            rating_mw=ratings.get(name),
            below_mw=below.get(name),
            above_mw=above.get(name),
            lower=listing.usable if name in below and below[name] == max(below.values()) else 0,
            upper=listing.usable if name in above and above[name] == min(above.values()) else 0,
        )
        for name, listing in listings.items()
    }


def bracketing_rows(rows: list[TurbineRow]) -> tuple[TurbineRow, TurbineRow]:
    """Return the nearest rows below and above the project's rating. Of two with the same rating, the later counts.

    Beyond the ratings on Database, both are the nearest row. If none takes part a check fails, and the last stands in.
    """
    below, above = [row for row in rows if row.lower], [row for row in rows if row.upper]
    if below and above:
        return below[-1], above[-1]
    nearest = below or above or rows
    return nearest[-1], nearest[-1]


def turbine(project: WindFarmProject) -> Turbine:
    """Return the turbine's sizes, interpolated linearly in rating between two rows of Database.

    The default rows are ORBIT's turbines, but for two masses. The interpolation is our own, and does not extrapolate.
    The tower has the sections of the lower row.
    """
    rows, rating = turbine_rows(project), project.turbine_rating_mw
    lower, upper = bracketing_rows(list(rows.values()))
    low, high = project.turbine_types[lower.name], project.turbine_types[upper.name]
    share = (rating - low.rating_mw) / (high.rating_mw - low.rating_mw) if high.rating_mw > low.rating_mw else 0
    sizes = {}
    for key in TURBINE_SIZES:
        first, second = getattr(low, key), getattr(high, key)
        estimate = first if key == "tower_sections" else (1 - share) * first + share * second
        sizes[key] = Size(first, second, estimate, value=known_or(getattr(project, f"known_{key}"), estimate))
    values: dict[str, Any] = {key: size.value for key, size in sizes.items()}
    return Turbine(
        turbine_rows=rows,
        turbine_sizes=sizes,
        turbine_found=any(row.rating_mw is not None for row in rows.values()),
        lower_turbine_slot=lower.usable,
        upper_turbine_slot=upper.usable,
        lower_rating_mw=low.rating_mw,
        upper_rating_mw=high.rating_mw,
        upper_turbine_share=share,
        capacity_mw=project.turbines * rating,
        **values,
    )
