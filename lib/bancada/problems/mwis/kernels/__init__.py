"""The compiled loops of the independent set methods."""
