"""The Finance sheet: the farm's years in money of the day, with debt and tax, and what is left for the equity."""

from collections.abc import Iterator, Sequence
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, Cell, Highlight, Row, Table
from ....layout.formulas import down, known_or, number_or
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs.finance import (
    AS_SPENT,
    CALENDAR,
    CARRIED_FORWARD,
    COVER,
    NEVER_FINISHED,
    NOT_ASKED,
    NOTHING_TO_FINANCE,
    STRAIGHT_LINE,
    YEARS,
    YEARS_BEFORE,
)
from ..inputs.fleet import PHASES
from .equity_return import return_tables
from .formulas import if_finished, if_yes
from .other_costs import FACTOR

BY_COVER = f'debt_sizing="{COVER}"'
if_financed, _if_priced = partial(if_yes, "financed"), partial(if_yes, "priced")


def finance_sheet() -> Sheet:
    building = [_start(), _payments(), _figures(), _spending(), _terms()]
    operation = [_income(), _price(), _earnings(), _funding(), _loan(), _tax(), _cover()]
    subtitle = "Nominal money, after debt and tax. Year 1 is the first of operation, and year 0 the last of building."
    carried_on = {"income_years": ["written_off"], "earnings": [], "loan": [], "taxes": ["so_far", "taxed"]}
    after_the_end = [
        Highlight("faint", "{year}>lifetime_years", table, ("year", *columns)) for table, columns in carried_on.items()
    ]
    blocks = [*building, *operation, *return_tables(), _drawn()]
    return Sheet("Finance", *blocks, subtitle=subtitle, widths=(12, 30, *[17] * 7), highlights=after_the_end)


def year_table(name: str, title: str, columns: Sequence[Column], note: str = "") -> Table:
    rows = [Row(year, label=f"year {year}") for year in YEARS]
    return Table(name, title, [Column("year", "Year", format="0"), *columns], rows, note=note)


def debt_for(loan_value: str) -> str:
    """Return the debt, from what the shape of its service is worth at the loan's rate."""
    return f"IF({BY_COVER},MAX(0,MIN(largest_debt,{loan_value}/target_dscr)),largest_debt)"


def taxed(profit: str, above: str) -> str:
    """Return the profit that has been taxed so far, from the profit so far and the cell above this one."""
    return f'IF(losses="{CARRIED_FORWARD}",MAX(0,{above},{profit}),{profit})'


def _start() -> Table:
    spent = f'IF(spending_from="{CALENDAR}",investment,SUM(spending_share))'
    invests = f'IF(MIN({known_or("investment", "investment")},{spent})>0,"yes","no")'
    lacking = f'IF(finishes="yes",IF(invests="yes","n/a","{NOTHING_TO_FINANCE}"),"{NEVER_FINISHED}")'
    values = [
        Value(
            "finance_asked",
            "Input asks for it",
            'IF(COUNT(target_return,contract_price)>0,"yes","no")',
            format=NUMBER,
            source="With a target return or a contract price",
        ),
        Value("invests", "There is an investment", if_finished(invests), format=NUMBER),
        Value("investment_gap", "What the farm lacks", lacking, format=NUMBER),
        Value(
            "finance_gap",
            "Why there is no finance",
            f'IF(finance_asked="yes",investment_gap,"{NOT_ASKED}")',
            "",
            NUMBER,
        ),
        Value("financed", "The farm is financed", 'IF(finance_gap="n/a","yes","no")', format=NUMBER),
        Value(
            "operation_month",
            "Operation starts after",
            if_financed("SUMPRODUCT(cash_months_joining,cash_months_number)"),
            "months",
            DECIMAL,
            source="From the start of work at sea, on average over the turbines",
        ),
        Value(
            "start_index",
            "Prices at the start of work at sea",
            if_financed("(1+inflation)^(start_year+(start_month-1)/12-year_of_costs-1/2)"),
            format=FACTOR,
            source="Over those in the middle of the year of costs",
        ),
        Value(
            "first_year_index",
            "Prices in year 1",
            if_financed("start_index*(1+inflation)^(operation_month/12+1/2)"),
            format=FACTOR,
        ),
    ]
    return value_list("finance_start", "1. When operation starts", values)


