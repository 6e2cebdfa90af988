"""Every benchmark, or those named. Exits with 1 if a target is missed. Needs Linux, LibreOffice and two idle cores.

python -m benchmarks [NAME]...
"""

import importlib
import os
import platform
import sys

NAMES = (
    "peers",
    "scaling",
    "studies",
    "startup",
    "own_workbook",
    "review",
    "wind_farm",
    "design",
    "simulations",
    "weather",
    "bulk",
    "limits",
)

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {min(unknown)}. Choose from: {', '.join(NAMES)}.")
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
met = []
for name in sys.argv[1:] or NAMES:
    print(f"\n{name}", flush=True)
    met.append(importlib.import_module(f"benchmarks.{name}").main())
sys.exit(not all(met))
