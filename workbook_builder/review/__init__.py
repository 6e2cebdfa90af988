"""Explaining, comparing and auditing workbooks, be they ours or anyone's."""
