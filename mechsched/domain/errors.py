"""The one error that users are meant to read."""


class InputError(ValueError):
    """The files or settings cannot be used as they are. The message says what to change."""
