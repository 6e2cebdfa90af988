"""Calculation: the configurations, their ranking, and the winning plan."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, WHOLE, Row, Table, lookup
from ....layout.formulas import in_row, up
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.own_costs import CAMPAIGN
from .own_costs import counted

_CONFIGURATIONS = {
    1: ("Foundation", "Tower", "Nacelle", "Rotor"),
    2: ("Foundation", "Tower + nacelle", "Rotor"),
    3: ("Foundation", "Tower", "Nacelle + rotor"),
    4: ("Foundation + tower", "Nacelle", "Rotor"),
    5: ("Foundation + tower", "Nacelle + rotor"),
    6: ("Foundation + tower + nacelle", "Rotor"),
    7: ("Foundation", "Tower + nacelle + rotor"),
    8: ("Foundation + tower + nacelle + rotor",),
}
PLANS = dict(enumerate(((c, method) for c in _CONFIGURATIONS for method in ("separate", "combined")), 1))
STEPS = range(1, 5)
SCHEDULE_LINES = range(1, 9)
# Half of the plans: by default, the others are not possible with a monopod or a guyed foundation.
_CHARTED_RANKS = range(1, 9)


def foundation_values() -> Table:
    base = (
        'IF(foundation="monopod","Monopod",IF(foundation="jacket","Jacket",'
        'IF(foundation="gravity base","Gravity base",IF(foundation="guyed","Guyed foundation","n/a"))))'
    )
    complete = 'IF(OR(foundation="jacket",foundation="gravity base"),"Complete turbine","n/a")'
    values = [
        Value("foundation_assembly", "Foundation", base, format=NUMBER),
        Value(
            "tower_assembly",
            "Tower, if lifted alone",
            'IF(foundation="guyed","Guyed tower","Tower")',
            format=NUMBER,
            source="Table 2",
        ),
        Value("complete_assembly", "Everything in one lift", complete, format=NUMBER, source="§2.9"),
    ]
    return value_list("chosen", "4. The assemblies of this foundation type", values)


def lifts_table() -> Table:
    of_assembly = partial(in_row, "assemblies", "assembly")
    assembly = (
        f'IF({{parts}}="Tower",tower_assembly,IF({{parts}}="{_CONFIGURATIONS[8][0]}",complete_assembly,'
        'SUBSTITUTE({parts},"Foundation",foundation_assembly)))'
    )
    separate, combined = (of_assembly(f"{method}_cost") for method in ("separate", "combined"))
    cost = f'IF({{assembly}}="n/a","n/a",IF({{method}}="separate",{separate},{combined}))'
    job = f'IF({{method}}="combined","carry and install",{of_assembly("unmet_job")})'
    unmet = f'IF(OR({{assembly}}="n/a",{{cost}}<>"n/a"),"",{job})'
    shortages = 'CHOOSE(IF({method}="separate",1,2),assemblies_separate_needs,assemblies_combined_needs)'
    shortage = f'IF({{unmet_job}}="",0,{lookup(shortages, "{assembly}", "assemblies_assembly")})'
    needs = lookup("lift_needs_in_words", "{assembly}", "lift_needs_assembly")
    need = f'IF({{unmet_job}}="","",IF({{shortage}}>0," (needs "&{{shortage}}&" of one kind)",{needs}))'
    obstacle = (
        'IF({assembly}="n/a","Not possible with this foundation",IF({unmet_job}="","",'
        'IF({shortage}>0,"Too few vessels exist to ","No vessel can ")&{unmet_job}&": "&{assembly}&{need}))'
    )
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("parts", "Parts lifted together"),
        Column("assembly", "Assembly", assembly, source="§7.2.3", width=31),
        Column("plan", "Plan", format=WHOLE),
        Column("configuration", "Configuration", format=WHOLE, source="§2.1"),
        Column("method", "Method", source="§7.1"),
        Column("step", "Step", format=WHOLE),
        Column("cost", "Cost", cost, "¤", AMOUNT, source="§7.2.3"),
        Column("unmet_job", "Job without a vessel", unmet, source="§7.1", look="muted"),
        Column("shortage", "Too few for a hire of", shortage, format=WHOLE, look="muted"),
        Column("need", "What it needs", need, look="muted", span=2),
        Column("obstacle", "Why it is not possible", obstacle, look="muted", span=5),
    ]
    rows = [
        Row(
            10 * plan + step,
            {"parts": parts, "plan": plan, "configuration": configuration, "method": method, "step": step},
            record=(configuration, method, step),
            label=f"configuration {configuration}, {method}, step {step}",
            group=plan,
        )
        for plan, (configuration, method) in PLANS.items()
        for step, parts in enumerate(_CONFIGURATIONS[configuration], 1)
    ]
    note = (
        "A plan is one configuration (which parts are joined on land) by one method: separate vessels for transport "
        "and installation, or one combined vessel for both. Each assembly pays its own mobilisation."
    )
    return Table("lifts", "5. The lifts of each plan", columns, rows, note=note)


def plans_table() -> Table:
    costs = "{lifts.cost in group}"
    rank = (
        'IF({key}="n/a",COUNT(plans_key)+COUNTIFS(plans_key,"n/a",plans_number,"<="&{number}),RANK({key},plans_key,1))'
    )
    obstacle = lookup("{lifts.obstacle in group}", '"n/a"', costs)
    columns = [
        Column("number", "Plan", format=WHOLE, look="muted"),
        Column("description", "Lifts"),
        Column("label", "Configuration and method"),
        Column("configuration", "Configuration", format=WHOLE, source="§2.1"),
        Column("method", "Method", source="§7.1"),
        Column("cost", "Cost", f'IF(COUNTIF({costs},"n/a")>0,"n/a",SUM({costs}))', "¤", AMOUNT, source="§7.2.3"),
        Column(
            "key",
            "Sort key",
            'IF({cost}="n/a","n/a",({cost}+sort_offset)*(1+{number}*tie_break))',
            "",
            AMOUNT,
            look="muted",
        ),
        Column("rank", "Rank", rank, format=WHOLE),
        Column("obstacle", "Why it is not possible", f'IF({{cost}}="n/a",{obstacle},"")', look="muted", span=5),
    ]
    rows = [
        Row(
            plan,
            {
                "description": ", ".join(_CONFIGURATIONS[configuration]).capitalize(),
                "label": f"{configuration}, {method}",
                "configuration": configuration,
                "method": method,
            },
            record=(configuration, method),
            label=f"configuration {configuration}, {method}",
            group=plan,
        )
        for plan, (configuration, method) in PLANS.items()
    ]
    return Table("plans", "6. The plans", columns, rows)


def of_best(column: str) -> str:
    """Return the formula for a figure of the cheapest plan."""
    return f'IF(best_plan="n/a","n/a",{lookup(f"plans_{column}", "best_plan", "plans_number")})'


def winner_values() -> Table:
    best = f'IF(COUNT(plans_cost)=0,"n/a",{lookup("plans_number", "1", "plans_rank")})'
    values = [
        Value("best_plan", "Plan", best, format=WHOLE),
        Value("best_configuration", "Configuration", of_best("configuration"), format=WHOLE),
        Value("best_method", "Method", of_best("method"), format=NUMBER),
        counted(CAMPAIGN),
    ]
    return value_list("winner", "7. The cheapest plan", values)


def schedule_table() -> Table:
    def used(formula: str) -> str:
        return f'IF({{step}}="","",{formula})'

    def of_job(column: str) -> str:
        jobs = ",".join(f"assemblies_{job}_{column}" for job in ("transport", "install", "combined"))
        return used(lookup(f"CHOOSE({{job_number}},{jobs})", "{assembly}", "assemblies_assembly"))

    step = 'IF(best_method="separate",ROUNDUP({line}/2,0),{line})'
    lift = "SUMIFS(lifts_number,lifts_plan,best_plan,lifts_step,{step})"
    columns = [
        Column("line", "Line", format=WHOLE, look="muted"),
        Column("step", "Step", f'IF({step}>COUNTIF(lifts_plan,best_plan),"",{step})', format=WHOLE),
        Column("assembly", "Assembly", used(lookup("lifts_assembly", lift, "lifts_number"))),
        Column(
            "job_number", "Job number", used('IF(best_method="separate",2-MOD({line},2),3)'), format=WHOLE, look="muted"
        ),
        Column("job", "Job", used('CHOOSE({job_number},"Transport","Install","Transport and install")'), span=2),
        Column("vessel", "Vessel", of_job("vessel"), width=19),
        Column(
            "vessels",
            "Vessels",
            used("IF({job_number}=1,transport_vessels,install_vessels)"),
            "",
            WHOLE,
            source="Nvess",
        ),
        Column("trips", "Trips", of_job("trips"), "", WHOLE, source="eq. 14"),
        Column("vessel_days", "Time hired", of_job("days"), "vessel-days", DECIMAL),
        Column("days", "Duration", used(up("{trips}/{vessels}") + "*{vessel_days}/{trips}"), "days", DECIMAL),
        Column("cost", "Cost", of_job("cost"), "¤", AMOUNT),
    ]
    note = "Several vessels share the trips, so a job lasts as long as its busiest vessel needs."
    rows = [Row(line, label=f"line {line}") for line in SCHEDULE_LINES]
    return Table("schedule", "8. The cheapest plan, vessel by vessel", columns, rows, note=note)


def steps_table() -> Table:
    def days(jobs: str) -> str:
        return f"SUMIFS(schedule_days,schedule_step,{{step}},schedule_job_number,{jobs})"

    carrying, lifting = days("1"), days('">1"')
    columns = [
        Column("step", "Step", format=WHOLE, look="muted"),
        Column("days", "Duration", f"MAX({carrying},{lifting})", "days", DECIMAL),
    ]
    note = (
        "The report gives no schedule. Here the assemblies follow one another, and the transport and installation "
        "of each run side by side."
    )
    return Table(
        "steps", "9. Duration of each step", columns, [Row(step, label=f"step {step}") for step in STEPS], note=note
    )


def time_values() -> Table:
    values = [
        Value(
            "vessel_days",
            "Time hired",
            'IF(best_plan="n/a","n/a",SUM(schedule_vessel_days))',
            "vessel-days",
            DECIMAL,
            look="total",
        ),
        Value("duration_days", "Duration", 'IF(best_plan="n/a","n/a",SUM(steps_days))', "days", DECIMAL, look="total"),
    ]
    return value_list("time", "10. Time of the cheapest plan", values)


def of_rank(column: str) -> str:
    """Return the formula for a figure of the plan that has this row's rank."""
    return in_row("plans", "rank", column)


def charted_table() -> Table:
    columns = [
        Column("rank", "Rank", format=WHOLE, look="muted"),
        Column("plan", "Configuration, method", f'IF({{rank}}>COUNT(plans_cost),"",{of_rank("label")})'),
        Column("cost", "Cost", of_rank("cost"), "¤", AMOUNT, source="§7.2.3"),
    ]
    rows = [Row(rank, label=f"rank {rank}") for rank in _CHARTED_RANKS]
    note = "The cheapest plans. One that is not possible has no label here, so the chart leaves it out."
    return Table("charted", "11. The plans in the chart on Summary", columns, rows, note=note)
