"""The ECN model in plain Python. It shares no expression with the sheets, or their agreement would prove nothing.

Each record's fields carry the names of the cells and columns that they verify. None stands for "n/a".
"""
