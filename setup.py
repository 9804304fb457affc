"""Map the top-level folders into the one installed package, and compile ``fast``.

``EDGECOLOUR_BUILD`` chooses how:

- unset: compile if that works, and otherwise install the same files uncompiled;
- ``compiled``: compile, or fail;
- ``checked``: compile with bounds checks and no optimisation, or fail;
- ``uncompiled``: do not compile.
"""

import os
import shutil
import sys
from pathlib import Path

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

FOLDERS = ("corpus", "fast", "oracle", "reference")
MODE = os.environ.get("EDGECOLOUR_BUILD", "")
if MODE not in ("", "compiled", "checked", "uncompiled"):
    sys.exit(f"EDGECOLOUR_BUILD must be compiled, checked or uncompiled, not {MODE!r}")
CHECKED = MODE == "checked"

# Cython's own support code is compiled once, into this module, instead of into each.
SHARED = "edgecolour.fast._cython"
MODULES = sorted(path.stem for path in Path("fast").glob("*.pxd") if path.stem != "machine")
DIRECTIVES = {
    "language_level": 3,
    # The annotations are for mypy. The C types come from the .pxd files, or are inferred.
    "annotation_typing": False,
    "infer_types": True,
    "binding": False,
    "cdivision": True,
    "wraparound": False,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "nonecheck": CHECKED,
    "overflowcheck": CHECKED,
}


class BuildFast(build_ext):
    """Compile every module of ``fast`` or none: they share C structures."""

    def run(self):
        try:
            super().run()
        except Exception as error:
            for extension in self.extensions:
                filename = self.get_ext_filename(extension.name)
                Path(self.build_lib, filename).unlink(missing_ok=True)
                if self.inplace or self.editable_mode:
                    Path("fast", Path(filename).name).unlink(missing_ok=True)
            if MODE:
                raise
            self.extensions = []
            self.warn(f"edgecolour.fast will run uncompiled: {error}")

    def build_extensions(self):
        from Cython.Build import cythonize

        # Cython finds a .pxd file by its module's full name, so lay the files out that way.
        stage = Path(self.build_temp, "checked" if CHECKED else "optimised")
        package = stage / "edgecolour" / "fast"
        package.mkdir(parents=True, exist_ok=True)
        (package.parent / "__init__.py").touch()
        for source in [*Path("fast").glob("*.py"), *Path("fast").glob("*.pxd")]:
            shutil.copy2(source, package)
        staged = [Extension(SHARED, [str(package / "_cython.c")])] + [
            Extension(f"edgecolour.fast.{name}", [str(package / f"{name}.py")]) for name in MODULES
        ]
        translated = cythonize(
            staged,
            include_path=[str(stage)],
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED,
            quiet=True,
        )
        self.parallel = self.parallel or os.cpu_count()
        sources = {extension.name: extension.sources for extension in translated}
        # A module left in the build folder by the other mode would look up to date.
        last_mode = Path(self.build_temp, "mode")
        self.force = self.force or not last_mode.exists() or last_mode.read_text() != stage.name
        last_mode.unlink(missing_ok=True)
        for extension in self.extensions:
            extension.sources = sources[extension.name]
            if self.compiler.compiler_type == "unix":
                hot = extension.name.endswith(("_table", ".rows"))
                extension.extra_compile_args = [
                    "-g0",
                    "-O0" if CHECKED else "-O3" if hot else "-O2",
                ]
        super().build_extensions()
        last_mode.write_text(stage.name)


packages = set(find_packages(include=["edgecolour", "edgecolour.*"]))
# A source archive, or a checkout without symbolic links, has only the top-level folders.
for folder in FOLDERS:
    packages |= {f"edgecolour.{name}" for name in find_packages(include=[folder, f"{folder}.*"])}
# `mutants --shrinking` is measured on the faulty examples.
packages.add("edgecolour.examples")

names = [] if MODE == "uncompiled" else [SHARED, *(f"edgecolour.fast.{name}" for name in MODULES)]
setup(
    packages=sorted(packages),
    package_dir={"edgecolour": "edgecolour"}
    | {f"edgecolour.{name}": name for name in (*FOLDERS, "examples")},
    package_data={
        "edgecolour": ["py.typed"],
        "edgecolour.cli": ["*.json"],
        "edgecolour.corpus": ["*.case", "*/*.case"],
        "edgecolour.fast": ["*.pxd"],
        "edgecolour.maintainers.sensitivity": ["*.tsv"],
        "edgecolour.maintainers.sensitivity.large": ["held_out/*.py", "held_out/*.toml"],
        "edgecolour.maintainers.sensitivity.shrinking": ["*.tsv"],
        "edgecolour.reports": ["assets/*"],
    },
    ext_modules=[Extension(name, []) for name in names],
    cmdclass={"build_ext": BuildFast},
)
