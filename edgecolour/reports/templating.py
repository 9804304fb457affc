"""The templates of the HTML pages. Every value is escaped unless a template says otherwise."""

import base64
import hashlib
import os
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from edgecolour.model.wording import counted
from edgecolour.reports.markdown import ONE_MINIMAL, printable

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def render(template: str, style: str, scripts: tuple[str, ...] = (), **values: Any) -> str:
    """Return a page that holds its styles and scripts, and may load or run nothing else."""
    script = "".join(map(_asset, scripts))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"{_POLICY}; script-src 'sha256-{digest}'"
    page = _environment().get_template(template)
    return page.render(
        values, policy=policy, style=_asset("base.css") + _asset(style), script=script
    )


def link(path: str | Path, folder: str | Path = ".") -> str:
    """Return the address of a file, for a page that lies in ``folder``."""
    return "./" + quote(os.path.relpath(path, folder), errors="surrogateescape")


@cache
def _asset(name: str) -> str:
    return (files("edgecolour.reports") / "assets" / name).read_text(encoding="utf-8")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("edgecolour.reports", "assets"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters.update(printable=printable, counted=counted, grouped="{:,}".format)
    environment.globals["one_minimal"] = ONE_MINIMAL
    return environment
