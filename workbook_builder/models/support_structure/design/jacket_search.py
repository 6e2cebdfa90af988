"""Sizes a jacket as the thesis does: from the least sizes upwards, until every criterion is met (§3.5.2)."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from ....modelling.arithmetic import whole_loads
from ..inputs import designed
from ..inputs.designed import LEAST_SIZES, TOO_SOFT, TOO_STIFF
from ..reference.pile import Tube
from ..reference.site import Site
from ..reference.truss import lattice_t
from .jacket_frame import BRACES, COLUMN, LEGS, STRUTS, Group, JacketFrame
from .jacket_piles import THICKEST_MM, WIDEST_M, HeadLoads, JacketPile, enlarged, least_pile

_LEG_SLENDERNESS, _BRACE_SLENDERNESS = 30, 40
_STEP_M, _STEP_MM = 0.05, 2
_MOST_ROUNDS = 200
_SETTLED = 0.03
"""The change in the piles' springs below which the frame is not solved again."""
_STIFFENING = 1.1


@dataclass(frozen=True)
class JacketDesign:
    jacket: designed.Jacket
    frame: designed.Frame
    storeys: list[designed.Storey]


@lru_cache(maxsize=512)
def design_jacket(site: Site, depth_m: float) -> JacketDesign:
    sizing = _Sizing(JacketFrame(site, depth_m))
    return sizing.result(sizing.run())


