"""LibreOffice, kept running so that a workbook's cells can be changed and read many times.

A Basic program of ours in a private profile answers files of requests. Python's bridge to it is not always installed.
"""

import math
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from html import escape
from pathlib import Path

from ..errors import EngineError
from ..spreadsheet.cells import Address, ErrorValue, Scalar
from ..spreadsheet.limits import EVALUATION_SECONDS
from . import libreoffice
from .process import running_engine, temporary_workbook

_SCENARIOS_PER_REQUEST = 50
_PROGRAM = """
Sub Main
    On Error GoTo Finish
    Dim options(2) As New com.sun.star.beans.PropertyValue
    options(0).Name = "Hidden" : options(0).Value = True
    options(1).Name = "MacroExecutionMode" : options(1).Value = com.sun.star.document.MacroExecMode.NEVER_EXECUTE
    options(2).Name = "UpdateDocMode" : options(2).Value = com.sun.star.document.UpdateDocMode.NO_UPDATE
    book = StarDesktop.loadComponentFromURL("FOLDER/book.xlsx", "_blank", 0, options())
    book.enableAutomaticCalculation(True)
    book.calculateAll()
    files = CreateUnoService("com.sun.star.ucb.SimpleFileAccess")
    last = Now : turn = 1
    ' It ends by itself after ten idle minutes, in case its caller has been killed.
    Do While Now - last < 1 / 144
        If files.exists("FOLDER/request" & turn) Then
            Answer(book, files, turn)
            last = Now : turn = turn + 1
        End If
        Wait 2
    Loop
Finish:
    Open "FOLDER/fault" For Output As #1
    Print #1, Error
    Close #1
    StarDesktop.terminate()
End Sub

Sub Answer(book, files, turn)
    request = CreateUnoService("com.sun.star.io.TextInputStream")
    request.setInputStream(files.openFileRead("FOLDER/request" & turn))
    reply = CreateUnoService("com.sun.star.io.TextOutputStream")
    reply.setOutputStream(files.openFileWrite("FOLDER/reply" & turn))
    sheets = book.Sheets
    Do
        parts = Split(request.readLine(), Chr(9))
        If parts(0) = "end" Then Exit Do
        cell = sheets.getByName(parts(1)).getCellByPosition(CLng(parts(3)) - 1, CLng(parts(2)) - 1)
        Select Case parts(0)
        Case "number" : cell.setValue(Val(parts(4)))
        Case "text" : cell.setString(parts(4))
        Case "formula" : cell.setFormula(parts(4))
        Case Else
            block = cell.getDataArray()
            across = block(0)
            found = across(0)
            If cell.getError() <> 0 Then
                found = "E" & cell.getString()
            ElseIf VarType(found) = 8 Then
                found = "T" & Replace(found, Chr(10), " ")
            Else
                ' Str keeps 14 decimals at most, so a small number is first scaled by a power of two.
                power = 0
                Do While found <> 0 And Abs(found) < 1
                    found = found * 1024 : power = power - 10
                Loop
                found = "N" & Str(found) & ";" & power
            End If
            reply.writeString(found & Chr(10))
        End Select
    Loop
    request.closeInput()
    reply.closeOutput()
    files.createFolder("FOLDER/done" & turn)
End Sub
"""
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_FILES = {
    "script.xlc": f'<library:libraries {_LIBRARY}><library:library library:name="Standard" library:link="false"/>'
    "</library:libraries>",
    "Standard/script.xlb": f'<library:library {_LIBRARY} library:name="Standard">'
    '<library:element library:name="Session"/></library:library>',
    "Standard/Session.xba": '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Session" '
    f'script:language="StarBasic">{escape(_PROGRAM)}</script:module>',
}


class LibreOfficeSession:
    """A workbook, without macros or links, in a LibreOffice that starts when it is needed and ends with `close`."""

    def __init__(self, data: bytes) -> None:
        self._data, self._stack = data, ExitStack()
        self._folder: Path | None = None
        self._held: dict[Address, Scalar] = {}

    def calculate(self, scenarios: Sequence[Mapping[Address, Scalar]], cells: Sequence[Address]) -> list[list[Scalar]]:
        """Return the cells' values in each scenario. A cell that is set keeps its value until another is set."""
        found: list[Scalar] = []
        for start in range(0, len(scenarios), _SCENARIOS_PER_REQUEST):
            if not self._folder or self._process.poll() is not None:
                self._start()
            lines = [*self._request(scenarios[start : start + _SCENARIOS_PER_REQUEST], cells), "end\t"]
            found += map(_value, self._ask("\n".join(lines)).split("\n")[:-1])
        return [found[start : start + len(cells)] for start in range(0, len(found), len(cells))]

    def close(self) -> None:
        self._stack.close()
        self._folder, self._held = None, {}

    def _start(self) -> None:
        self.close()
        folder = self._stack.enter_context(temporary_workbook("libreoffice", self._data)).parent
        command = libreoffice.command(folder / "profile", own_macro=True)
        for name, text in _FILES.items():
            path = folder / "profile" / "user" / "basic" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text('<?xml version="1.0"?>' + text.replace("FOLDER", folder.as_uri()), "utf-8")
        command.append("macro:///Standard.Session.Main")
        self._process = self._stack.enter_context(running_engine("libreoffice", command, folder / "engine.log"))
        self._folder, self._turn = folder, 0

    def _request(self, scenarios: Sequence[Mapping[Address, Scalar]], cells: Sequence[Address]) -> Iterator[str]:
        for changes in scenarios:
            for cell, value in changes.items():
                if cell not in self._held or self._held[cell] != value:
                    self._held[cell] = value
                    kind, text = _typed(value)
                    yield "\t".join(map(str, (kind, *cell, text)))
            yield from ("\t".join(map(str, ("read", *cell))) for cell in cells)

    def _ask(self, request: str) -> str:
        assert self._folder
        self._turn, seconds = self._turn + 1, EVALUATION_SECONDS["libreoffice"]
        draft, asked, reply, done = (self._folder / f"{n}{self._turn}" for n in ("draft", "request", "reply", "done"))
        draft.write_bytes(request.encode())
        draft.replace(asked)
        deadline = time.monotonic() + seconds
        while not done.exists():
            if self._process.poll() is not None:
                fault = self._folder / "fault"
                cause = " ".join(fault.read_text("utf-8", "replace").split())[:200] if fault.exists() else "it stopped"
                raise EngineError(f"The engine libreoffice could not calculate the workbook ({cause}).")
            if time.monotonic() > deadline:
                raise EngineError(f"The engine libreoffice took more than the limit of {seconds} s.")
            time.sleep(0.002)
        answer = reply.read_bytes().decode()
        asked.unlink()
        reply.unlink()
        return answer


def _typed(value: Scalar) -> tuple[str, str]:
    if isinstance(value, bool):
        return "formula", "=TRUE()" if value else "=FALSE()"
    if isinstance(value, ErrorValue):
        return "formula", "=NA()"
    if isinstance(value, int | float):
        return "number", repr(value)
    return "text", " ".join((value or "").splitlines())


def _value(line: str) -> Scalar:
    if line[0] != "N":
        return line[1:] if line[0] == "T" else ErrorValue(line[1:])
    number, _, power = line[1:].partition(";")
    return math.ldexp(float(number), int(power))
