"""Sizing as a whole: from the turbine to what each assembly asks of a crane."""

from dataclasses import dataclass

from ....modelling.arithmetic import whole_loads
from ..inputs import EcnProject
from ..inputs.database import ASSEMBLIES
from ..inputs.sizing import LARGEST_ROTOR_M, SMALLEST_ROTOR_M
from . import structure
from .anodes import Anodes, anodes
from .loads import Case, Section, load_case, sections
from .structure import Monopod, Tower, Tripod
from .turbine import Turbine, turbine


@dataclass(frozen=True, kw_only=True)
class LiftNeed:
    foundation_t: float
    mass_t: float
    height_m: float
    mass_text: str
    height_text: str
    in_words: str


@dataclass(frozen=True, kw_only=True)
class Sizing:
    turbine: Turbine
    cases: dict[str, Case]
    loads: dict[tuple[str, str], Section]
    tower: Tower
    monopod: Monopod
    tripod: Tripod
    protection: Anodes
    bases: dict[str, dict[str, float]]
    foundation_mass_t: float
    lift_needs: dict[str, LiftNeed]
    estimates_used: int
    foundation_wall_mm: float
    thickest_wall_mm: float
    plate_limit_mm: float
    scaling_in_range: bool
    walls_in_class: bool
    sizing_message: int
    sizing_status: str
    blades_clear: bool


def sizing(project: EcnProject) -> Sizing:
    sizes = turbine(project)
    cases = {name: load_case(project, sizes, given) for name, given in project.load_cases.items()}
    loads = sections(project, sizes, cases)
    tower, monopod = structure.tower(project, sizes, loads), structure.monopod(project, sizes, loads)
    tripod = structure.tripod(project, sizes, loads, monopod.foundation_top_wall_mm, tower.tower_mass_t)
    estimates = {
        "monopod": monopod.monopod_mass_t,
        "jacket": tripod.tripod_mass_t,  # Its piles are lifted on their own.
        "gravity base": project.gravity_base_mass_t,
        "guyed": monopod.monopod_mass_t,  # §6.3 takes it for a slender monopod.
    }
    known = project.known_foundation_mass_t
    lifted = estimates | ({project.foundation: known} if known else {})
    piles = tripod.tripod_piles_mass_t if project.foundation == "jacket" and not known else 0
    parts = {"tower": tower.tower_mass_t, "nacelle": sizes.nacelle_mass_t, "rotor": sizes.rotor_mass_t}

    typed = (project.known_blade_mass_t, project.known_nacelle_mass_t, project.known_tower_mass_t, known)
    walls = dict.fromkeys(("monopod", "guyed"), monopod.monopod_wall_mm)
    walls["jacket"] = max(tripod.column_wall_mm, tripod.brace_wall_mm)
    foundation_wall = 0 if known else walls.get(project.foundation, 0)
    thickest = max(foundation_wall, 0 if project.known_tower_mass_t else tower.tower_base_wall_mm)
    plate_limit = project.steel[project.plate_thickness].thickest_mm
    in_range = SMALLEST_ROTOR_M <= sizes.rotor_diameter_m <= LARGEST_ROTOR_M
    in_class = round(thickest, 9) <= plate_limit
    message, status = _status(in_range, in_class, all(typed))
    return Sizing(
        turbine=sizes,
        cases=cases,
        loads=loads,
        tower=tower,
        monopod=monopod,
        tripod=tripod,
        protection=anodes(project, sizes, monopod, tripod),
        bases={name: {"estimate_t": estimates[name], "lifted_t": lifted[name]} for name in estimates},
        foundation_mass_t=lifted[project.foundation] + piles,
        lift_needs={assembly: _need(project, assembly, lifted, parts, sizes.hub_height_m) for assembly in ASSEMBLIES},
        estimates_used=typed.count(None),
        foundation_wall_mm=foundation_wall,
        thickest_wall_mm=thickest,
        plate_limit_mm=plate_limit,
        scaling_in_range=in_range or all(typed),
        walls_in_class=in_class,
        sizing_message=message,
        sizing_status=status,
        blades_clear=round(2 * sizes.hub_height_m - sizes.rotor_diameter_m, 9) > 0,
    )


def _need(
    project: EcnProject, assembly: str, bases: dict[str, float], parts: dict[str, float], hub_m: float
) -> LiftNeed:
    names = assembly.lower().replace("guyed tower", "tower").replace("guyed foundation", "guyed").split(" + ")
    if assembly == "Complete turbine":
        names = [project.foundation, *parts]
    base = sum(bases.get(name, 0) for name in names)
    # Rounded, so that a crane rated for exactly this mass or height is not refused over the last bit of a sum.
    mass = round(base + sum(parts.get(name, 0) for name in names), 9)
    height = round(project.rigging_height_m + (hub_m if parts.keys() & set(names) else project.flange_height_m), 9)
    tonnes, metres = f"{whole_loads(mass, 1)} t", f"{whole_loads(height, 1)} m"
    return LiftNeed(
        foundation_t=base,
        mass_t=mass,
        height_m=height,
        mass_text=tonnes,
        height_text=metres,
        in_words=f" ({tonnes}, {metres})" if project.lift_limits else "",
    )


def _status(in_range: bool, in_class: bool, all_known: bool) -> tuple[int, str]:
    """Return the number of the sheet's message, and its text."""
    if all_known and not in_range:
        return 3, "NOTE: the known masses are used. The estimates below are beyond the laws of 2002, for 1 to 5 MW"
    if not in_range:
        return 4, "WARNING: the scaling laws of 2002 are for 1 to 5 MW. Enter the known masses on Input"
    if not in_class:
        return 2, "WARNING: a wall is thicker than the plate thickness chosen on Input"
    return 1, "OK: the estimates are within the range of their laws"
