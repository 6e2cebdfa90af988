"""The sheet kit: sheets are declared as tables, and the kit places, styles and saves them."""
