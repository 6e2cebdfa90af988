"""The sheets of the lifecycle model."""
