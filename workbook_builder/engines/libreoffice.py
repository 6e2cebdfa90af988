"""LibreOffice: a real spreadsheet program, run headless with a private profile."""

import os
import shutil
from collections.abc import Collection
from pathlib import Path

from ..errors import EngineError, InputError
from ..spreadsheet.cells import Address, Scalar
from ..spreadsheet.contents import read_contents
from .process import run_engine, temporary_workbook

_SETTINGS = (
    # Without this, LibreOffice would hand the file's stored values straight back.
    ("Calc/Formula/Load", "OOXMLRecalcMode", "0"),
    ("Calc/Content/Update", "Link", "1"),  # never
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
)


def find_program() -> str | None:
    """Return LibreOffice's path, from the PATH or from where the Windows and macOS installers put it."""
    folders = [Path(os.environ[name], "LibreOffice", "program") for name in ("PROGRAMFILES",) if name in os.environ]
    usual = os.pathsep.join(map(str, [*folders, "/Applications/LibreOffice.app/Contents/MacOS"]))
    return shutil.which("soffice") or shutil.which("libreoffice") or shutil.which("soffice", path=usual)


def command(profile: Path, own_macro: bool = False) -> list[str]:
    """Return the start of a command line that runs LibreOffice apart from any copy that the user has open."""
    program = find_program()
    if program is None:
        raise EngineError(
            "The engine libreoffice is not installed. Get it from libreoffice.org "
            "(Debian and Ubuntu: apt-get install libreoffice-calc), or choose another --engine."
        )
    settings = [(f"Office.{path}", name, value) for path, name, value in _SETTINGS]
    settings.append(("Office.Common/Security/Scripting", "DisableMacrosExecution", str(not own_macro).lower()))
    if own_macro:  # Otherwise the first start would put its own macros in place of ours.
        settings.append(("Setup/Office", "ooSetupInstCompleted", "true"))
    items = "".join(
        f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}" oor:op="fuse">'
        f"<value>{value}</value></prop></item>"
        for path, name, value in settings
    )
    (profile / "user").mkdir(parents=True, exist_ok=True)
    (profile / "user" / "registrymodifications.xcu").write_text(
        f'<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', "utf-8"
    )
    return [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]


def convert(data: bytes, suffix: str = "xlsx") -> bytes:
    """Return the workbook, recalculated and saved in the format that `suffix` names."""
    with temporary_workbook("libreoffice", data) as workbook:
        folder = workbook.parent
        (folder / "out").mkdir()
        arguments = ["--convert-to", suffix, "--outdir", str(folder / "out"), str(workbook)]
        return run_engine("libreoffice", [*command(folder / "profile"), *arguments], folder / "out" / f"book.{suffix}")


def evaluate(data: bytes, cells: Collection[Address]) -> dict[Address, Scalar]:
    try:
        values = read_contents(convert(data), Path("its result")).values
    except InputError as error:
        raise EngineError(f"The engine libreoffice failed: {error}") from None
    return {cell: values.get(cell) for cell in cells}
