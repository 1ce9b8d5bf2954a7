"""The widgets of the Desk and Check pages."""
