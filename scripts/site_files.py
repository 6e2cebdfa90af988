"""A hook of MkDocs that lays the site out as the repository is, so that every link works in both."""

from pathlib import Path

from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parent.parent
PUBLISHED = (
    "README.md",
    "CONTRIBUTING.md",
    "docs/**/*",
    "examples/**/*",
    "sample_workbooks/**/*",
    "templates/**/*.toml",
    "templates/**/*.csv",
    "tests/models/**/*.csv",
)


def on_files(files, config):
    of_the_theme = [file for file in files if file.src_dir != config.docs_dir]
    paths = (path for pattern in PUBLISHED for path in sorted(ROOT.glob(pattern)) if path.is_file())
    ours = [
        File(path.relative_to(ROOT).as_posix(), str(ROOT), config.site_dir, config.use_directory_urls) for path in paths
    ]
    return Files([*of_the_theme, *ours])
