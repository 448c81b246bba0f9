"""Find problems and methods by name, importing only the one that is asked for.

A built-in problem is the package `bancada.problems.<name>`, which calls `register`. Each of its methods is
the module `methods/<method>.py`, which uses `@method`.
"""

import pkgutil
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any, TypeVar

from bancada.core.errors import InputError, unknown_name
from bancada.core.method import Method
from bancada.core.problem import Problem

Function = TypeVar("Function", bound=Callable[..., Any])

_BUILT_IN = "bancada.problems"
_problems: dict[str, Problem] = {}
_methods: dict[tuple[str, str], Method] = {}


def register(problem: Problem) -> Problem:
    """Make a problem known by its name."""
    _problems[problem.name] = problem
    return problem


def method(problem: str, name: str) -> Callable[[Function], Function]:
    """Register `function(instance, budget, *, settings)` as a method. The function is returned unchanged."""

    def add(function: Function) -> Function:
        _methods[problem, name] = Method(problem, name, function)
        return function

    return add


def problem_names() -> list[str]:
    return sorted({*_modules_in(_BUILT_IN), *_problems})


def method_names(problem: str) -> list[str]:
    """The problem's methods, `auto` first."""
    names = {name for owner, name in _methods if owner == problem} | set(_built_in_methods(problem))
    return sorted(names, key=lambda name: (name != "auto", name))


def find_problem(name: str) -> Problem:
    if name not in _problems and name in _modules_in(_BUILT_IN):
        import_module(f"{_BUILT_IN}.{name}")
    if name not in _problems:
        raise unknown_name("problem", name, problem_names())
    return _problems[name]


def find_method(problem: str, name: str) -> Method:
    find_problem(problem)
    if (problem, name) not in _methods and name in _built_in_methods(problem):
        import_module(f"{_BUILT_IN}.{problem}.methods.{name}")
    if (problem, name) not in _methods:
        raise unknown_name("method", name, method_names(problem), problem)
    return _methods[problem, name]


def problem_of(instance: object) -> Problem:
    for problem in _problems.values():
        if isinstance(instance, problem.instance_type):
            return problem
    raise InputError(
        f"expected an instance, got a {type(instance).__name__}. Make one with bancada.instance(...)."
    )


def _built_in_methods(problem: str) -> list[str]:
    return _modules_in(f"{_BUILT_IN}.{problem}.methods") if problem in _modules_in(_BUILT_IN) else []


def _modules_in(package: str) -> list[str]:
    spec = find_spec(package)
    folders = spec.submodule_search_locations if spec else None
    return [module.name for module in pkgutil.iter_modules(folders or []) if not module.name.startswith("_")]
