"""The mass relations of Maness et al. (2017) as formulas, and the sheet that sets them beside built projects."""

from collections.abc import Sequence

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import SITE
from ..inputs.published import BUILT_HUB_HEIGHT_M, BUILT_JACKETS, BUILT_MONOPILES, Built

_EQUATIONS = {
    "rna": ("Rotor and nacelle", "eq. 5: a P² + b P + c", (2.082, 44.59, 22.48)),
    "pile": (
        "Monopile",
        "eq. 9: ((1000 P)^a + H^b / c + d h^e + (1000 M)^f) / g",
        (1.5, 3.7, 10, 2100, 2.25, 1.13, 10_000),
    ),
    "piece": ("Monopile's transition", "eq. 11: exp(a + b √P + c h^d)", (2.77, 1.04, 0.00127, 1.5)),
    "lattice": ("Jacket's lattice", "eq. 13: exp(a + b P^c + d ln h)", (3.71, 0.00176, 2.5, 0.645)),
    "cap": ("Jacket's transition", "eq. 15: 1 / (a / ln P − b − c h³)", (0.0381, 0.0131, 2.27e-9)),
    "piles": ("Jacket's piles", "eq. 17: a × lattice^b", (8, 0.5574)),
}


def rotor_nacelle(rating: str) -> str:
    return f"rna_a*{rating}^2+rna_b*{rating}+rna_c"


def pile(rating: str, hub: str, carried: str) -> str:
    return f"((1000*{rating})^pile_a+{hub}^pile_b/pile_c+pile_d*{{depth_m}}^pile_e+(1000*{carried})^pile_f)/pile_g"


def monopile_transition(rating: str) -> str:
    return f"EXP(piece_a+piece_b*SQRT({rating})+piece_c*{{depth_m}}^piece_d)"


def lattice(rating: str) -> str:
    return f"EXP(lattice_a+lattice_b*{rating}^lattice_c+lattice_d*LN({{depth_m}}))"


def jacket_transition_reciprocal(rating: str) -> str:
    return f"(cap_a/LN({rating})-cap_b-cap_c*{{depth_m}}^3)"


def coefficients() -> Table:
    values = [
        Value(
            f"{prefix}_{letter}", f"{label}, {equation.partition(':')[0]}: {letter}", number, "", NUMBER, source=source
        )
        for prefix, (label, equation, numbers) in _EQUATIONS.items()
        for letter, number, source in zip("abcdefg", numbers, (equation, *[""] * len(numbers)), strict=False)
    ]
    values.append(
        Value("built_hub_height_m", "Hub height of the built projects", BUILT_HUB_HEIGHT_M, "m", source="Assumed")
    )
    note = (
        "Published by Maness et al. (2017); eq. 13 and 15 are as in NREL's program. P is the rating in MW, H the hub "
        "height and h the depth in m, and M the rotor and nacelle in t."
    )
    return value_list("coefficients", "Coefficients of the mass relations", values, note, spans=(2, 7))


def masses_sheet() -> Sheet:
    rating = "{rating_mw}"
    monopiles = pile(rating, "built_hub_height_m", f"({rotor_nacelle(rating)})"), monopile_transition(rating)
    jackets = f"piles_a*{lattice(rating)}^piles_b", f"{lattice(rating)}+1/{jacket_transition_reciprocal(rating)}"
    blocks = [
        _built("monopiles", "Table 3.7", BUILT_MONOPILES, labels=("Pile", "Transition piece"), fits=monopiles),
        _built("jackets", "Table 3.12", BUILT_JACKETS, labels=("Piles", "Jacket"), fits=jackets),
        coefficients(),
    ]
    return Sheet(
        "Masses", *blocks, subtitle="The mass relations beside built projects.", widths=(26, *[13] * 10), one_page=True
    )


def _built(name: str, source: str, farms: Sequence[Built], labels: tuple[str, str], fits: tuple[str, str]) -> Table:
    def compared(key: str, label: str, formula: str, unit: str, number_format: str, third: str) -> list[Column]:
        ends = [
            Column(f"{end}_{key}", f"{label}, {end}", "", unit, NUMBER, source="built") for end in ("least", "most")
        ]
        return [*ends, Column(key, f"{label}, {third}", formula, unit, number_format, source="model", look="total")]

    columns = [
        Column("farm", "Wind farm"),
        Column("rating_mw", "Rating", unit="MW", format=NUMBER),
        *compared("depth_m", "Depth", "({least_depth_m}+{most_depth_m})/2", "m", DECIMAL, third="used"),
        *compared("piles_t", labels[0], fits[0], "t", AMOUNT, third="estimate"),
        *compared("top_t", labels[1], fits[1], "t", AMOUNT, third="estimate"),
    ]
    figures = {"depth_m": DECIMAL, "piles_t": AMOUNT, "top_t": AMOUNT}
    rows = []
    for farm in farms:
        ends = {f"{end}_{key}": getattr(farm, key)[i] for key in figures for i, end in enumerate(("least", "most"))}
        rows.append(Row(farm.farm, {"rating_mw": farm.rating_mw, **ends}))
    own = {key: Cell(formula=f"{{{name}.{key}[{SITE}]}}", format=form, look="total") for key, form in figures.items()}
    own["rating_mw"] = Cell(formula="turbine_rating_mw", format=NUMBER)
    rows.append(Row("This project", own, record="own"))
    note = f"Gancedo (2011), {source}. Only the last row uses known masses and includes the secondary steel."
    return Table(f"built_{name}", name.capitalize(), columns, rows, note=note)
