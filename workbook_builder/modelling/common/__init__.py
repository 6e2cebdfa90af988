"""The sheets that every model shares: Input, Database, Checks and About."""
