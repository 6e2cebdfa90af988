"""The sheets of the support-structure model."""