def _payment_rows() -> Iterator[tuple[str, str, str]]:
    """Yield each payment with its amount, and its mean time in months from the start of work at sea."""
    yield "Project costs", "project_due", "project_month-1/2"
    for phase, label in PHASES.items():
        month = f"SUMPRODUCT(cash_months_{phase},cash_months_number)-1/2"
        yield f"{label}: supply", f"{{dues.supply[{label}]}}", f"{month}-supply_lead_months"
        yield f"{label}: installation", f"{{dues.installation[{label}]}}", month
    yield "Extra costs", "extra_cost", "duration_days/2*12/SUM({year.jan:dec[Days]})"


def _payments() -> Table:
    columns = [
        Column("payment", "Payment", span=2),
        Column("amount", "In the year of costs", unit="¤", format=AMOUNT),
        Column("month", "Paid on average after", unit="months", format=DECIMAL),
        Column(
            "dated", "In money of the day", if_financed("{amount}*start_index*(1+inflation)^({month}/12)"), "¤", AMOUNT
        ),
        Column("before", "Before year 0", if_financed("MAX(0,(operation_month-{month})/12-1/2)"), "years", PRECISE),
        Column("year", "Whole years", if_financed(down("{before}")), format="0"),
        Column("later", "Counted then", if_financed("{dated}*(1+{year}-{before})"), "¤", AMOUNT),
        Column("earlier", "Counted a year earlier", if_financed("{dated}-{later}"), "¤", AMOUNT),
    ]
    rows = [
        Row(
            label,
            {
                "amount": Cell(formula=if_financed(amount), format=AMOUNT),
                "month": Cell(formula=if_financed(month), format=DECIMAL),
            },
        )
        for label, amount, month in _payment_rows()
    ]
    note = "From Cash flow, with soft costs. Money counts in the middle of its year, for year 0 as for year 1."
    return Table("payments", "2. The investment", columns, rows, note=note)


def _figures() -> Table:
    def pair(key: str, label: str, unit: str, estimate: str, formula: str) -> Iterator[Value]:
        yield Value(estimate, f"{label}, by the model", if_financed(formula), unit, look="muted")
        yield Value(f"financed_{key}", label, if_financed(known_or(key, estimate)), unit, source=f"Or known_{key}")

    values = [
        *pair("investment", "Investment", "¤", "dated_investment", "SUM(payments_dated)"),
        *pair("energy_mwh", "Energy", "MWh/year", "modelled_energy_mwh", "1000*annual_energy_gwh"),
        *pair("first_year_opex", "Operating cost", "¤/year", "inflated_opex", "annual_opex*first_year_index"),
        *pair(
            "decommissioning",
            "Decommissioning",
            "¤",
            "inflated_decommissioning",
            "decommissioning_cost*first_year_index",
        ),
        Value(
            "financed_market_price",
            "Market price",
            if_financed(number_or("market_price", "energy_price*first_year_index")),
            "¤/MWh",
            PRECISE,
        ),
    ]
    note = "The investment is in money of the day, and the rest in that of year 1."
    return value_list("financed_figures", "3. What is financed", values, note)


def _spending() -> Table:
    by_calendar = "(SUMIFS(payments_later,payments_year,{before})+SUMIFS(payments_earlier,payments_year,{before}-1))"
    typed = "SUMIFS(spending_share,spending_year,{before})/SUM(spending_share)"
    paid_in = f'IF(equity_paid="{AS_SPENT}",{{share}},IF({{before}}=0,1,0))'
    columns = [
        Column("before", "Years before year 0", format="0"),
        Column(
            "dated",
            "Share by the calendar",
            if_financed(f"IF(dated_investment=0,0,{by_calendar}/dated_investment)"),
            "",
            PERCENT,
        ),
        Column("share", "Share spent", if_financed(f'IF(spending_from="{CALENDAR}",{{dated}},{typed})'), "", PERCENT),
        Column("paid_in", "Share of the equity paid in", if_financed(paid_in), "", PERCENT),
    ]
    rows = [Row(year, label=f"{year} years before") for year in YEARS_BEFORE]
    note = "A payment that falls between two years is split between them, so that every month of delay counts."
    return Table("building", "4. Spending", columns, rows, note=note)


