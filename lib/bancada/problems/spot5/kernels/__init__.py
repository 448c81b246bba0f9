"""The hot loops of the methods."""
