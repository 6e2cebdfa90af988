"""The stored designs, and the monopile that Input gives, as masses and results."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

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
_CHECKED = ("wave_breaking", "turbine_rating_ratio", "toe_below_layers_m")
_JACKET_RESULTS = ("jacket_frequency_hz", "truss_utilisation")
NOT_IN_USE: dict[str, Any] = {
    **dict.fromkeys((*PILE_RESULTS, *_JACKET_RESULTS, *_CHECKED, "monopile_criterion", "jacket_criterion")),
    **{"design_in_use": False, "stale_settings": 0, "monopile_fault": "", "jacket_fault": ""},
}


def design_in_use(project: SupportStructureProject) -> bool:
    return project.mass_source == DESIGN and bool(project.designed_settings)


@dataclass(frozen=True)
class Designs:
    """Of a project that has the tables for them."""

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
        """Empty if the pile collapses."""
        pile = self.monopiles[SITE]
        return utilisations(pile.static_figures() | pile.frequency_figures()) if pile.solution.stands else {}

    @cached_property
    def truss_used(self) -> list[tuple[float, float]]:
        """For each storey, of its legs and of its braces."""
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
        """The search knows why it chose a pile. Of any other, the highest utilisation says most."""
        as_designed = not self.own_pile and self.pile_used and all(map(holds, self.pile_used.values()))
        return (
            self.project.designed_monopiles[str(case)].governs if case != SITE or as_designed else self.worst_criterion
        )

    def masses(self, case: int) -> Estimate:
        pile, jacket = self.monopiles[case], self.project.designed_jackets[str(case)]
        lattice = jacket.lattice_t
        if case == SITE:
            lattice = lattice_t(pile.site, pile.depth_m, [storey.sizes for storey in self.truss.storeys])
        piles = 4 * jacket.pile_length_m * Tube(jacket.pile_diameter_m, jacket.pile_wall_mm).t_per_m
        return Estimate(
            pile.depth_m,
            pile.tube.diameter_m,
            *((pile.pile_t, pile.piece_t) if self.has_monopile(case) else (None, None)),
            *((lattice, jacket.transition_t, piles) if jacket.passes else (None, None, None)),
        )

    def results(self) -> dict[str, Any]:
        found = dict(NOT_IN_USE)
        if not design_in_use(self.project):
            return found
        project, pile, truss = self.project, self.monopiles[SITE], self.truss
        found |= {"monopile_criterion": self.monopile_criterion(SITE), "jacket_criterion": truss.jacket.governs}
        if self.has_monopile(SITE):
            shape = pile.solution.points[0].y, pile.static_figures()["tilt"][0], pile.vibration.frequency_hz
            figures = (*pile.tube, pile.embedment_m, *shape, max(self.pile_used.values()))
            found |= zip(PILE_RESULTS, figures, strict=True)
        elif self.own_pile or project.designed_monopiles[str(SITE)].passes:
            found["monopile_fault"] = "The monopile collapses."
        else:
            found["monopile_fault"] = f"No monopile passes: the nearest fails on {found['monopile_criterion']}."
        if truss.jacket.passes:
            used = [truss.pile_load_mn() / truss.frame.pile_capacity_mn, *map(max, self.truss_used)]
            found |= {"jacket_frequency_hz": truss.frame.frequency_hz, "truss_utilisation": max(used)}
        else:
            found["jacket_fault"] = f"No jacket passes: the nearest fails on {truss.jacket.governs}."
        described = sum(layer.thickness_m for layer in pile.site.layers)
        return found | {
            "design_in_use": True,
            "stale_settings": sum(row.changed for row in drift(settings(project), project.designed_settings).values()),
            "wave_breaking": design_wave(pile.site, pile.depth_m).breaking_share,
            "turbine_rating_ratio": self._rating_ratio(),
            "toe_below_layers_m": max(round(pile.embedment_m - described, 6), 0) if project.soil == LAYERS else None,
        }

    def _rating_ratio(self) -> float | None:
        """The project's rating over that of the turbine which is designed for, unless that is its own."""
        rating, ratings = self.project.turbine_rating_mw, sorted(RATINGS_MW.values())
        if self.project.design_turbine == BY_RATING:
            return rating / sorted((ratings[0], rating, ratings[-1]))[1]
        return rating / RATINGS_MW[self.project.design_turbine] if self.project.design_turbine in RATINGS_MW else None


def designs_of(project: SupportStructureProject) -> Designs | None:
    return Designs(project) if project.designed_settings else None


def estimate(project: SupportStructureProject, designs: Designs | None, case: int) -> Estimate:
    """The masses of one case, before any known mass is applied."""
    return designs.masses(case) if designs and design_in_use(project) else fitted(project, depths(project)[case])
