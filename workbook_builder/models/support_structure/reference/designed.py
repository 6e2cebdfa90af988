"""The stored designs, and the monopile that Input gives, as masses and results."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ....modelling.arithmetic import clamp, ratio
from ....modelling.drift import drift
from ..inputs import SITE, SupportStructureProject
from ..inputs.design import BY_RATING, DESIGN, LAYERS
from ..inputs.designed import AT_SITE, COLLAPSE
from ..inputs.method import BRACE_LENGTH_FACTOR
from ..inputs.site_tables import RATINGS_MW
from .masses import Estimate, depths, fitted
from .monopile import Monopile, holds, utilisations
from .pile import Tube
from .site import settings, site, yield_mpa
from .truss import Truss, buckling_mpa, lattice_t, stack
from .waves import design_wave

PILE_RESULTS = (
    *("monopile_diameter_m", "monopile_wall_mm", "embedment_m"),
    *("pile_deflection_m", "pile_rotation_deg", "first_frequency_hz", "pile_utilisation"),
)
_CHECKED = (
    *("wave_breaking", "monopile_sized", "toe_below_layers_m"),
    *("nearest_rating_mw", "designed_rating_mw", "turbine_rating_ratio"),
    *("designed_diameter_m", "designed_wall_mm", "designed_embedment_m", "estimated_shear_mn", "estimated_moment_mnm"),
)
_JACKET_RESULTS = ("jacket_frequency_hz", "truss_utilisation")
NOT_IN_USE: dict[str, Any] = {
    **dict.fromkeys((*PILE_RESULTS, *_JACKET_RESULTS, *_CHECKED, "monopile_criterion", "jacket_criterion")),
    "design_in_use": False,
    "stale_settings": 0,
    "monopile_fault": "",
    "jacket_fault": "",
}


def design_in_use(project: SupportStructureProject) -> bool:
    return project.mass_source == DESIGN and bool(project.designed_settings)


@dataclass(frozen=True)
class Designs:
    """The designs of a project that has the tables for them."""

    project: SupportStructureProject

    @cached_property
    def monopiles(self) -> dict[int, Monopile]:
        project, here, found = self.project, site(self.project), {}
        for case, depth in depths(project).items():
            row = project.designed_monopiles[str(case)]
            found[case] = Monopile(here, depth, Tube(row.diameter_m, row.wall_mm), row.embedment_m)
        (diameter, wall), length = found[SITE].tube, found[SITE].embedment_m
        found[SITE] = replace(
            found[SITE],
            tube=Tube(project.known_pile_diameter_m or diameter, project.known_pile_wall_mm or wall),
            embedment_m=project.known_embedment_m or length,
            known_loads=(project.known_mudline_shear_mn, project.known_mudline_moment_mnm),
        )
        return found

    @cached_property
    def truss(self) -> Truss:
        project, frame = self.project, self.project.designed_frame[AT_SITE]
        storeys = stack(list(project.designed_storeys.values())[: frame.storeys])
        return Truss(site(project), project.water_depth_m, storeys, frame, project.designed_jackets[str(SITE)])

    @property
    def own_pile(self) -> bool:
        return bool(
            self.project.known_pile_diameter_m or self.project.known_pile_wall_mm or self.project.known_embedment_m
        )

    @cached_property
    def pile_used(self) -> dict[str, float]:
        """Return the utilisation of the site's monopile by criterion, or nothing if it collapses."""
        pile = self.monopiles[SITE]
        return utilisations(pile.static_figures() | pile.frequency_figures()) if pile.solution.stands else {}

    @cached_property
    def truss_used(self) -> list[tuple[float, float]]:
        """Return the utilisation of each storey's legs and of its braces."""
        here, used = self.truss.site, []
        for storey, forces in zip(self.truss.storeys, self.truss.forces(), strict=True):
            length = BRACE_LENGTH_FACTOR * storey.lower_share * storey.brace_m
            leg = storey.leg.area_m2 * yield_mpa(storey.leg.wall_mm)
            brace = storey.brace.area_m2 * buckling_mpa(storey.brace, length, here.modulus_mpa).strength_mpa
            used.append((forces.leg_force * here.steel_factor / leg, forces.brace_force * here.steel_factor / brace))
        return used

    @property
    def worst_criterion(self) -> str:
        return max(self.pile_used, key=lambda name: round(self.pile_used[name], 12), default=COLLAPSE)

    def has_monopile(self, case: int) -> bool:
        passes = self.project.designed_monopiles[str(case)].passes
        return bool(self.pile_used) and (passes or self.own_pile) if case == SITE else passes

    def monopile_criterion(self, case: int) -> str:
        """Return what governs a monopile: the search's reason if it chose that pile, or the highest utilisation."""
        as_designed = not self.own_pile and self.pile_used and all(map(holds, self.pile_used.values()))
        if case == SITE and not as_designed:
            return self.worst_criterion
        return self.project.designed_monopiles[str(case)].governs

    def masses(self, case: int) -> Estimate:
        pile, jacket = self.monopiles[case], self.project.designed_jackets[str(case)]
        lattice = jacket.lattice_t
        if case == SITE:
            lattice = lattice_t(pile.site, pile.depth_m, [storey.sizes for storey in self.truss.storeys])
        piles = 4 * jacket.pile_length_m * Tube(jacket.pile_diameter_m, jacket.pile_wall_mm).t_per_m
        has_monopile = self.has_monopile(case)
        return Estimate(
            depth_m=pile.depth_m,
            diameter_m=pile.tube.diameter_m,
            pile_t=pile.pile_t if has_monopile else None,
            monopile_transition_t=pile.piece_t if has_monopile else None,
            lattice_t=lattice if jacket.passes else None,
            jacket_transition_t=jacket.transition_t if jacket.passes else None,
            jacket_piles_t=piles if jacket.passes else None,
        )

    def results(self) -> dict[str, Any]:
        found = dict(NOT_IN_USE)
        if not design_in_use(self.project):
            return found
        project, pile, truss = self.project, self.monopiles[SITE], self.truss
        found |= {"monopile_criterion": self.monopile_criterion(SITE), "jacket_criterion": truss.jacket.governs}
        sized = self.own_pile or project.designed_monopiles[str(SITE)].passes
        if self.has_monopile(SITE):
            found |= {
                "monopile_diameter_m": pile.tube.diameter_m,
                "monopile_wall_mm": pile.tube.wall_mm,
                "embedment_m": pile.embedment_m,
                "pile_deflection_m": pile.solution.points[0].y,
                "pile_rotation_deg": pile.static_figures()["tilt"][0],
                "first_frequency_hz": pile.vibration.frequency_hz,
                "pile_utilisation": max(self.pile_used.values()),
            }
        elif sized:
            found["monopile_fault"] = "The monopile collapses."
        else:
            found["monopile_fault"] = f"No monopile passes: the nearest fails on {found['monopile_criterion']}."
        if truss.jacket.passes:
            used = [truss.pile_load_mn() / truss.frame.pile_capacity_mn, *map(max, self.truss_used)]
            found |= {"jacket_frequency_hz": truss.frame.frequency_hz, "truss_utilisation": max(used)}
        else:
            found["jacket_fault"] = f"No jacket passes: the nearest fails on {truss.jacket.governs}."
        described = sum(layer.thickness_m for layer in pile.site.layers)
        stored = project.designed_monopiles[str(SITE)]
        shear, moment = replace(pile, known_loads=(None, None)).loads
        nearest = clamp(project.turbine_rating_mw, min(RATINGS_MW.values()), max(RATINGS_MW.values()))
        rating = nearest if project.design_turbine == BY_RATING else RATINGS_MW.get(project.design_turbine)
        return found | {
            "design_in_use": True,
            "designed_diameter_m": stored.diameter_m,
            "designed_wall_mm": stored.wall_mm,
            "designed_embedment_m": stored.embedment_m,
            "estimated_shear_mn": shear,
            "estimated_moment_mnm": moment,
            "stale_settings": sum(row.changed for row in drift(settings(project), project.designed_settings).values()),
            "wave_breaking": design_wave(pile.site, pile.depth_m).breaking_share,
            "nearest_rating_mw": nearest,
            "designed_rating_mw": rating,
            "turbine_rating_ratio": ratio(project.turbine_rating_mw, rating),
            "monopile_sized": sized,
            "toe_below_layers_m": max(round(pile.embedment_m - described, 6), 0) if project.soil == LAYERS else None,
        }


def designs_of(project: SupportStructureProject) -> Designs | None:
    return Designs(project) if project.designed_settings else None


def estimate(project: SupportStructureProject, designs: Designs | None, case: int) -> Estimate:
    """Return the masses of one case, before any known mass is applied."""
    return designs.masses(case) if designs and design_in_use(project) else fitted(project, depths(project)[case])
