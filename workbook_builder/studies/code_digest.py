"""Tells one copy of Workbook Builder from another, even of the same release number."""

import hashlib
from functools import cache
from pathlib import Path

from ..templates_folder import TEMPLATES

_PACKAGE = Path(__file__).parent.parent


@cache
def code_digest() -> str:
    files = [*_PACKAGE.rglob("*.py"), *TEMPLATES.rglob("*.csv")]
    digests = (hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest() for path in files)
    return hashlib.sha256(b"".join(sorted(digests))).hexdigest()
