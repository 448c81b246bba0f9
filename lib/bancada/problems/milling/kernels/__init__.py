"""Compiled inner loops of the milling methods."""
