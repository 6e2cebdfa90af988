"""Substructures and moorings (Maness, Maples and Smith 2017, eq. 8 to 36)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import known_or
from ..inputs import BosProject
from .turbine import Turbine

# The largest diameter that each chain serves, in m, and its price per m.
_CHAINS = ((0.09, 399), (0.12, 721), (0.15, 1088))


@dataclass(frozen=True, kw_only=True)
class Masses:
    monopile_mass_t: float
    monopile_transition_mass_t: float
    lattice_mass_t: float
    jacket_transition_inverse: float
    jacket_transition_mass_t: float
    jacket_piles_mass_t: float
    fixed_secondary_mass_t: float
    spar_column_mass_t: float
    spar_taper_mass_t: float
    ballast_mass_t: float
    spar_secondary_mass_t: float
    semi_column_mass_t: float
    truss_mass_t: float
    heave_plate_mass_t: float
    semi_secondary_mass_t: float


@dataclass(frozen=True, kw_only=True)
class Kind:
    mass_t: float
    cost: float
    lightest_t: float
    heaviest_t: float


@dataclass(frozen=True, kw_only=True)
class Mooring:
    chain_needed_m: float
    chain_diameter_m: float
    chain_price: float
    breaking_load_t: float
    line_length_m: float
    anchor_cost: float
    mooring_cost: float


@dataclass(frozen=True, kw_only=True)
class Structures:
    masses: Masses
    kinds: dict[str, Kind]
    mooring: Mooring
    kind_number: int
    monopile_length_m: float
    monopile_diameter_m: float
    substructure_mass_t: float
    substructure_unit_cost: float
    substructure_total: float


def piles_mass_t(jacket_t: float) -> float:
    """Return the mass of a jacket's piles (eq. 17 and 82)."""
    return 8 * math.pow(jacket_t, 0.5574)


def masses(project: BosProject, rna_t: float) -> Masses:
    """Return the mass of every part. Eq. 13 and 15 are as NREL's program has them; the paper misprints both."""
    rating, depth = project.turbine_rating_mw, project.water_depth_m

    def quadratic(constant: float, linear: float, square: float) -> float:
        return constant + rating * (linear + rating * square)

    terms = (1000 * rating) ** 1.5, project.hub_height_m**3.7 / 10, 2100 * depth**2.25, (1000 * rna_t) ** 1.13
    lattice = math.exp(3.71 + 0.00176 * rating**2.5) * math.pow(depth, 0.645)
    inverse = 0.0381 / math.log(rating) - 0.0131 - 2.27e-9 * depth**3
    deep = depth * math.log(depth)
    return Masses(
        monopile_mass_t=sum(terms) / 10_000,
        monopile_transition_mass_t=math.exp(2.77 + 1.04 * math.sqrt(rating) + 0.00127 * depth**1.5),
        lattice_mass_t=lattice,
        jacket_transition_inverse=inverse,
        jacket_transition_mass_t=1 / inverse if inverse > 0 else 0,
        jacket_piles_mass_t=piles_mass_t(lattice),
        fixed_secondary_mass_t=(35 if rating <= 4 else 40) + 0.8 * (depth + 18),
        spar_column_mass_t=quadratic(535.93, 0, 17.664) + 0.02328 * deep,
        spar_taper_mass_t=58.712 + 125.81 * math.log(rating),
        ballast_mass_t=quadratic(-1554.6, 1261.8, -16.536),
        spar_secondary_mass_t=math.exp(3.58 + 0.196 * math.sqrt(rating) * math.log(rating) + 0.00001 * deep),
        semi_column_mass_t=quadratic(802.09, 40.89, -0.9571),
        truss_mass_t=quadratic(266.03, 15.591, 2.7894),
        heave_plate_mass_t=quadratic(177.42, 21.545, -0.4397),
        semi_secondary_mass_t=quadratic(128.34, 6.54, -0.153),
    )


def mooring(project: BosProject) -> Mooring:
    """Return one turbine's mooring, by eq. 31 and the relations that only NREL's program gives."""
    rating, depth, drag = project.turbine_rating_mw, project.water_depth_m, project.anchor == "drag"
    needed = known_or(project.known_chain_diameter_m, 0.0536 + rating * (0.0132 - 0.0004 * rating))
    size, price = next((chain for chain in _CHAINS if round(needed, 9) <= chain[0]), _CHAINS[-1])
    diameter, cost_per_m = known_or(project.known_chain_diameter_m, size), known_or(project.known_chain_price, price)
    breaking_t = (diameter * (419_449 * diameter + 93_415) - 3577.9) / 9.80633
    length = 47.776 + depth * (1.264 + 0.0002 * depth) + (project.drag_line_m if drag else 0)
    anchor = 100 * breaking_t if drag else 150_000 * math.sqrt(breaking_t / 1250)
    cost = known_or(project.known_mooring_cost, project.mooring_lines * (anchor + length * cost_per_m))
    return Mooring(
        chain_needed_m=needed,
        chain_diameter_m=diameter,
        chain_price=cost_per_m,
        breaking_load_t=breaking_t,
        line_length_m=length,
        anchor_cost=anchor,
        mooring_cost=cost,
    )


def structures(project: BosProject, size: Turbine) -> Structures:
    mass, moored, p = masses(project, size.rna_mass_t), mooring(project), project
    pieces = {
        "monopile": (
            (mass.monopile_mass_t, p.monopile_price),
            (mass.monopile_transition_mass_t, p.monopile_transition_price),
            (mass.fixed_secondary_mass_t, p.secondary_steel_price),
        ),
        "jacket": (
            (mass.lattice_mass_t, p.lattice_price),
            (mass.jacket_transition_mass_t, p.jacket_transition_price),
            (mass.jacket_piles_mass_t, p.jacket_pile_price),
            (mass.fixed_secondary_mass_t, p.secondary_steel_price),
        ),
        "spar": (
            (mass.spar_column_mass_t, p.spar_column_price),
            (mass.spar_taper_mass_t, p.spar_taper_price),
            (mass.ballast_mass_t, p.ballast_price),
            (mass.spar_secondary_mass_t, p.secondary_steel_price),
        ),
        "semisubmersible": (
            (mass.semi_column_mass_t, p.semi_column_price),
            (mass.truss_mass_t, p.truss_price),
            (mass.heave_plate_mass_t, p.heave_plate_price),
            (mass.semi_secondary_mass_t, p.secondary_steel_price),
        ),
    }
    kinds = {
        name: Kind(
            mass_t=sum(t for t, _ in parts),
            cost=sum(t * price for t, price in parts),
            lightest_t=min(parts)[0],
            heaviest_t=max(parts)[0],
        )
        for name, parts in pieces.items()
    }
    kind = kinds[project.substructure]
    unit_cost = known_or(project.known_substructure_cost, kind.cost)
    return Structures(
        masses=mass,
        kinds=kinds,
        mooring=moored,
        kind_number=list(kinds).index(project.substructure) + 1,
        monopile_length_m=known_or(project.known_monopile_length_m, project.water_depth_m + project.embedment_m + 5),
        monopile_diameter_m=known_or(project.known_monopile_diameter_m, project.turbine_rating_mw),
        substructure_mass_t=known_or(project.known_substructure_mass_t, kind.mass_t),
        substructure_unit_cost=unit_cost,
        substructure_total=project.turbines * (unit_cost + (moored.mooring_cost if size.floating else 0)),
    )
