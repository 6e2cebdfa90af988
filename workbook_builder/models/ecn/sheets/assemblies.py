"""Calculation: the vessels that each assembly gets, where no more of a kind can be hired than exist."""

from collections.abc import Iterator

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, TEXT, WHOLE, Row, Table, lookup
from ....layout.formulas import in_row
from ....modelling import Column
from ..inputs.database import ASSEMBLIES
from .options import JOBS, of_cheapest


def assemblies_table() -> Table:
    separate = 'IF(COUNT({transport_cost},{install_cost})=2,{transport_cost}+{install_cost},"n/a")'
    unmet = (
        'IF({first_transport}="n/a","transport",IF({first_install}="n/a","install",'
        'IF({install_slot}="n/a","transport and install","")))'
    )
    separate_needs = (
        f'IF({{unmet_job}}="",0,IF({{unmet_job}}="transport",{_needs("transport", "transport_vessels")},'
        f'IF({{unmet_job}}="install",{_needs("install", "install_vessels")},{{at_once}})))'
    )
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("assembly", "Assembly"),
        *_candidates(),
        *_choice_of_job(),
        *_hired("transport", 'IF({keeps}="installation",{next_transport},{first_transport})'),
        *_hired("install", 'IF({keeps}="transport",{next_install},{first_install})'),
        Column("separate_cost", "Separate cost", separate, "¤", AMOUNT, source="§7.1"),
        Column("unmet_job", "Separate: job without a vessel", unmet, source="§7.1", look="muted"),
        Column("separate_needs", "Separate: of one kind, that job needs", separate_needs, "vessels", WHOLE),
        *_hired("combined", _cheapest_slot("combined")),
        Column(
            "combined_needs", "Combined: of one kind, it needs", _needs("combined", "install_vessels"), "vessels", WHOLE
        ),
    ]
    rows = [
        Row(number, {"assembly": assembly}, record=assembly, label=assembly, group=assembly)
        for number, assembly in enumerate(ASSEMBLIES, 1)
    ]
    return Table("assemblies", "3. The cheapest vessel for each assembly", columns, rows)


def _candidates() -> Iterator[Column]:
    """Yield the cheapest slot for each separate job, and the next if too few exist of a kind that wins both."""
    for job in ("transport", "install"):
        label = f"Cheapest slot to {job}"
        yield Column(f"first_{job}", label, _cheapest_slot(job), format=WHOLE, source="§7.2.3", look="muted")
    yield Column("at_once", "Hired for both jobs", "transport_vessels+install_vessels", "vessels", WHOLE, look="muted")
    too_few = f"{{at_once}}>{in_row('fleet', 'slot', 'fleet_size', '{first_install}')}"
    clash = f'IF(OR({{first_install}}="n/a",{{first_install}}<>{{first_transport}}),"no",IF({too_few},"yes","no"))'
    yield Column("clash", "One kind, too few for both jobs", clash, look="muted")
    for job in ("transport", "install"):
        keys = f"{{options.{job}_key in group}}"
        second = lookup("{options.slot in group}", f"SMALL({keys},2)", keys)
        formula = f'IF(AND({{clash}}="yes",COUNT({keys})>1),{second},"n/a")'
        yield Column(f"next_{job}", f"If so, next slot to {job}", formula, format=WHOLE, look="muted")


def _choice_of_job() -> list[Column]:
    """Return the columns that decide which job such a kind keeps.

    With `shared_wave_limit`, another carrier changes how often it can install, so eq. 20 is worked out anew.
    """

    def of_kind(column: str) -> str:
        return _of_slot(column, "{first_install}")

    def given(figure: str, formula: str) -> str:
        return f'IF({{{figure}}}="n/a","n/a",{formula})'

    carriers_limit = f'IF(shared_wave_limit="yes",{_of_slot("own_workability", "{next_transport}")},1)'
    workability = given("next_transport", f"MIN({of_kind('own_workability')},{carriers_limit})")
    calm_days = given("next_transport", f"{of_kind('load')}/{of_kind('installed_per_day')}")
    days = (
        'IF(SUM({kept_workability})<minimum_workability,"n/a",'
        f"{of_kind('trips')}*({{kept_calm_days}}/{{kept_workability}}+fixed_install_days))"
    )
    cost = given("kept_days", f"{{kept_days}}*{of_kind('day_rate')}+install_vessels*{of_kind('mobilisation')}")
    installing = given("kept_cost", f"{_of_slot('transport_cost', '{next_transport}')}+{{kept_cost}}")
    carrying = given("next_install", f"{of_kind('transport_cost')}+{_of_slot('install_cost', '{next_install}')}")
    # Any number is less than the text n/a, and a tie leaves the kind its transport.
    keeps = (
        'IF({clash}="no","n/a",IF({installing_cost}="n/a","transport",'
        'IF({installing_cost}*(1+tie_break)<{carrying_cost},"installation","transport")))'
    )
    return [
        Column("kept_workability", "If it installs: workability", workability, "of time", PERCENT, source="eq. 15"),
        Column("kept_calm_days", "If it installs: calm time per trip", calm_days, "days", DECIMAL, source="eq. 20"),
        Column("kept_days", "If it installs: its time", days, "vessel-days", DECIMAL, source="eq. 20"),
        Column("kept_cost", "If it installs: its cost", cost, "¤", AMOUNT, source="eq. 20"),
        Column("installing_cost", "If it installs: both jobs", installing, "¤", AMOUNT),
        Column("carrying_cost", "If it transports: both jobs", carrying, "¤", AMOUNT),
        Column("keeps", "Job that it keeps", keeps),
    ]


def _hired(job: str, choice: str) -> Iterator[Column]:
    slot = f"{{{job}_slot}}"
    yield Column(f"{job}_slot", f"{JOBS[job]} slot", choice, format=WHOLE, source="§7.2.3", look="muted")
    for key, label, column, unit, number_format in (
        ("vessel", "vessel", "vessel", "", TEXT),
        ("trips", "trips", "trips", "", WHOLE),
        ("days", "time", f"{job}_days", "vessel-days", DECIMAL),
        ("cost", "cost", f"{job}_cost", "¤", AMOUNT),
    ):
        formula = f'IF({slot}="n/a","n/a",{_of_slot(column, slot)})'
        if column in ("install_days", "install_cost"):
            formula = f'IF({{keeps}}="installation",{{kept_{key}}},{formula})'
        width = 19 if key == "vessel" else None
        yield Column(f"{job}_{key}", f"{JOBS[job]} {label}", formula, unit, number_format, source="§7.2.3", width=width)


def _needs(job: str, vessels: str) -> str:
    """Return the formula for how many vessels of one kind a job needs, which is 0 if no kind can do it."""
    return f"IF(COUNT({{options.{job}_days in group}})>0,{vessels},0)"


def _cheapest_slot(job: str) -> str:
    return f'IF(COUNT({{options.{job}_key in group}})=0,"n/a",{of_cheapest("slot", job)})'


def _of_slot(column: str, slot: str) -> str:
    return lookup(f"{{options.{column} in group}}", slot, "{options.slot in group}")
