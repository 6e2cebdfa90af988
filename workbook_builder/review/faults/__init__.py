"""The kinds of fault that an audit looks for. Each would rather stay silent than guess."""
