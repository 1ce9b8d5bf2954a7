"""The widgets of the Study page."""
