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


class WriteError(InputError):
    """An output cannot be written. This says nothing about the project."""


class EngineError(WorkbookBuilderError):
    """A formula engine is absent, failed or ran out of time. This says nothing about the workbook."""


class EngineUnavailable(EngineError):
    """The machine kept an engine from running, so that nothing is known of the formulas that it was given."""


class VerificationError(WorkbookBuilderError):
    """A fresh workbook disagreed with the Python reference, so it was not written."""


class ModelError(WorkbookBuilderError):
    """A model's declaration or reference has a slip, which its author must mend. The project is not at fault."""


def reason(error: BaseException) -> str:
    """Return the operating system's words for an error, to stand in brackets."""
    return str(getattr(error, "strerror", None) or error).lower()


def unforeseen(error: BaseException, details_file: str = "") -> WorkbookBuilderError:
    """Return an error with a short message, for an exception that nothing was prepared for."""
    details = f" The details are in {details_file}." if details_file else ""
    if isinstance(error, MemoryError):
        return WorkbookBuilderError(f"The memory ran out. Close other programs, or make the job smaller.{details}")
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return WorkbookBuilderError(
            f"{place}The system refused to go on ({reason(error)}). Check the disk's space and permissions.{details}"
        )
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    return WorkbookBuilderError(
        f"This is a fault in Workbook Builder ({cause}). Please report it with your project.{details}"
    )
