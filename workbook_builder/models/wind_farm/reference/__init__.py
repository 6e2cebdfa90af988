"""The wind farm in plain Python. It shares no expression with the sheets.

Each record's fields carry the names of the cells and columns that they verify, and None stands for "n/a". A table whose
columns are months, phases or jobs has a dict for each row. Money is in the project's currency and cost year.

ORBIT is NREL's ORBIT 1.3.1, WOMBAT is the default library of NREL's WOMBAT, and WAVES is NREL's WAVES 0.6. Papers and
standards on piles are cited as ORBIT applies them.
"""
