"""The widgets of the Week and Windows pages."""