class _Sizing:
    def __init__(self, frame: JacketFrame) -> None:
        self._frame, self._site = frame, frame.site
        groups = [(kind, storey) for kind in (LEGS, BRACES) for storey in range(len(frame.floors) - 1)]
        least = self._site.min_brace_diameter_m
        self._sizes = {group: self._tube(group[0], least) for group in (*groups, (STRUTS, 0))}
        self._sizes[COLUMN, 0] = Tube(self._site.turbine.base_diameter_m, self._site.turbine.base_wall_mm)
        self._reasons = dict.fromkeys(self._sizes, LEAST_SIZES)
        self._pile = least_pile(self._site, self._site.min_jacket_pile_diameter_m)
        self._loads = HeadLoads(0, 0, 0, 0)

    def run(self) -> str:
        """Size the jacket, and return the criterion that cannot be met, if there is one."""
        turbine = self._site.turbine
        while not (fault := self._strengthen()):
            if (frequency := self._frequency(self._sizes, self._pile)) >= turbine.lowest_frequency_hz:
                return TOO_STIFF if frequency > turbine.highest_frequency_hz else ""
            while frequency < turbine.lowest_frequency_hz:
                if not (frequency := self._stiffen(frequency)):
                    return TOO_SOFT
        return fault

    def result(self, fault: str) -> JacketDesign:
        sizes, pile, springs = self._sizes, self._pile, self._pile.springs()
        storeys = [
            designed.Storey(
                height_m=round(upper[0] - lower[0], 2),
                top_width_m=upper[1],
                bottom_width_m=lower[1],
                leg_diameter_m=sizes[LEGS, n].diameter_m,
                leg_wall_mm=sizes[LEGS, n].wall_mm,
                brace_diameter_m=sizes[BRACES, n].diameter_m,
                brace_wall_mm=sizes[BRACES, n].wall_mm,
            )
            for n, (upper, lower) in enumerate(pairwise(self._frame.floors))
        ]
        steel, by_reason = self._frame.steel_t(sizes), defaultdict[str, float](float)
        for group, mass in steel.items():
            by_reason[self._reasons[group]] += mass
        jacket = designed.Jacket(
            passes=not fault,
            governs=fault or (TOO_SOFT if TOO_SOFT in by_reason else max(by_reason, key=by_reason.__getitem__)),
            lattice_t=round(lattice_t(self._site, self._frame.depth_m, storeys), 6),
            transition_t=round(steel[STRUTS, 0] + steel[COLUMN, 0], 1),
            pile_diameter_m=pile.tube.diameter_m,
            pile_wall_mm=pile.tube.wall_mm,
            pile_length_m=round(pile.length_m, 2),
        )
        figures = {
            "frequency_hz": self._frequency(sizes, pile),
            "pile_load_mn": self._loads.compression,
            "pile_capacity_mn": pile.capacities()[0][pile.in_soil_m],
            "pile_stiffness_mn_per_m": springs[2, 2],
            "sway_stiffness_mn_per_m": springs[0, 0],
            "top_stiffness_mnm": self._frame.top_stiffness(sizes, springs),
        }
        # Four digits are the same on every machine.
        rounded: dict[str, Any] = {key: float(f"{figure:.4g}") for key, figure in figures.items()}
        return JacketDesign(jacket, designed.Frame(storeys=len(storeys), **rounded), storeys)

    def _strengthen(self) -> str:
        springs, fault = self._pile.springs(self._loads), ""
        for _ in range(_MOST_ROUNDS):
            analysis, before = self._frame.analyse(self._sizes, springs), (dict(self._sizes), self._pile)
            self._loads = analysis.pile
            for group, (used, criterion) in analysis.used.items():
                if used > 1:
                    # Short of what the overload asks, as the forces shift when the members grow.
                    if not (tube := self._grown(group, min(used, 8) ** 0.25)):
                        return criterion
                    self._sizes[group], self._reasons[group] = tube, criterion
            self._pile, fault = enlarged(self._pile, self._loads)
            earlier, springs = springs, self._pile.springs(self._loads)
            if before == (self._sizes, self._pile) and (fault or np.allclose(springs, earlier, rtol=_SETTLED)):
                break
        return fault

    def _stiffen(self, frequency: float) -> float:
        """Return the frequency after enlarging what gains most for its steel, or 0 if nothing can grow.

        That is the legs, the transition piece or the piles.
        """
        options = []
        for kinds in ((LEGS,), (STRUTS, COLUMN)):
            grown = {g: tube for g in self._sizes if g[0] in kinds and (tube := self._grown(g, _STIFFENING))}
            if grown:
                options.append((self._sizes | grown, self._pile))
        if (wider := round(self._pile.tube.diameter_m * _STIFFENING, 1)) <= WIDEST_M:
            pile = least_pile(self._site, wider, self._pile.in_soil_m)
            options.append(
                (self._sizes, replace(pile, tube=Tube(wider, max(pile.tube.wall_mm, self._pile.tube.wall_mm))))
            )
        if not options:
            return 0
        now, reached = self._steel_t(self._sizes, self._pile), [self._frequency(*option) for option in options]
        gains = [(hz - frequency) / (self._steel_t(*option) - now) for hz, option in zip(reached, options, strict=True)]
        best = int(np.argmax(gains))
        self._sizes, self._pile = options[best]
        self._reasons[STRUTS, 0] = TOO_SOFT
        return reached[best]

    def _frequency(self, sizes: dict[Group, Tube], pile: JacketPile) -> float:
        return self._frame.frequency_hz(sizes, pile.springs())

    def _steel_t(self, sizes: dict[Group, Tube], pile: JacketPile) -> float:
        return sum(self._frame.steel_t(sizes).values()) + 4 * pile.tube.t_per_m * pile.length_m

    def _tube(self, kind: str, diameter_m: float) -> Tube:
        slenderness = min(_BRACE_SLENDERNESS if kind == BRACES else _LEG_SLENDERNESS, self._site.max_slenderness)
        wall = max(whole_loads(1e3 * diameter_m, slenderness), self._site.min_brace_wall_mm)
        return Tube(round(diameter_m, 6), wall)

    def _grown(self, group: Group, factor: float) -> Tube | None:
        """Return a tube that is at least one step larger, if there is one. Of the column, only the wall grows."""
        diameter, wall = self._sizes[group]
        if group[0] == COLUMN:
            tube = Tube(diameter, wall + _STEP_MM * max(1, int(wall * (factor**2 - 1) / _STEP_MM)))
        else:
            tube = self._tube(group[0], diameter + _STEP_M * max(1, int(diameter * (factor - 1) / _STEP_M)))
        return tube if tube.wall_mm <= THICKEST_MM else None
