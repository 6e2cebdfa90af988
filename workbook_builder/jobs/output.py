"""The rule for replacing files: ours and unedited freely, any other only when forced, a source never."""

import os.path
from pathlib import Path

from ..errors import InputError
from ..files import Content, add_source, check_writable, read_file, refuse_source, spare_on_failure, write_file
from ..spreadsheet.limits import FILE_BYTES
from ..xlsx.seal import is_untouched


def check_destination(path: Path, suffix: str, force: bool) -> None:
    """Raise InputError unless `path` may and can be written. Call it after reading, and before the work."""
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        raise InputError(f"{path}: this is a folder. Name a file, such as {path / ('project' + suffix)}.")
    if path.suffix.lower() != suffix:
        raise InputError(f"{path}: the output's name must end in {suffix}. Try {path.stem}{suffix}.")
    refuse_source(path)
    check_writable(path)
    if force or not path.exists():
        return
    if path.stat().st_size > FILE_BYTES or not is_untouched(read_file(path, FILE_BYTES, is_source=False)):
        reason = "has been edited, or is not one of ours" if suffix.startswith(".xls") else "exists already"
        raise InputError(f"{path}: the file {reason}. Choose another name, or replace it with --force.")


def check_report_destination(report: Path, source: Path, mark: Path | None, force: bool) -> None:
    """Raise InputError unless a report on `source` may be written, beside its marked copy."""
    if mark and str(report.resolve()).casefold() == str(mark.resolve()).casefold():
        raise InputError(f"{mark}: --report and --mark would write the same file. Give them different names.")
    add_source(source)
    check_destination(report, ".xlsx", force)


def save_output(path: Path, data: Content, force: bool) -> None:
    """Write a job's output. If that fails, the work is kept under a spare name."""
    with spare_on_failure(path, data):
        check_destination(path, path.suffix.lower(), force)  # Someone may have saved it in the meantime.
        write_file(path, data)
