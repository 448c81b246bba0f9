"""Expand an experiment into its runs. Everything that can be wrong with it is found here, before any work."""

import glob
import hashlib
import itertools
import json
import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bancada.core.catalogue import advice_for
from bancada.core.errors import InputError, unknown_name
from bancada.core.folders import DATA_VARIABLE, data_folders
from bancada.core.limits import require_within
from bancada.core.problem import Problem
from bancada.core.registry import find_method, find_problem
from bancada.core.saving import fingerprint
from bancada.core.settings import Setting, label, settings_of
from bancada.core.solutions import plain
from bancada.core.solving import solve
from bancada.core.sources import Source, locate
from bancada.sweep.experiment import BUDGET_KEYS, Block, Experiment, located
from bancada.sweep.provenance import code_stamp

MOST_RUNS = 1_000_000
_SOURCE_KEYS = ("files", "generate", "name")
_DEFAULT_BUDGET = {key: settings_of(solve)[key].default for key in BUDGET_KEYS}


@dataclass(frozen=True)
class Case:
    """An instance, and how a worker can build it again."""

    name: str
    source: str
    position: int
    options: dict[str, Any]
    fingerprint: str
    sense: str
    features: dict[str, Any]


@dataclass(frozen=True)
class Variant:
    """A method with all its settings and its budget."""

    label: str
    method: str
    settings: dict[str, Any]
    budget: dict[str, Any]
    code: str


@dataclass(frozen=True)
class Run:
    problem: str
    block: str
    case: Case
    variant: Variant
    seed: int
    memory_limit: float | None
    key: str
    """Covers the instance's content, the settings and the budget. `variant.code` covers the code."""

    def labels(self) -> dict[str, Any]:
        """What names this run in a table."""
        names = {"run": self.key, "problem": self.problem, "block": self.block, "instance": self.case.name}
        return names | {"method": self.variant.method, "variant": self.variant.label, "seed": self.seed}


def plan(experiment: Experiment) -> list[Run]:
    """Every run, once, in the order of the file."""
    runs: dict[str, Run] = {}
    with located(experiment.path):
        for block in experiment.blocks:
            for run in _block_runs(block, experiment.path.parent):
                runs.setdefault(run.key, run)
            require_within(len(runs), MOST_RUNS, "runs")
    return _with_distinct_names(list(runs.values()))


def _block_runs(block: Block, folder: Path) -> list[Run]:
    with located(f"{block.place}problem"):
        problem = find_problem(str(block.values["problem"]))
    with located(f"{block.place}seeds"):
        seeds = _axis(settings_of(solve)["seed"], block.values.get("seeds", 0))
    with located(f"{block.place}memory_limit"):
        memory_limit = _megabytes(block.values.get("memory_limit"))
    budget = {key: block.values[key] for key in BUDGET_KEYS if key in block.values}
    for key, value in budget.items():
        with located(f"{block.place}{key}"):
            _axis(settings_of(solve)[key], value)
    variants, cases = [], []
    for position, entry in enumerate(_entries(block, "methods", ["auto"])):
        with located(f"{block.place}methods[{position}]"):
            variants += _variants(problem, entry, budget)
    for position, entry in enumerate(_entries(block, "instances", None)):
        with located(f"{block.place}instances[{position}]"):
            cases += _cases(problem, entry, folder, runs_each=len(variants) * len(seeds))
    require_within(len(cases) * len(variants) * len(seeds), MOST_RUNS, "runs")
    identities = [json.dumps([one.method, one.settings, one.budget], sort_keys=True) for one in variants]
    return [
        Run(
            problem.name,
            block.name,
            case,
            variant,
            seed,
            memory_limit,
            _key(problem.name, case, identity, seed),
        )
        for case in cases
        for variant, identity in zip(variants, identities, strict=True)
        for seed in seeds
    ]


def _key(problem: str, case: Case, variant: str, seed: int) -> str:
    return hashlib.sha256(f"{problem}|{case.name}|{case.fingerprint}|{variant}|{seed}".encode()).hexdigest()[
        :16
    ]


def _entries(block: Block, key: str, default: Any) -> list[dict[str, Any]]:
    """The entries of `methods` or `instances`. A bare name is short for `name: ...`."""
    entries = block.values.get(key, default)
    if not entries:
        raise InputError(f"{block.place}{key}: the list is empty.")
    return [dict(entry) if isinstance(entry, dict) else {"name": entry} for entry in _listed(entries)]


def _variants(problem: Problem, entry: dict[str, Any], budget: dict[str, Any]) -> list[Variant]:
    if "name" not in entry:
        raise InputError("a method needs a 'name'.")
    names, chosen_label = _listed(entry.pop("name")), entry.pop("label", None)
    variants = []
    for method in (find_method(problem.name, str(name)) for name in names):
        known = method.settings | {key: settings_of(solve)[key] for key in BUDGET_KEYS}
        given = entry | {key: value for key, value in budget.items() if key not in entry}
        varying = {key for key, value in given.items() if key in known and len(_axis(known[key], value)) > 1}
        shown = varying if chosen_label else varying | (entry.keys() - set(BUDGET_KEYS))
        for values in _grid(known, given, method.name, "setting"):
            name = label(str(chosen_label or method.name), {k: v for k, v in values.items() if k in shown})
            limits = {key: values.pop(key, default) for key, default in _DEFAULT_BUDGET.items()}
            settings = plain(method.with_defaults(values))
            variants.append(Variant(name, method.name, settings, limits, code_stamp(method, settings)))
    return variants


