import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def data_dir():
    """The folder of public graphs."""
    folder = os.environ.get("HAMTUI_DATA")
    if not folder:
        pytest.skip("HAMTUI_DATA does not name the folder of public graphs")
    return Path(folder)
