"""The libraries that only this problem needs."""

from importlib import import_module
from typing import Any

from bancada.core.errors import InputError


def library(module: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        package = module.partition(".")[0]
        raise InputError(f"{purpose} needs {package}. Run: pip install 'bancada[covering]'") from None
