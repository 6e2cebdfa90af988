"""What publishers mean by their quality flags. The schemes contradict each other, so the headings must tell which."""

import re
from dataclasses import dataclass, replace
from typing import Literal

Verdict = Literal["passed", "usable", "bad", "unknown"]

_PASSED_WORDS = re.compile(r"good|ok|pass(ed)?|valid|normale waarde")
_BAD_WORDS = re.compile(
    r"(probably )?bad|fail(ed|ure)?|fault(y)?|invalid|error|erroneous|rejected|suspect|doubtful|questionable|missing"
    r"|.*hiaat.*|afgekeurd"
)


@dataclass(frozen=True, kw_only=True)
class Scheme:
    publisher: str = ""
    heading: str = ""
    """A pattern for the flag's heading, in lower-case letters and digits alone."""
    beside: tuple[str, ...] = ()
    """Patterns for other names that the header must have."""
    passed: tuple[str, ...] = ()
    usable: tuple[str, ...] = ()
    """Not checked, corrected, or failed in something other than the wave height or wind speed."""
    bad: tuple[str, ...] = ()
    binding: bool = False
    """Whether a file is refused if no wave is left. Otherwise that is taken as a sign of another scheme."""

    def verdict(self, value: str) -> Verdict:
        """Return what a flag says of its record. Words such as `bad` mean the same in every scheme."""
        word = value.replace("_", " ").removesuffix(" data")
        if value in self.bad or _BAD_WORDS.fullmatch(word):
            return "bad"
        if value in self.passed or _PASSED_WORDS.fullmatch(word):
            return "passed"
        return "usable" if value in self.usable else "unknown"


# The flag_meanings of its NetCDF files, which follow OceanSITES reference table 2.
_COPERNICUS = Scheme(
    publisher="Copernicus Marine",
    heading="(vhm0|vavh|wsp[den]|value)qc",
    beside=("vhm0|vavh|variable",),
    passed=("1",),
    usable=("0", "2", "5", "6", "7", "8"),
    bad=("3", "4", "9"),
    binding=True,
)
PUBLISHED = (
    # Its table as quoted by CoastalSEA's CoastalTools and by FOWD-CCO. 2 to 5 fail the period, direction or spread,
    # and 8 the temperature. 6 was processed again. 7 is off its station.
    Scheme(
        publisher="the Channel Coastal Observatory",
        heading="flag",
        beside=(r"hs_?\(hm0\)",),
        passed=("0",),
        usable=("2", "3", "4", "5", "6", "8"),
        bad=("1", "7", "9"),
    ),
    _COPERNICUS,
    replace(_COPERNICUS, heading="(time|position)qc", binding=False),
    # vocab.nerc.ac.uk/collection/L34, which IOOS, CDIP and AODN follow.
    Scheme(
        publisher="QARTOD and IODE",
        heading=".*(qcagg|qartod).*|waveflagprimary|wavequalitycontrol",
        passed=("1",),
        usable=("2",),
        bad=("3", "4", "9"),
    ),
    # MEDS, CSV Format Description. 7 is off its station.
    Scheme(
        publisher="MEDS",
        heading="qflag",
        beside=(r"vcar|vwh\$?|stn_id",),
        passed=("1",),
        usable=("0", "5", "6"),
        bad=("3", "4", "7", "9"),
    ),
    # The Aquo codes 00 and 99 stand for Normale waarde and Hiaat waarde.
    Scheme(publisher="Rijkswaterstaat", heading="kwaliteitsoordeelcode", passed=("0",), bad=("99",), binding=True),
)
QC_SUFFIX = Scheme(bad=("3", "4", "9"), binding=True)
"""For a heading such as `hs_qc`. The schemes that use those agree on the bad values, but not on 0, 1 and 2."""
