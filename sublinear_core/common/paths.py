"""Where the app's files are: inside the package in a wheel, beside it in a checkout."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]

APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_ROOT / "assets"
PAGES = APP_ROOT / "pages"
SHELL = _PACKAGE / "ui" / "shell.py"


def package_folder(name: str) -> Path:
    """The folder of an installed package, found without importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


# The folders of the browser libraries that come inside two Python packages.
BUNDLES = {
    "vis": package_folder("pyvis") / "lib" / "vis-9.1.2",
    "plotly": package_folder("plotly") / "package_data",
}
