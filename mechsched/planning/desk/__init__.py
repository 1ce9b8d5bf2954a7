"""A dispatcher's day: callers, promises, a published plan, what changes it, and what would help."""