def _cases(problem: Problem, entry: dict[str, Any], folder: Path, runs_each: int) -> list[Case]:
    picks = entry.pop("pick", None)
    cases = []
    sources = _sources(problem, entry, folder)
    for text, source in sources:
        for options in _grid(source.options, entry, source.description, "option", runs_each * len(sources)):
            built = source.build(options)
            for position in range(len(built)) if picks is None else _listed(picks):
                if type(position) is not int or not 0 <= position < len(built):
                    raise InputError(
                        f"pick: {text} has no instance {position!r}, only 0 to {len(built) - 1}."
                    )
                one = built[position]
                features = plain(one.features())
                cases.append(
                    Case(one.name, text, position, plain(options), fingerprint(one), one.sense, features)
                )
    return cases


def _sources(problem: Problem, entry: dict[str, Any], folder: Path) -> list[tuple[str, Source]]:
    """Take the key that names the instances out of an entry, and find what it names."""
    kinds = [key for key in _SOURCE_KEYS if key in entry]
    if not kinds and entry:
        raise unknown_name("key", next(iter(entry)), _SOURCE_KEYS)
    if len(kinds) != 1:
        raise InputError("give exactly one of 'files', 'generate' and 'name'.")
    texts = []
    for name in map(str, _listed(entry.pop(kinds[0]))):
        if kinds[0] == "generate" and name not in problem.generators:
            raise unknown_name("generator", name, problem.generators, problem.name)
        found = [] if name in problem.generators and kinds[0] != "files" else _matching_files(name, folder)
        if kinds[0] == "files" and not found:
            advice = (
                advice_for(name) or f"Files are looked for beside the experiment, and in ${DATA_VARIABLE}."
            )
            raise InputError(f"no file matches '{name}'. {advice}")
        texts += found or [name]
    return [(text, locate(problem, text)) for text in texts]


def _matching_files(pattern: str, beside: Path) -> list[str]:
    """The matches in the first folder that has any, as absolute paths that keep their `#index`."""
    numbered = re.fullmatch(r"(.+)(#\d+)", pattern)
    name, index = numbered.groups() if numbered else (pattern, "")
    name = str(Path(name).expanduser())
    for folder in [beside, *data_folders(), Path()]:
        names = [name] if (folder / name).is_file() else glob.glob(name, root_dir=folder, recursive=True)  # noqa: PTH207
        if paths := [(folder / name).absolute() for name in names if (folder / name).is_file()]:
            return [f"{path}{index}" for path in sorted(paths, key=_natural_order)]
    return []


def _natural_order(path: Path) -> list[Any]:
    return [int(piece) if at % 2 else piece for at, piece in enumerate(re.split(r"(\d+)", str(path)))]


def _grid(
    known: Mapping[str, Setting], given: Mapping[str, Any], owner: str, kind: str, runs_each: int = 1
) -> list[dict[str, Any]]:
    """Every combination of the given values."""
    for name in given:
        if name not in known:
            raise unknown_name(kind, name, known, owner)
    axes = [_axis(known[name], value) for name, value in given.items()]
    require_within(math.prod(map(len, axes)) * runs_each, MOST_RUNS, "runs")
    return [dict(zip(given, values, strict=True)) for values in itertools.product(*axes)]


def _axis(setting: Setting, value: Any) -> list[Any]:
    """A list is an axis. For a setting that itself takes a list, only a list of lists is."""
    is_axis = isinstance(value, list) and (not setting.takes_list or any(isinstance(v, list) for v in value))
    if is_axis and not value:
        raise InputError(f"{setting.name}: the list is empty.")
    return [setting.convert(one) for one in (value if is_axis else [value])]


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _megabytes(value: Any) -> float | None:
    if value is None:
        return None
    match = re.fullmatch(r"(\d+(?:\.\d+)?)\s*(?:([MG])i?B?)?", str(value), re.IGNORECASE)
    if not match or not float(match[1]):
        raise InputError(f"expected a size such as 500 MB or 2 GB, found '{value}'.")
    return float(match[1]) * (1024 if (match[2] or "M").upper() == "G" else 1)


def _with_distinct_names(runs: list[Run]) -> list[Run]:
    """Tables group by name, so tell apart different instances, or a block's variants, that share one."""
    contents = defaultdict(set)
    budgets: defaultdict[tuple[str, str], list[dict[str, Any]]] = defaultdict(list)
    for run in runs:
        contents[run.problem, run.case.name].add(run.case.fingerprint)
        rivals = budgets[run.block, run.variant.label]
        if (values := run.variant.settings | run.variant.budget) not in rivals:
            rivals.append(values)
    for position, run in enumerate(runs):
        if len(contents[run.problem, run.case.name]) > 1:
            run = replace(run, case=replace(run.case, name=f"{run.case.name} [{run.case.fingerprint[:6]}]"))
        if len(rivals := budgets[run.block, run.variant.label]) > 1:
            own = run.variant.settings | run.variant.budget
            apart = {key: value for key, value in own.items() if any(r.get(key) != value for r in rivals)}
            run = replace(run, variant=replace(run.variant, label=label(run.variant.label, apart)))
        runs[position] = run
    return runs
