"""The hot loops of the labeling methods."""
