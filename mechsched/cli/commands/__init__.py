"""One module a command, named after it, with `run(args) -> Exit`. Only that of the command given is imported.

What only some of its runs need is imported where it is used.
"""
