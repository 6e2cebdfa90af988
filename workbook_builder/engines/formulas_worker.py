"""The program behind formulas_engine: WORKBOOK in, a JSON list of its cells' values out."""

import gc
import json
import os
import sys
from pathlib import Path


def main(workbook: str, result: str) -> None:
    import formulas
    import schedula

    gc.set_threshold(200_000)  # A third of its time went into collecting the graph that it was building.
    # Without `complete`, it opens no other file that a formula may name.
    model = formulas.ExcelModel().loads(workbook).finish(complete=False)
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
