"""Map the top-level folders into the one installed package."""

from setuptools import find_packages, setup

FOLDERS = ("corpus", "fast", "oracle", "reference")

packages = set(find_packages(include=["edgecolour", "edgecolour.*"]))
# A source archive, or a checkout without symbolic links, has only the top-level folders.
for folder in FOLDERS:
    packages |= {f"edgecolour.{name}" for name in find_packages(include=[folder, f"{folder}.*"])}

setup(
    packages=sorted(packages),
    package_dir={"edgecolour": "edgecolour"} | {f"edgecolour.{name}": name for name in FOLDERS},
    package_data={"edgecolour": ["py.typed"], "edgecolour.corpus": ["*.case", "*/*.case"]},
)
