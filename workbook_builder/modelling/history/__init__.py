"""How earlier workbooks were declared: by the format of the shared sheets, and by the revision of their model."""
