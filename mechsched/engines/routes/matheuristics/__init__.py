"""Plans from the linear program: diving, on a whole day and on parts of it."""
