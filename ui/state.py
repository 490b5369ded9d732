"""Where the program keeps its log and its copies of unsaved work."""

import os
import sys
from pathlib import Path


def state_folder() -> Path:
    """It may not exist yet. The command line needs it too, so it is not asked of Qt."""
    if chosen := os.environ.get("GEODESIGN_STATE"):
        return Path(chosen)
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home raises for a user who has none)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local") / "GeoDesign"
    if sys.platform == "darwin":
        return home / "Library" / "Application Support" / "GeoDesign"
    return Path(os.environ.get("XDG_STATE_HOME") or home / ".local" / "state") / "geodesign"
