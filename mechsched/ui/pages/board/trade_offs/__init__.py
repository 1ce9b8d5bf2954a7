"""What a plan trades: its aim, and being on time."""
