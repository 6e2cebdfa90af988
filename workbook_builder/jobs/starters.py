"""A template as the text of a project file."""

from pathlib import Path

from .loading import open_source


def template_text(path: Path, all_inputs: bool) -> str:
    """Return the template with all its inputs, or else with the main ones and those that it sets."""
    source = open_source(path)
    project = source.draft.finish(path.name)  # Designs and counts of weather are left to the build.
    files = {key: Path(str(name)).name for key, (name, _) in source.draft.file_options.items()}
    return source.model.project_file(project, all_inputs, files)
