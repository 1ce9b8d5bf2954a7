"""The problem as arrays, the step from one stop to the next, and plans over them."""
