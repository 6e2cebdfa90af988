"""Files in which every quantity stands in one column of values, with its name on each line."""

from dataclasses import dataclass

import pandas as pd

from ..errors import InputError
from .header import Header


@dataclass(frozen=True, kw_only=True)
class Stacked:
    """The columns of such a file."""

    value: int
    quantity: int
    unit: int | None
    wave_names: tuple[str, ...]
    """The publisher's names for the significant wave height. The first that the file has is read."""


def stacked_columns(header: Header) -> Stacked | None:
    """Return the columns of a file from Rijkswaterstaat's Waterinfo or Copernicus Marine's toolbox, if it is one."""
    if (value := header.index("numeriekewaarde")) is not None:
        quantity, unit = header.index("grootheidcode"), header.index("eenheidcode")
        if quantity is None or unit is None:
            raise InputError(
                f"{header.path}: the quantity or its unit is not stated. Download it again with all columns."
            )
        return Stacked(value=value, quantity=quantity, unit=unit, wave_names=("Hm0",))
    if {"variable", "value", "value_qc"} <= set(header.names):
        value, quantity = header.names.index("value"), header.names.index("variable")
        return Stacked(value=value, quantity=quantity, unit=None, wave_names=("VHM0", "VAVH"))
    return None


def wave_records(table: pd.DataFrame, header: Header, stacked: Stacked) -> tuple[pd.DataFrame, str]:
    """Return the lines that hold wave heights, and their unit if the file states it."""
    quantities = table[stacked.quantity].astype(str).str.strip().str.lower()
    name = next((name.lower() for name in stacked.wave_names if (quantities == name.lower()).any()), None)
    if name is None:
        found = set(table[stacked.quantity].dropna())
        what = "water levels (WATHTE)" if "WATHTE" in found else ", ".join(sorted(found))
        raise InputError(
            f"{header.path}: this file holds {what}, not waves. Download the quantity {stacked.wave_names[0]} instead."
        )
    waves = table[quantities == name]
    if stacked.unit is None:
        return waves, ""
    if waves[stacked.unit].nunique() != 1:
        raise InputError(f"{header.path}: the wave heights are not all in one unit. Keep those of one.")
    return waves, str(waves[stacked.unit].dropna().iloc[0])
