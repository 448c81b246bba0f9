"""One module for each milling method."""
