"""The kit for writing a model."""
