"""A batch's output folder, and its record of what was written there.

The record is only a short cut. Without it every workbook is built again, and an edited one is still left alone.
"""

import hashlib
import json
import os.path
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from ...errors import InputError, reason
from ...files import check_writable, read_file, refuse_source, spare_on_failure, write_file
from ...spreadsheet.limits import FILE_BYTES
from ...xlsx.seal import content_digest, is_untouched
from .requests import WorkbookFigures

_HIDDEN = ".workbook-builder"


class EditedFileError(InputError):
    """The file in the way is someone's work."""


class OutputFolder:
    def __init__(self, path: Path, force: bool, dry_run: bool = False) -> None:
        self.path, self._force, self.dry_run = path, force, dry_run
        self._scratch = path / _HIDDEN
        self._log = self._scratch / "record.jsonl"
        self._records: dict[str, tuple[str, str, WorkbookFigures]] = {}
        """For each file: its request's fingerprint, the digests of its bytes and its content, and its figures."""
        self._written: set[tuple[str, str]] = set()
        try:
            if not dry_run:
                self._scratch.mkdir(parents=True, exist_ok=True)
                for partial in self._scratch.glob("*.partial"):
                    partial.unlink(missing_ok=True)
            lines = self._log.read_bytes().splitlines() if self._log.exists() else []
        except (OSError, ValueError) as error:
            raise InputError(
                f"{path}: cannot be used as the output folder ({reason(error)}). Choose another."
            ) from None
        for line in lines:
            with suppress(ValueError, TypeError, AttributeError):  # A batch that was killed may leave half a line.
                file, fingerprint, digest, figures = json.loads(line)
                self._records[file] = fingerprint, digest, WorkbookFigures(**figures)
                self._written.update((file, one) for one in digest.split())

    def holds(self, file: str) -> bool:
        return os.path.lexists(self.path / file)

    def up_to_date(self, file: str, fingerprint: str) -> WorkbookFigures | None:
        recorded, digest, figures = self._records.get(file, ("", "", None))
        with suppress(InputError):
            if recorded == fingerprint and any(found in digest.split() for found in _digests(self._read(file))):
                return figures
        return None

    def check_writable(self, file: str) -> None:
        if not self.dry_run:  # It writes a trial file.
            check_writable(self.path / file, self._scratch)

    def write(self, file: str, data: bytes, fingerprint: str = "", figures: WorkbookFigures | None = None) -> None:
        """Write a file and record it. Raises InputError, or EditedFileError, and then leaves the file as it is."""
        path = self.path / file
        refuse_source(path)
        digests, changed = list(_digests(data, just_built=True)), True
        if self.holds(file) and not self._force:
            old = self._read(file)
            found = set(_digests(old))
            changed = found.isdisjoint(digests)
            if changed and self._written.isdisjoint((file, digest) for digest in found) and not is_untouched(old):
                raise EditedFileError(
                    f"{path} has been edited, or is not one of ours, and was left as it is. "
                    "Move it away, or replace it with --force."
                )
        if self.dry_run:
            return
        # Recorded first: a record without its file is harmless, as the digest will not match.
        self._records[file] = fingerprint, " ".join(digests), figures or WorkbookFigures()
        with suppress(OSError), self._log.open("a", encoding="ascii") as log:
            log.write("\n" + self._line(file))
        if changed:
            with spare_on_failure(path, data):
                write_file(path, data, self._scratch)

    def left_over(self, files: Sequence[str]) -> list[str]:
        """Return the workbooks of earlier runs that this one has no project for."""
        wanted = {file.casefold() for file in files}
        return sorted(file for file in self._records if file.casefold() not in wanted and self.holds(file))

    def tidy(self) -> None:
        """Rewrite the record with one line for each file."""
        lines = (self._line(file) for file in sorted(self._records) if self.holds(file))
        with suppress(InputError):
            write_file(self._log, "\n".join(lines).encode())

    def _read(self, file: str) -> bytes:
        return read_file(self.path / file, FILE_BYTES, is_source=False)

    def _line(self, file: str) -> str:
        fingerprint, digest, figures = self._records[file]
        return json.dumps([file, fingerprint, digest, asdict(figures)])


def _digests(data: bytes, just_built: bool = False) -> Iterator[str]:
    """Yield the quick digest of a file's bytes, then that of its content, which outlasts an upload to SharePoint."""
    yield hashlib.sha256(data).hexdigest()
    if digest := content_digest(data, just_built):
        yield digest
