"""The model in plain Python. It shares no expression with the sheets. None stands for "n/a"."""
