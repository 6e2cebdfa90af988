"""For a model's author: a package to start from, the shared tests, and the history of revisions."""
