"""The jobs and the crew as they stand, and the forms that change them."""
