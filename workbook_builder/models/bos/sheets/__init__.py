"""The sheets of the balance-of-system model."""
