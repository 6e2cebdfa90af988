"""TOML, tables and typed-in text become a validated Project."""
