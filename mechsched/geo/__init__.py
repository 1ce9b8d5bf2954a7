"""What is known about places, whatever file they came from."""
