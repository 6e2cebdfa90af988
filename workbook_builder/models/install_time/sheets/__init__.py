"""The sheets of the installation-time model."""
