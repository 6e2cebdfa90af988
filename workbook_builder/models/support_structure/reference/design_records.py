"""Every step of the designs' analysis, under the name that it has on the sheets."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from ....modelling.arithmetic import Difference
from ....modelling.drift import drift
from ..inputs import SITE
from ..inputs.designed import MOST_STOREYS, PILE_CRITERIA, TOO_SOFT
from ..inputs.method import BRACE_LENGTH_FACTOR, CLAY_CURVE, RUNAWAY_RAD, SPLASH_M
from ..inputs.site_tables import CLAY, TURBINE_FIGURES
from . import pile as piles
from .designed import Designs, estimate
from .monopile import Monopile, holds
from .site import Site, settings, turbine_shares, yield_mpa
from .soil import CLAY_SLOPES, clay_piece, slopes
from .truss import buckling_mpa, scour_m, wave_load
from .vibration import Vibration, tower, tower_tubes
from .waves import design_wave, phases

Records = dict[Any, dict[str, Any]]
_SIGNED = ("before", "ratio", "offset", "force", "couple", "top_force", "top_couple", "reach", "shear", "moment")


def design_records(designs: Designs) -> dict[str, Any]:
    pile = designs.monopiles[SITE]
    return {
        **_site(designs, pile.site),
        **_section(pile),
        **_waves(pile),
        **_pile(pile),
        **_verdict(designs, pile),
        **_truss(designs),
    }


def _near_zero_too(records: Records, keys: Sequence[str]) -> Records:
    """Return the records, with these figures taken as no more exact than a hundredth of their peak.

    They change sign along the pile, and lose their own digits where they do.
    """
    for key in keys:
        scale = max(abs(row.get(key, 0)) for row in records.values()) / 100
        for row in records.values():
            row[key] = Difference(row.get(key, 0), scale)
    return records


def _site(designs: Designs, site: Site) -> dict[str, Any]:
    project = designs.project
    factors = ("first_factor", "second_factor", "third_factor")
    return {
        "turbine_rows": {
            name: vars(project.design_turbines[name]) | {"share": share}
            for name, share in turbine_shares(project).items()
        },
        **{f"turbine_{key}": getattr(site.turbine, key) for key in TURBINE_FIGURES},
        "tower_segment_m": tower(site)[-1].length_m,
        "tower": {
            n: tube._asdict() | part._asdict()
            for n, (tube, part) in enumerate(zip(tower_tubes(site), tower(site)[1:], strict=True), 1)
        },
        "soils": {
            number: vars(layer)
            | dict(zip(factors, layer.sand_factors if layer.kind > CLAY else (0, 0, 0), strict=True))
            | {"holds": max(n for n, other in enumerate(site.layers[:number], 1) if other.kind)}
            | {"angle": math.radians(layer.friction_angle_deg)}
            | {"wedge": math.tan(math.radians(45 + layer.friction_angle_deg / 2))}
            for number, layer in enumerate(site.layers, 1)
        },
        "clay_curve": {
            number: {"slope": slope, "intercept": resistance - slope * start}
            for number, ((start, resistance), slope) in enumerate(zip(CLAY_CURVE, CLAY_SLOPES, strict=True), 1)
        },
        "modulus_mpa": site.modulus_mpa,
        "drift": drift(settings(project), project.designed_settings),
    }


def _section(pile: Monopile) -> dict[str, Any]:
    return {
        "trial_diameter_m": pile.tube.diameter_m,
        "trial_wall_mm": pile.tube.wall_mm,
        "trial_embedment_m": pile.embedment_m,
        "tube_area_m2": pile.tube.area_m2,
        "tube_inertia_m4": pile.tube.inertia_m4,
        "bending_mnm2": pile.bending,
        "piece_scale": pile.piece.diameter_m / pile.tube.diameter_m,
        "platform_m": pile.site.platform_m(pile.depth_m),
        "overlap_m": pile.overlap_m,
        "allowed_mpa": pile.allowed_mpa,
        "mudline_weight_mn": pile.weight_mn,
        **dict(zip(("wave_shear_mn", "wave_moment_mnm"), pile.wave_loads, strict=True)),
        **dict(zip(("mudline_shear_mn", "mudline_moment_mnm"), pile.loads, strict=True)),
    }


def _waves(pile: Monopile) -> dict[str, Any]:
    site, wave = pile.site, design_wave(pile.site, pile.depth_m)
    return {
        "significant_height_m": site.significant_height_m,
        "wave_period_s": site.period_s,
        "wave_height_m": wave.height_m,
        "wave_frequency": wave.frequency,
        "deep_water_number": wave.steps[-1] * math.tanh(wave.steps[-1]),
        **{f"dispersion_{number}": step for number, step in enumerate(wave.steps, 1)},
        "wave_number": wave.number,
        "bed_speed_ms": wave.bed_speed_ms,
        "phases": {
            degrees: vars(phase) | dict(zip(("shear", "moment"), phase.loads(site, pile.piece.diameter_m), strict=True))
            for degrees, phase in phases(site, pile.depth_m).items()
        },
    }


def _pile(pile: Monopile) -> dict[str, Any]:
    layers, solution = pile.site.layers, pile.solution
    slices: Records = {}
    for number, part in enumerate(pile.slices, 1):
        layer = layers[part.layer - 1]
        slices[number] = part._asdict() | dict(
            zip(("sway", "cross", "turn"), piles.beam(part.gap_m, pile.bending), strict=True)
        )
        slices[number] |= {"kind": layer.kind, "stiffness": part.stiffness, "stress_mpa": layer.stress_at(part.depth_m)}
        slices[number] |= {"below_top_m": part.depth_m - layer.top_m, "strength_mpa": layer.strength_mpa(part.depth_m)}
        slices[number] |= {"down": layer.share_down(part.depth_m), "clay_most": part.most if part.is_clay else 0}
        slices[number] |= {"sand_factor": layer.loading_factor(part.depth_m, pile.tube.diameter_m)}
    away = accumulate((abs(sweep.head.turn) > RUNAWAY_RAD for sweep in solution.sweeps), max)
    foot = piles.first_flexibility(pile.slices, pile.bending)
    return {
        "cuts": {number: {"depth_m": cut} for number, cut in enumerate(piles.cuts(layers, pile.embedment_m), 1)},
        "slices": _near_zero_too(slices, ("below_top_m", "down")),
        **{f"sweep_{number}": _sweep(pile.slices, sweep) for number, sweep in enumerate(solution.sweeps, 1)},
        "progress": {
            number: {"y": sweep.head.y, "turn": sweep.head.turn, "runaway": int(gone)}
            for number, (sweep, gone) in enumerate(zip(solution.sweeps, away, strict=True), 1)
        },
        "pile_stands": solution.stands,
        **dict(zip(("foot_sway", "foot_cross", "foot_turn"), foot, strict=True)),
        **_vibration("monopile", pile.vibration),
    }


def _sweep(slices: Sequence[piles.Slice], sweep: piles.Sweep) -> Records:
    records: Records = {}
    for number, (level, point) in enumerate(zip(sweep.levels, sweep.points, strict=True)):
        figures = (*level.stiffness, *level.load, *level.through_beam, *level.load_through_beam)
        keys = ("sway", "cross", "rock", "force", "couple")
        records[number] = dict(zip((*keys, *(f"top_{key}" for key in keys)), figures, strict=True))
        records[number] |= point._asdict() | {"divisor": level.determinant}
    for number, (part, y, (spring, offset)) in enumerate(zip(slices, sweep.before, sweep.springs, strict=True), 1):
        ratio = abs(y) / part.scale_m
        records[number] |= dict(zip(("secant", "tangent"), slopes(part.is_clay, ratio), strict=True))
        records[number] |= {"before": y, "ratio": ratio, "piece": clay_piece(ratio) + 1}
        records[number] |= {"spring": spring, "offset": offset}
    return _near_zero_too(records, (*_SIGNED, "y", "turn"))


def _vibration(name: str, found: Vibration) -> dict[str, Any]:
    records: Records = {}
    for index, level in enumerate(found.levels_m):
        row = records[index + 1] = {
            "level_m": level,
            "mass_t": found.masses_t[index],
            "carried_t": found.carried_t[index],
        }
        if index < len(found.segments):
            row |= {**found.segments[index]._asdict(), "softening": found.softening[index]}
        for number, shape in enumerate(found.passes, 1):
            row |= {f"{key}_{number}": figures[index] for key, figures in shape._asdict().items()}
    return {f"{name}_mode": records, f"{name}_mode_inertia": found.inertia_t_m2, f"{name}_mode_hz": found.frequency_hz}


def _verdict(designs: Designs, pile: Monopile) -> dict[str, Any]:
    used, solution = designs.pile_used, pile.solution
    figures = pile.static_figures() | pile.frequency_figures()
    criteria: Records = {}
    for name in PILE_CRITERIA:
        figure, limit = figures[name]
        if name == TOO_SOFT:  # Its limit is a lower one.
            figure, limit = limit, figure
        verdict = "passes" if used and holds(used[name]) else "FAILS"
        criteria[name] = {
            "figure": figure if used else None,
            "limit": limit,
            "used": used.get(name),
            "verdict": verdict,
        }
    shape = [(point.y, point.moment) for point in solution.points] + [(solution.toe_m, 0)]
    levels = [0, *(-part.depth_m for part in pile.slices), -pile.embedment_m]
    profile = {
        number: {"level_m": level, "deflection_mm": 1e3 * y if used else 0, "moment_mnm": moment if used else 0}
        for number, (level, (y, moment)) in enumerate(zip(levels, shape, strict=True))
    }
    if used:
        toe = criteria["toe movement"]
        toe["figure"] = Difference(toe["figure"], abs(shape[0][0]) / 100)
        toe["used"] = Difference(toe["used"], abs(shape[0][0]) / 100 / toe["limit"])
    return {
        "criteria": criteria,
        "designs": {case: _design(designs, case) for case in designs.monopiles},
        "worst_criterion": designs.worst_criterion,
        "own_pile": designs.own_pile,
        "profile": _near_zero_too(profile, ("deflection_mm", "moment_mnm")),
    }


def _design(designs: Designs, case: int) -> dict[str, Any]:
    pile, jacket = designs.monopiles[case], designs.project.designed_jackets[str(case)]
    return vars(estimate(designs.project, designs, case)) | {
        "monopile_exists": designs.has_monopile(case),
        "monopile_governs": designs.monopile_criterion(case),
        "tube_m": pile.tube.diameter_m,
        "wall_mm": pile.tube.wall_mm,
        "embedment_m": pile.embedment_m,
        "t_per_m": pile.tube.t_per_m,
        "piece_m": pile.piece_t / pile.piece.t_per_m,
        "jacket_exists": jacket.passes,
        "jacket_governs": jacket.governs,
        "pile_m": jacket.pile_diameter_m,
        "pile_mm": jacket.pile_wall_mm,
    }


def _truss(designs: Designs) -> dict[str, Any]:
    truss, site, depth = designs.truss, designs.truss.site, designs.truss.depth_m
    records: Records = {}
    for number, (storey, forces) in enumerate(zip(truss.storeys, truss.forces(), strict=True), 1):
        wave, length = wave_load(site, depth, storey), BRACE_LENGTH_FACTOR * storey.lower_share * storey.brace_m
        records[number] = {
            **vars(storey.sizes),
            **{key: getattr(storey, key) for key in ("base_m", "leg_m", "brace_m")},
            "leg_area": storey.leg.area_m2,
            "brace_area": storey.brace.area_m2,
            "force": wave.force,
            "splashed": storey.share_between(depth - SPLASH_M, depth + SPLASH_M),
            **truss.segment(storey)._asdict(),
            **vars(wave),
            **vars(forces),
            "brace_force": Difference(forces.brace_force, forces.shear),
            "buckling_m": length,
            "yield_mpa": yield_mpa(storey.brace.wall_mm),
            **buckling_mpa(storey.brace, length, site.modulus_mpa)._asdict(),
            **dict(zip(("leg_used", "brace_used"), designs.truss_used[number - 1], strict=True)),
        }
    records |= {number: dict.fromkeys(records[1], 0) for number in range(len(records) + 1, MOST_STOREYS + 1)}
    vibration, load = truss.vibration(), truss.pile_load_mn()
    beside = {
        "First frequency": (vibration.frequency_hz, truss.frame.frequency_hz),
        "Greatest load on a pile": (load, truss.frame.pile_load_mn),
    }
    return {
        "storeys": records,
        "storey_count": len(truss.storeys),
        "footprint_m": truss.footprint_m,
        "truss_scour_m": scour_m(truss.jacket.pile_diameter_m),
        "truss_pile_load_mn": load,
        "beside_frame": {name: {"truss": a, "frame": b, "ratio": a / b} for name, (a, b) in beside.items()},
        "piles_used": load / truss.frame.pile_capacity_mn,
        "legs_used": max(leg for leg, _ in designs.truss_used),
        "braces_used": max(brace for _, brace in designs.truss_used),
        **_vibration("jacket", vibration),
    }
