"""The release number, and the version of the files that it writes."""

__version__ = "0.1.0"

FORMAT_VERSION = 3
"""Of project files, and of the sheets that every model shares. Each model has a revision besides."""
