"""What the desk says, as plain text and tables."""
