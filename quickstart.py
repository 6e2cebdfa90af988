"""One command for a fresh machine, on any system: install into .venv, then build a workbook or run the tests.

python quickstart.py build [PROJECT] [options of workbook-builder build]
python quickstart.py test [options of pytest]
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*arguments: object, folder: object = None) -> None:
    status = subprocess.call([str(PYTHON), "-P", "-m", *map(str, arguments)], cwd=folder)
    if status:
        sys.exit(status)


def install(extra: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Workbook Builder needs Python 3.11 or later. Get it from python.org.")
    if not list(PYTHON.parent.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True)
    # An editable install follows the source, so only other requirements or a moved folder need a new one.
    record, wanted = (
        ENVIRONMENT / f"installed{extra}.txt",
        f"{ROOT}\n".encode() + (ROOT / "pyproject.toml").read_bytes(),
    )
    if record.exists() and record.read_bytes() == wanted:
        return
    print("Installing into .venv; the first time takes a minute.", flush=True)
    run("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extra}", folder=ROOT)
    record.write_bytes(wanted)


def main(action: str = "", *arguments: str) -> None:
    if action == "build":
        install("")
        run("workbook_builder", "build", *(arguments or [ROOT / "templates" / "ecn_baseline.toml"]))
    elif action == "test":
        install("[test]")
        run("pytest", "--numprocesses", "auto", "--dist", "worksteal", *arguments, folder=ROOT)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
