"""Files in and out: case files, graphs, streams and colourings. See ``docs/formats.md``."""

from edgecolour.formats.atomic import write_atomically
from edgecolour.formats.cases.case_file import format_case, parse_case, read_case, write_case
from edgecolour.formats.colourings.files import Colouring, format_colourings, read_colourings
from edgecolour.formats.errors import FormatError
from edgecolour.formats.loading import FORMATS, Loaded, load, load_bytes, load_networks
from edgecolour.formats.networks.network import Network
from edgecolour.formats.networks.reading import Reading

__all__ = [
    "FORMATS",
    "Colouring",
    "FormatError",
    "Loaded",
    "Network",
    "Reading",
    "format_case",
    "format_colourings",
    "load",
    "load_bytes",
    "load_networks",
    "parse_case",
    "read_case",
    "read_colourings",
    "write_atomically",
    "write_case",
]
