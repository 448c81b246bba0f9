"""The compiled loops of the target search."""
