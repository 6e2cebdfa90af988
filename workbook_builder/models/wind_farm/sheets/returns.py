"""The tables of present values, the cost of energy and the internal rate of return, on the Cash flow sheet."""

from ....layout.blocks import AMOUNT, NUMBER, PRECISE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.economy_costs import IRR_RANGE, IRR_STEPS
from .energy import FINE_PERCENT
from .formulas import if_finished

_RATE = "0.000000%"


def return_tables() -> list[Table]:
    return [_worth(), _levelised(), _bracket(), _search(), _rate_of_return()]


def _present_values(needed: str) -> list[Column]:
    """Return the columns for what the cash flow is worth at the row's rate, with every payment at mid-month."""

    def column(key: str, label: str, formula: str, unit: str = "¤", format: str = AMOUNT) -> Column:
        return Column(key, label, f'IF({needed},{formula},"n/a")', unit, format)

    def discounted(amounts: str) -> str:
        return f"SUMPRODUCT({amounts}*(1+{{rate}})^((1/2-cash_months_number)/12))"

    # The sum of a geometric series, in a form that keeps its digits at rates near zero.
    life = "EXP(-{monthly}*(life_months+1)/2)*SINH({monthly}*life_months/2)/SINH({monthly}/2)"
    return [
        column("monthly", "Continuous rate", "LN(1+{rate})/12", "1/month", "0.000000"),
        column("project", "Project", "project_due*EXP({monthly}*(1/2-project_month))"),
        column("supply", "Supply", f"{discounted('cash_months_supply')}*EXP({{monthly}}*supply_lead_months)"),
        column(
            "installation", "Installation and extra costs", discounted("(cash_months_installation+cash_months_extra)")
        ),
        column("decommissioning", "Decommissioning", "decommissioning_cost*EXP({monthly}*(1/2-decommissioning_month))"),
        # LibreOffice 7.4 gets a SUM of this range wrong in the search, whose rows feed each other.
        column("outlay", "Outlay", "{project}+{supply}+{installation}+{decommissioning}"),
        column(
            "operating",
            "Operation",
            f"{discounted('cash_months_joining')}*IF({{monthly}}=0,life_months,{life})/12",
            "farm years",
            PRECISE,
        ),
        column("income", "Revenue less operation", "{operating}*(annual_revenue-annual_opex)"),
    ]


def _worth() -> Table:
    columns = [Column("case", "Case"), Column("rate", "Rate", format="0.00%"), *_present_values('finishes="yes"')]
    rows = [Row("Discount rate", {"rate": Cell(formula="discount_rate", format="0.00%")})]
    rows += [
        Row(case, {"rate": rate}) for case, rate in (("Lowest", IRR_RANGE[0]), ("Zero", 0), ("Highest", IRR_RANGE[1]))
    ]
    note = "At the start of installation. The last three rows show where to seek the rate of return."
    return Table("worth", "5. Present values", columns, rows, note=note)


def _levelised() -> Table:
    def levelised(capital: str) -> str:
        return f'IF(AND(finishes="yes",annual_energy_gwh>0),({capital}+annual_opex)/(1000*annual_energy_gwh),"n/a")'

    outlay, years, income = (f"{{worth.{key}[Discount rate]}}" for key in ("outlay", "operating", "income"))
    values = [
        Value(
            "lcoe",
            "Levelised cost of energy",
            levelised("fixed_charge_rate*capex"),
            "¤/MWh",
            PRECISE,
            source="By the fixed charge rate, on capex with its construction finance",
            look="total",
        ),
        Value(
            "discounted_lcoe",
            "Discounted cost of energy",
            levelised(f"{outlay}/{years}"),
            "¤/MWh",
            PRECISE,
            source="The price at which the net present value is zero",
        ),
        Value("net_present_value", "Net present value", if_finished(f"{income}-{outlay}"), "¤"),
    ]
    return value_list("levelised", "6. Cost of energy and net present value", values)


def _pays(case: str) -> str:
    return f"{{worth.income[{case}]}}>{{worth.outlay[{case}]}}"


def _bracket() -> Table:
    def end(paying: str, losing: str) -> str:
        rates = f"{{worth.rate[{paying}]}},{{worth.rate[{losing}]}}"
        return f'IF(irr_exists="yes",IF({_pays("Zero")},{rates}),"n/a")'

    in_range = f"IF({_pays('Zero')},NOT({_pays('Highest')}),{_pays('Lowest')})"
    exists = f'IF(ISNUMBER({{worth.income[Zero]}}),IF({in_range},"yes","no"),"no")'
    values = [
        Value("irr_exists", "There is a rate of return", exists, format=NUMBER),
        Value("irr_low", "It is above", end("Zero", "Lowest"), format="0%"),
        Value("irr_high", "It is at most", end("Highest", "Zero"), format="0%"),
    ]
    return value_list("irr_bracket", "7. The range of the rate of return", values)


def _search() -> Table:
    def rate(step: int) -> Cell:
        onward = "{rate above}+IF({income above}>{outlay above},1,-1)*(irr_high-irr_low)/2^{step}"
        return Cell(
            formula=f'IF(irr_exists="yes",{onward if step > 1 else "(irr_low+irr_high)/2"},"n/a")', format=_RATE
        )

    columns = [Column("step", "Step", format="0"), Column("rate", "Rate"), *_present_values('irr_exists="yes"')]
    rows = [Row(step, {"rate": rate(step)}, label=f"step {step}") for step in range(1, IRR_STEPS + 1)]
    note = "Each step halves the range: the rate rises if the income was worth more than the outlay, and else falls."
    return Table("irr_search", "8. The search for the rate of return", columns, rows, note=note)


def _rate_of_return() -> Table:
    def cell(key: str, back: int) -> str:
        return f"{{irr_search.{key}[{IRR_STEPS - back}]}}"

    last, before = (f"({cell('income', back)}-{cell('outlay', back)})" for back in (0, 1))
    crossing = f"{cell('rate', 0)}+({cell('rate', 1)}-{cell('rate', 0)})*{last}/({last}-{before})"
    values = [
        Value(
            "internal_rate_of_return",
            "Internal rate of return",
            f'IF(irr_exists="yes",{crossing},"n/a")',
            format=FINE_PERCENT,
            source="On the straight line through the last two steps",
            look="total",
        ),
        Value(
            "irr_shortfall",
            "Why there is none",
            f'IF(irr_exists="yes","n/a",IF(finishes="no","Never finished",IF(annual_revenue<=annual_opex,'
            f'"Runs at a loss",IF({_pays("Zero")},"Above its range","Below its range"))))',
            format=NUMBER,
        ),
    ]
    return value_list("rate_of_return", "9. Internal rate of return", values)
