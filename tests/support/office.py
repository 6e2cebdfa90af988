"""Edits a workbook in real LibreOffice, through a Basic macro in a private profile."""

import subprocess
from xml.sax.saxutils import escape

from workbook_builder.engines.libreoffice import find_program

_MODULE = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">
Dim doc
Function Named(name)
    Named = doc.NamedRanges.getByName(name).ReferredCells
End Function
Sub Main
    Dim options(0) As New com.sun.star.beans.PropertyValue
    options(0).Name = "Hidden" : options(0).Value = True
    doc = StarDesktop.loadComponentFromURL("{source}", "_blank", 0, options())
    For i = 0 To doc.Sheets.Count - 1
        doc.Sheets.getByIndex(i).unprotect("")
    Next
{steps}
End Sub
Sub SaveAs(name, Optional kind)
    Dim options(0) As New com.sun.star.beans.PropertyValue
    options(0).Name = "FilterName" : options(0).Value = IIf(IsMissing(kind), "Calc MS Excel 2007 XML", kind)
    doc.calculateAll()
    doc.storeToURL("{folder}/" + name, options())
End Sub
</script:module>"""


def edit_in_libreoffice(source, steps):
    """Run Basic `steps` on `doc`. They save beside `source` with SaveAs("name.xlsx")."""
    folder = source.parent
    profile = folder / "profile"
    command = [find_program(), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    subprocess.run([*command, "--terminate_after_init"], check=True, capture_output=True, timeout=120)
    steps = escape(f"{steps}\ndoc.close(True)")
    module = _MODULE.format(source=source.as_uri(), folder=folder.as_uri(), steps=steps)
    (profile / "user" / "basic" / "Standard" / "Module1.xba").write_text(module, "utf-8")
    subprocess.run([*command, "macro:///Standard.Module1.Main"], check=True, capture_output=True, timeout=120)
