"""Every rating by every method, and the fastest of them (§2.5)."""

from collections.abc import Iterator
from dataclasses import astuple, dataclass

from ....modelling.arithmetic import adds_up, ratio, sort_key, whole_loads
from ....project.schema import slots as slots_of
from ..inputs import METHODS, STUDIED_MW, InstallTimeProject, Method
from .times import Size, hours, learning_exponent, size, turbines_per_trip

_TASKS = ("travel", "jacking", "lifting", "assembly")
_OUTSIDE_THE_CHART = -1, None


@dataclass(frozen=True)
class Option:
    turbine: str
    lifts: int
    per_trip: int
    trips: int | None = None
    travel: float | None = None
    jacking: float | None = None
    lifting: float | None = None
    assembly: float | None = None
    days: float | None = None
    cost: float | None = None
    key: float | None = None


@dataclass(frozen=True, kw_only=True)
class Best:
    best_option: int | None = None
    best_turbine: str | None = None
    best_rating_mw: float | None = None
    best_assembly_method: int | None = None
    best_turbines: int | None = None
    best_trips: int | None = None
    best_days: float | None = None
    best_cost: float | None = None


@dataclass(frozen=True, kw_only=True)
class Workings:
    learning_exponent: float
    sizes: dict[str, Size]
    assemblies: dict[int, Method]
    options: dict[tuple[str, int], Option]
    best: Best
    days: dict[str, dict[str, float | None]]
    costs: dict[str, dict[str, float | None]]
    tasks: dict[str, dict[str, float | None]]
    reach: dict[int, dict[str, int]]
    curves: dict[int, dict[str, float | None]]
    farm: str
    verdict: str
    option_exists: bool
    methods_possible: bool
    ratings_studied: bool
    vessels_per_trip: float | None
    tasks_add_up: bool
    ratings_complete: bool = True


def calculate(project: InstallTimeProject) -> Workings:
    sizes = {name: size(project, name) for name in project.ratings}
    methods = {number: project.methods[str(number)] for number in METHODS}
    slots = {name: slot for slot, name in enumerate(slots_of(project, "ratings"), 1) if name}
    options = {
        (name, number): _option(project, turbine, method, 10 * slots[name] + number)
        for name, turbine in sizes.items()
        for number, method in methods.items()
    }
    keys = {pair: option.key for pair, option in options.items() if option.key is not None}
    best, verdict = Best(), "No option is possible: no turbine fits on the deck"
    tasks: dict[str, dict[str, float | None]] = {task: {"days": None, "share": None} for task in _TASKS}
    if keys:
        name, number = min(keys, key=keys.__getitem__)
        winner, turbine = options[name, number], sizes[name]
        best = Best(
            best_option=10 * slots[name] + number,
            best_turbine=name,
            best_rating_mw=turbine.rating_mw,
            best_assembly_method=number,
            best_turbines=turbine.turbines,
            best_trips=winner.trips,
            best_days=winner.days,
            best_cost=winner.cost,
        )
        verdict = f"Fastest: {turbine.turbines} × {name}, by pre-assembly method {number}"
        for task in _TASKS:
            days = getattr(winner, task) / 24 / project.install_vessels
            tasks[task] = {"days": days, "share": days / winner.days if winner.days else 0}
    lines = {number: _line(sizes, options, number) for number in METHODS}
    vessels = "1 vessel" if project.install_vessels == 1 else f"{project.install_vessels} vessels"
    return Workings(
        learning_exponent=learning_exponent(project),
        sizes=sizes,
        assemblies=methods,
        options=options,
        best=best,
        days={name: _grid_row(turbine, options, "days") for name, turbine in sizes.items()},
        costs={name: _grid_row(turbine, options, "cost") for name, turbine in sizes.items()},
        tasks=tasks,
        reach={number: {"ratings": len(line)} for number, line in lines.items()},
        curves={point: _points(lines, point) for point, _ in enumerate(slots_of(project, "ratings"), 1)},
        farm=f"{len(sizes)} turbine ratings by {len(methods)} pre-assembly methods; {vessels}; no weather delays",
        verdict=verdict,
        option_exists=bool(keys),
        methods_possible=all(method.lifts <= project.turbine_parts for method in methods.values()),
        ratings_studied=all(STUDIED_MW[0] <= turbine.rating_mw <= STUDIED_MW[1] for turbine in sizes.values()),
        vessels_per_trip=ratio(project.install_vessels, best.best_trips),
        tasks_add_up=adds_up([task["days"] or 0 for task in tasks.values()], best.best_days or 0),
    )


def obstacles(project: InstallTimeProject) -> Iterator[str]:
    if crowded := [name for name, method in project.methods.items() if method.lifts > project.turbine_parts]:
        yield f"method {crowded[0]} has more lifts than a turbine has parts. Change its lifts, or turbine_parts."
    elif not project.ratings:
        yield "there is no turbine to compare. Add one to ratings."
    elif not calculate(project).option_exists:
        factor = min(size(project, name).area_factor for name in project.ratings)
        least = factor * min(method.deck_area_m2 for method in project.methods.values())
        yield f"no turbine fits on the deck: the smallest needs {least:,.0f} m². Raise deck_area_m2."


def _option(project: InstallTimeProject, turbine: Size, method: Method, position: int) -> Option:
    per_trip = turbines_per_trip(project, turbine, method)
    if not per_trip or method.lifts > project.turbine_parts:
        return Option(turbine.turbine, method.lifts, per_trip)
    trips = whole_loads(turbine.turbines, per_trip)
    worked = hours(project, turbine, method, trips)
    vessel_days = sum(astuple(worked)) / 24
    # Eq. 8 divides the trips' time by the number of vessels twice. Once is right.
    days = vessel_days / project.install_vessels
    cost = vessel_days * project.day_rate
    key = sort_key(days, position)
    return Option(turbine.turbine, method.lifts, per_trip, trips, **vars(worked), days=days, cost=cost, key=key)


def _grid_row(turbine: Size, options: dict[tuple[str, int], Option], field: str) -> dict[str, float | None]:
    cells = {f"method_{number}": getattr(options[turbine.turbine, number], field) for number in METHODS}
    return {"rating_mw": turbine.rating_mw, "turbines": turbine.turbines, **cells}


def _line(sizes: dict[str, Size], options: dict[tuple[str, int], Option], method: int) -> list[tuple[float, float]]:
    """Return the rating and the days of each possible turbine, the smallest first."""
    points = ((turbine.rating_mw, options[name, method].days) for name, turbine in sizes.items())
    return sorted((rating, days) for rating, days in points if days is not None)


def _points(lines: dict[int, list[tuple[float, float]]], point: int) -> dict[str, float | None]:
    """Return one point of each method's line on the chart. A line that has ended stays at its last point."""
    row: dict[str, float | None] = {}
    for method, line in lines.items():
        row[f"rating_{method}_mw"], row[f"method_{method}"] = line[:point][-1] if line else _OUTSIDE_THE_CHART
    return row