def _terms() -> Table:
    values = [
        Value(
            "loan_growth",
            "Growth of the loan while building",
            if_financed("SUMPRODUCT(building_share*(1+debt_rate)^building_before)"),
            format=FACTOR,
            source="It is drawn in step with spending, and its interest is added to it",
        ),
        Value(
            "loan_cost_share",
            "That interest and the fee",
            if_financed("1-1/loan_growth+debt_fee"),
            "of the debt",
            "0.00%",
        ),
        Value(
            "largest_debt",
            "Largest debt",
            if_financed("gearing*financed_investment/(1-gearing*loan_cost_share)"),
            "¤",
            source="The gearing of a funding that includes them, solved so that no formula is circular",
        ),
        Value("loan_years", "Repaid in", "MIN(debt_years,lifetime_years)", "years"),
        Value("write_off_years", "Written off in", "MIN(depreciation_years,lifetime_years)", "years"),
    ]
    return value_list("finance_terms", "5. Terms", values)


def _income() -> Table:
    def column(key: str, label: str, formula: str, unit: str = "¤", format: str = AMOUNT) -> Column:
        return Column(key, label, if_financed(formula), unit, format)

    contracted = "{year}<=MIN(contract_years,lifetime_years)"
    left = "1-SUM({written_off above})"
    step = f'IF(depreciation="{STRAIGHT_LINE}",1/depreciation_years,declining_rate*({left}))'
    columns = [
        column(
            "index", "Prices, over those of year 1", "IF({year}>lifetime_years,0,(1+inflation)^({year}-1))", "", PRECISE
        ),
        column(
            "contract",
            "Contract's revenue for a price of 1",
            f"IF({contracted},financed_energy_mwh*(1-indexed_share+indexed_share*{{index}}),0)",
        ),
        column("market", "Market's revenue", f"IF({contracted},0,financed_energy_mwh*financed_market_price*{{index}})"),
        column("opex", "Operation", "financed_first_year_opex*{index}"),
        column("removal", "Decommissioning", "IF({year}=lifetime_years,financed_decommissioning*{index},0)"),
        column("other", "Market less costs", "{market}-{opex}-{removal}"),
        column(
            "written_off",
            "Written off so far",
            f"IF({{year}}<write_off_years,SUM({{written_off above}})+{step},1)",
            "of the funding",
            PERCENT,
        ),
        column(
            "discount", "Discount at the loan's rate", "IF({year}>loan_years,0,(1+debt_rate)^(-{year}))", "", PRECISE
        ),
    ]
    return year_table("income_years", "6. What does not depend on the contract price", columns)


def _price() -> Table:
    values = [
        Value(
            "price_used",
            "Contract price",
            if_financed(number_or("contract_price", "bid_price")),
            "¤/MWh",
            PRECISE,
            source="From Input, or else from the sheet Bid price",
            look="total",
        ),
        Value("priced", "There is a price", 'IF(ISNUMBER(price_used),"yes","no")', format=NUMBER),
    ]
    return value_list("finance_price", "7. The price", values)


def _money(key: str, label: str, formula: str) -> Column:
    return Column(key, label, _if_priced(formula), "¤", AMOUNT)


def _earnings() -> Table:
    shape = f"IF({{year}}>loan_years,0,IF({BY_COVER},{{ebitda}},1))"
    columns = [
        _money("revenue", "Revenue", "price_used*{income_years.contract}+{income_years.market}"),
        _money("ebitda", "EBITDA", "{revenue}-{income_years.opex}-{income_years.removal}"),
        Column("shape", "Shape of the debt's service", _if_priced(shape), format=AMOUNT),
    ]
    note = "EBITDA is what is earned before interest, tax and depreciation."
    return year_table("earnings", "8. Earnings", columns, note)


