"""The board's parts for the aim, for being on time, and for the week ahead."""
