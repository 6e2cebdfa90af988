"""The failures that a user can cure. Each message names the file, the place, the cause and the cure."""


class WorkbookBuilderError(Exception):
    """Base of every error that the package raises on purpose."""


class InputError(WorkbookBuilderError):
    """A file or value that cannot be used. `problems` lists every reason, one line each."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)


class EngineError(WorkbookBuilderError):
    """A formula engine is absent, failed or ran out of time. This says nothing about the workbook."""


class EngineTimeout(EngineError):
    """An engine ran out of time, so that a second attempt is pointless."""


class VerificationError(WorkbookBuilderError):
    """A fresh workbook disagreed with the Python reference, so it was not written."""
