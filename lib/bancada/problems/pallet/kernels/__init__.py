"""The compiled loops of `auto`."""
