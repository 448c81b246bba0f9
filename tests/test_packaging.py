"""Bancada as an installed package, away from the checkout."""

import os
import site
import subprocess
import sys
import venv
from pathlib import Path

import pytest

EXPERIMENT = "experiments/quickstart.yml"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def environment_with_our_libraries(folder):
    """A new environment that sees the installed libraries, but not the checkout."""
    venv.create(folder, symlinks=True)
    (folder / "share").symlink_to(Path(sys.prefix, "share"))  # nbconvert's templates
    (packages,) = folder.glob("lib/python*/site-packages")
    (packages / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    return folder / "bin"


def install(source, programs):
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed", "--no-compile"]
    run(programs / "python", "-m", "pip", "install", *options, source)
    assert str(programs.parent) in run(
        programs / "python", "-c", "import bancada; print(bancada.__file__)", cwd="/"
    )


def test_from_a_wheel_a_new_workspace_runs_the_quickstart_and_then_has_nothing_left(checkout, tmp_path):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=checkout)
    programs = environment_with_our_libraries(tmp_path / "environment")
    install(next(tmp_path.glob("*.whl")), programs)
    workspace = tmp_path / "my études"
    run(programs / "bancada", "init", workspace)
    assert {path.name for path in workspace.iterdir()} == {"notebooks", "experiments", "data", "results"}

    away = {
        "cwd": workspace,
        "env": {key: value for key, value in os.environ.items() if key != "BANCADA_DATA"},
    }
    printed = run(programs / "bancada", "run", EXPERIMENT, **away)
    report = workspace / "results" / "quickstart" / "report"
    assert "mip solver=highs" in printed
    assert f"Report: {report / 'index.html'}" in printed
    names = {"summary.csv", "summary.md", "summary.tex", "profile.pdf", "convergence.png"}
    assert names <= {path.name for path in report.iterdir()}
    assert "30 done, 0 failed, 0 stale, 0 left" in run(programs / "bancada", "status", **away)


def test_from_a_git_address_a_new_workspace_plans_the_quickstart(checkout, tmp_path):
    if not (checkout / ".git").exists():
        pytest.skip("this copy is not a git checkout")
    programs = environment_with_our_libraries(tmp_path / "environment")
    install(f"git+{checkout.as_uri()}", programs)
    run(programs / "bancada", "init", tmp_path / "workspace")
    assert "Would do 30 runs" in run(
        programs / "bancada", "run", EXPERIMENT, "--dry-run", cwd=tmp_path / "workspace"
    )
