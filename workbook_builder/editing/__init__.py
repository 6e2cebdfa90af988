"""Changing a saved package in place, so that whatever we do not touch keeps its bytes."""
