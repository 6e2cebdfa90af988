"""The program behind formualizer_engine.try_out: WORKBOOK RESULT SECONDS. It writes `done` or `late` to RESULT."""

import os
import sys
import threading
import time
from pathlib import Path

import formualizer


def main(workbook: str, result: str, seconds: str) -> None:
    def watch(deadline: float) -> None:
        # Processor time, so that a busy machine does not count against the workbook.
        while time.process_time() < deadline:
            time.sleep(0.02)
        Path(result).write_text("late")
        os._exit(0)

    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    config = formualizer.WorkbookConfig(eval_config=settings)
    loaded = formualizer.Workbook.from_bytes(Path(workbook).read_bytes(), config=config)
    threading.Thread(target=watch, args=[time.process_time() + float(seconds)], daemon=True).start()
    loaded.evaluate_all()
    Path(result).write_text("done")


if __name__ == "__main__":
    main(*sys.argv[1:])
