"""The public data sets: where each file comes from, and how to put it in the user's cache."""

import hashlib
import shutil
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from bancada.core.errors import InputError, unknown_name
from bancada.core.folders import bundled, data_cache, data_folders
from bancada.core.yaml_files import read_yaml


@dataclass(frozen=True)
class DataFile:
    path: str
    url: str
    sha256: str

    def is_present(self) -> bool:
        return any((folder / self.path).is_file() for folder in data_folders())


@dataclass(frozen=True)
class DataSet:
    name: str
    title: str
    citation: str
    files: list[DataFile]


def catalogue() -> dict[str, DataSet]:
    sets = {}
    for path in sorted((bundled() / "data" / "catalogue").glob("*.yml")):
        for name, entry in read_yaml(path).items():
            files = [DataFile(file["path"], file["url"], str(file["sha256"])) for file in entry["files"]]
            sets[name] = DataSet(name, entry["title"], entry["citation"], files)
    return sets


def find_data_set(name: str) -> DataSet:
    sets = catalogue()
    if name not in sets:
        raise unknown_name("data set", name, sets)
    return sets[name]


def advice_for(pattern: str) -> str:
    """How to get a missing file, if the catalogue knows it."""
    for data_set in catalogue().values():
        if any(fnmatch(file.path, pattern) for file in data_set.files):
            return f"Get it with: bancada data fetch {data_set.name}"
    return ""


def fetch(file: DataFile) -> Path:
    """Download a file into the cache. It appears there only whole, and with the right checksum."""
    import pooch

    pooch.get_logger().setLevel("ERROR")
    target = data_cache() / file.path
    try:
        pooch.retrieve(file.url, f"sha256:{file.sha256}", target.name, target.parent)
    except ValueError:
        raise InputError(f"{file.url} does not have the catalogue's checksum, and was not kept.") from None
    except OSError as error:
        raise InputError(
            f"{file.url} could not be fetched ({type(error).__name__}). If you are offline, get the file "
            "another way and run: bancada data add FILE"
        ) from None
    return target


def add(source: Path) -> list[Path]:
    """Copy the files of the catalogue, known by their checksums, from a file or folder into the cache."""
    if not source.exists():
        raise InputError(f"{source}: no such file or folder.")
    by_checksum = {file.sha256: file for data_set in catalogue().values() for file in data_set.files}
    added = []
    for path in [source] if source.is_file() else sorted(filter(Path.is_file, source.rglob("*"))):
        with path.open("rb") as content:
            known = by_checksum.get(hashlib.file_digest(content, "sha256").hexdigest())
        if known:
            target = data_cache() / known.path
            target.parent.mkdir(parents=True, exist_ok=True)
            Path(shutil.copyfile(path, target.with_name(f".{target.name}"))).replace(target)
            added.append(target)
    if not added:
        raise InputError(
            f"{source}: nothing here has the checksum of a file in the catalogue. "
            "Your own files need no adding: name them by their path."
        )
    return added
