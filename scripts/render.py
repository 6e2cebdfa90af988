"""Render each sheet of a workbook to PNG pages, to look at them. Needs LibreOffice and poppler's pdftoppm.

python scripts/render.py WORKBOOK FOLDER [DPI]
"""

import subprocess
import sys
from pathlib import Path

from workbook_builder.engines import libreoffice


def render(workbook: Path, folder: Path, dpi: str = "90") -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    pdf = libreoffice.convert(workbook.read_bytes(), "pdf")
    subprocess.run(["pdftoppm", "-png", "-r", dpi, "-", str(folder / workbook.stem)], input=pdf, check=True)
    return sorted(folder.glob(f"{workbook.stem}-*.png"))


if __name__ == "__main__":
    print(*render(Path(sys.argv[1]), Path(sys.argv[2]), *sys.argv[3:]), sep="\n")
