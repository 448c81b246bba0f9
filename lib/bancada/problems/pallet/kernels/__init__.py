"""The compiled loops of `auto`."""

from bancada.core.kernel import kernel

# These kernels allocate nothing. Without reference counts, handing a tuple of arrays to a helper is free.
loop = kernel(_nrt=False)
inlined = kernel(_nrt=False, forceinline=True)
# For functions that only other kernels call. Leaving out the entry from Python cuts the time to compile.
helper = kernel(_nrt=False, forceinline=True, no_cpython_wrapper=True)
# For a large helper with one caller, which would otherwise be optimised twice.
spliced = kernel(_nrt=False, inline="always")
