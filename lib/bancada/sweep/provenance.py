"""What produced a result: the code, the library versions, the git state and the machine."""

import ast
import hashlib
import inspect
import platform
import subprocess
import sys
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import psutil

from bancada.core.method import Method

_SOLVER_PACKAGES = {"scip": "pyscipopt", "highs": "highspy", "gurobi": "gurobipy"}
_PACKAGES = ("bancada", "numpy", "numba", "scipy", "pyomo", *_SOLVER_PACKAGES.values())


def provenance(workspace: Path) -> dict[str, Any]:
    return {
        "host": platform.node(),
        "cpu": _processor(),
        "cores": usable_cores(),
        "platform": f"{platform.system()} {platform.machine()}",
        "versions": {"python": platform.python_version()} | {name: version_of(name) for name in _PACKAGES},
        "git": _git_state(workspace),
    }


def usable_cores() -> int:
    process = psutil.Process()
    return len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else psutil.cpu_count() or 1


@cache
def version_of(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def code_stamp(method: Method, settings: Mapping[str, Any]) -> str:
    """A hash of the method's module, of what it imports from its own package, and of its solver's version.

    Comments, docstrings and layout do not count. Nor does `bancada.core`, which only runs and checks.
    """
    chosen = _SOLVER_PACKAGES.get(str(settings.get("solver")))
    solvers = [chosen] if chosen else ["pyscipopt", "highspy"]
    return _stamp(method.function, tuple(solvers))


@cache
def _stamp(function: Any, solvers: tuple[str, ...]) -> str:
    module = sys.modules[function.__module__]
    file = Path(inspect.getfile(module))
    root = file.parents[module.__name__.count(".") + (file.name == "__init__.py")]
    reached, waiting = {}, [module.__name__]
    while waiting:
        name = waiting.pop()
        if name not in reached and (path := _source_file(root, name)) and not name.startswith("bancada.core"):
            reached[name], imports = _parsed(path)
            waiting += [found for found in imports if found.split(".")[0] == name.split(".")[0]]
    parts = [code for _, code in sorted(reached.items())]
    if any(name.startswith("bancada.solvers") for name in reached):
        parts += [str(version_of(package)) for package in solvers]
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:12]


def _source_file(root: Path, module: str) -> Path | None:
    base = root.joinpath(*module.split("."))
    return next(filter(Path.is_file, [base.with_suffix(".py"), base / "__init__.py"]), None)


@cache
def _parsed(path: Path) -> tuple[str, list[str]]:
    """A file's code without its prose, and the modules that it may import."""
    tree = ast.parse(path.read_bytes())
    imports = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imports += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            imports += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [statement for statement in node.body if not _is_prose(statement)]
    return ast.unparse(tree), imports


def _is_prose(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor())


def _git_state(folder: Path) -> dict[str, Any] | None:
    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", *arguments]
        return subprocess.run(
            command, cwd=folder, capture_output=True, text=True, check=True, timeout=20
        ).stdout

    try:
        return {"commit": git("rev-parse", "HEAD").strip(), "dirty": bool(git("status", "-s", "-uno"))}
    except (OSError, subprocess.SubprocessError):
        return None
