"""Compiled inner loops of the milling methods."""

from typing import Any

import numpy as np

# Numba compiles a function again for each integer type, and each literal, that it is called with.
int64: Any = np.int64
