"""The program behind formulas_engine: WORKBOOK in, a JSON list of its cells' values out."""

import gc
import json
import os
import re
import sys
from collections import defaultdict
from functools import cached_property
from pathlib import Path
from typing import Any

_WORD = re.compile(r"""[^\s!"'(),;:{}+\-*/^&=<>%@#[\]]+""")


def main(workbook: str, result: str) -> None:
    import formulas
    import schedula

    class ExcelModel(formulas.ExcelModel):  # type: ignore[misc]
        @cached_property
        def keys_by_name(self) -> dict[str, list[str]]:
            """The library's keys for each defined name, which start with their book and sheet."""
            keys = defaultdict(list)
            for key in self.references:
                keys[key.rpartition("!")[2].upper()].append(key)
            return keys

        def compile_cell(self, cell: Any, context: Any, references: Any, formula_references: Any) -> Any:
            """Give each formula only the names in its text. Trying all on each takes half the time of a large model."""
            words = _WORD.findall(str(getattr(cell.value, "text", cell.value)).upper())
            used = {key: references[key] for word in words for key in self.keys_by_name.get(word, ())}
            return super().compile_cell(cell, context, used, formula_references)

    gc.set_threshold(200_000)  # A third of its time went into collecting the graph that it was building.
    # Without `complete`, it opens no other file that a formula may name.
    model = ExcelModel().loads(workbook).finish(complete=False)
    cells = []
    for solved in model.calculate().values():
        areas = getattr(solved, "ranges", [])
        if len(areas) != 1 or (areas[0]["r1"], areas[0]["n1"]) != (areas[0]["r2"], areas[0]["n2"]):
            continue
        value = solved.value[0, 0]
        error = isinstance(value, formulas.XlError)
        if value is not schedula.EMPTY:
            if error:
                value = str(value)
            elif hasattr(value, "item"):
                value = value.item()
            sheet = areas[0]["sheet_id"].partition("]")[2].removesuffix("'").replace("''", "'")
            cells.append((sheet, int(areas[0]["r1"]), areas[0]["n1"], value, error))
    Path(result).write_text(json.dumps(cells), "utf-8")
    os._exit(0)  # Taking the graph apart again would add a sixth to the time.


if __name__ == "__main__":
    main(*sys.argv[1:])
