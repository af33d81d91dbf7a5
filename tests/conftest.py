import os
import platform
import signal
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def data_dir():
    """The folder of public graphs."""
    folder = os.environ.get("HAMTUI_DATA")
    if not folder:
        pytest.skip("HAMTUI_DATA does not name the folder of public graphs")
    return Path(folder)


# A shell's background jobs ignore Ctrl-C, and the processes that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
# As the command does. With numpy's threads about, no test would fork.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _no_wmi(*_):
    raise OSError("not supported")


# Wine crashes on the WMI query behind `platform.system()`. Python has another way to the same answer.
if "WINEPREFIX" in os.environ:
    platform._wmi_query = _no_wmi