def _funding() -> Table:
    values = [
        Value("loan_value", "That shape is worth", _if_priced("SUMPRODUCT(earnings_shape,income_years_discount)")),
        Value("debt", "Debt", _if_priced(debt_for("loan_value")), "¤", source="At year 0", look="total"),
        Value("service_factor", "Service over its shape", _if_priced("IF(debt>0,debt/loan_value,0)"), "", PRECISE),
        Value("finance_cost", "Interest during construction, and the fee", _if_priced("loan_cost_share*debt"), "¤"),
        Value("funding", "Funding", _if_priced("financed_investment+finance_cost"), "¤"),
        Value("equity", "Equity", _if_priced("funding-debt"), "¤", look="total"),
        Value("fee_paid", "Of that, the fee", _if_priced("debt_fee*debt"), "¤", source="Paid in year 0"),
        Value(
            "flow_noise",
            "Rounding may explain a value of",
            _if_priced("search_standstill/100*SUM(earnings_revenue,income_years_opex,income_years_removal)"),
            "¤",
            PRECISE,
        ),
    ]
    return value_list("finance_funding", "9. Funding", values)


def _loan() -> Table:
    owed = "IF({year}>loan_years,0,IF({year}=1,debt,{owed above}-{repaid above}))"
    columns = [
        _money("owed", "Owed at the start", owed),
        _money("service", "Debt service", "service_factor*{earnings.shape}"),
        _money("interest", "Interest", "debt_rate*{owed}"),
        _money("repaid", "Repaid", "{service}-{interest}"),
        Column("dscr", "Cover (DSCR)", _if_priced('IF({service}>0,{earnings.ebitda}/{service},"n/a")'), "", PRECISE),
    ]
    return year_table("loan", "10. The loan", columns)


def _tax() -> Table:
    after_tax = 'IF({loan.service}>0,({earnings.ebitda}-{tax})/{loan.service},"n/a")'
    columns = [
        _money(
            "written_off", "Depreciation", "funding*({income_years.written_off}-SUM({income_years.written_off above}))"
        ),
        _money("profit", "Profit", "{earnings.ebitda}-{loan.interest}-{written_off}"),
        _money("so_far", "Profit so far", "SUM({so_far above})+{profit}"),
        _money("taxed", "Taxed so far", taxed("{so_far}", "{taxed above}")),
        _money("tax", "Tax", "tax_rate*({taxed}-SUM({taxed above}))"),
        _money("to_equity", "To the equity", "{earnings.ebitda}-{loan.service}-{tax}"),
        Column("dscr", "Cover after tax", _if_priced(after_tax), "", PRECISE),
    ]
    note = "Where losses are carried forward, tax falls only on profit so far beyond its highest until then."
    return year_table("taxes", "11. Tax, and what is left", columns, note)


def _cover() -> Table:
    def least(column: str) -> str:
        return f'IF(COUNT({column})>0,MIN({column}),"n/a")'

    values = [
        Value("min_dscr", "Lowest cover (DSCR)", least("loan_dscr"), format=PRECISE, look="total"),
        Value("min_dscr_after_tax", "Lowest cover after tax", least("taxes_dscr"), format=PRECISE),
    ]
    return value_list("finance_cover", "12. Cover", values)


def _drawn() -> Table:
    def flow(key: str, label: str, cell: str) -> Column:
        return _money(key, label, f"IF({{year}}>lifetime_years,{{{key} above}},{cell})")

    def cover(key: str, label: str, column: str) -> Column:
        return Column(key, label, f"INDEX({column},{{loan_year}})", format=PRECISE)

    columns = [
        Column("drawn_year", "Drawn at", "MIN({year},lifetime_years)", "year", "0", look="muted"),
        flow("ebitda", "EBITDA", "{earnings.ebitda}"),
        flow("service", "Debt service", "{loan.service}"),
        flow("tax", "Tax", "{taxes.tax}"),
        flow("to_equity", "To the equity", "{taxes.to_equity}"),
        Column("loan_year", "Cover is drawn at", "MIN({year},loan_years)", "year", "0", look="muted"),
        cover("before_tax", "Before tax", "loan_dscr"),
        cover("after_tax", "After tax", "taxes_dscr"),
    ]
    return year_table("finance_curves", "Curves, for Summary", columns, "Years after the last are drawn at it.")
