"""Builds the shared library with cargo, and puts it in the wheel."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(crate: Path) -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building qprod needs Rust, but cargo is not on PATH")
    command = [cargo, "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    output = subprocess.run(command, cwd=crate, check=True, stdout=subprocess.PIPE).stdout
    messages = map(json.loads, output.splitlines())
    files = (Path(name) for message in messages for name in message.get("filenames", []))
    return next(file for file in files if file.name in ("libqprod.so", "libqprod.dylib", "qprod.dll"))


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters vary with the version
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("qprod bundles a compiled library, and has no editable install")
        crate = Path(self.root).parents[1]
        library = build_library(crate)
        for file in (library, *crate.glob("LICENSE-*")):
            build_data["force_include"][str(file)] = f"qprod/{file.name}"
        # ctypes ties the wheel to a platform, but not to a version of Python.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
