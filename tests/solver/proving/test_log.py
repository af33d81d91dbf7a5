"""CaDiCaL's proof log never reaches a file that is not ours, however the SAT method ends."""

import subprocess
import sys

PROGRAM = """
import os, sys
from contextlib import suppress
from unittest.mock import patch

from hamtui.core.proof import ProofFault, certify
from hamtui.core.question import Question
from hamtui.generate import named_graph
from hamtui_solver.proving import methods

def open_files():
    return [os.open(os.path.join(sys.argv[1], str(k)), os.O_WRONLY | os.O_CREAT) for k in range(8)]

def free_descriptors():
    descriptors = open_files()
    for descriptor in descriptors:
        os.close(descriptor)
    return descriptors

def prove(*family):
    with suppress(ProofFault, KeyboardInterrupt):
        certify(Question(named_graph(*family)))

before = free_descriptors()
with patch.dict(methods.METHODS, {"sat": methods.METHODS["sat"]._replace(joins_at=0)}, clear=True):
    prove("petersen")
    prove("petersen", 19, 2)  # It has a cycle, so the log is abandoned.
    with patch("hamtui_solver.proving.sat._LONGEST_LOG", -1):
        prove("flower", 9)
    with patch("hamtui_solver.proving.sat._LONGEST_LOG") as limit:
        limit.__lt__.side_effect = [False, False, False, KeyboardInterrupt]
        prove("flower", 9)
assert free_descriptors() == before
open_files()
"""


def test_files_that_are_open_at_exit_stay_empty(tmp_path):
    subprocess.run([sys.executable, "-c", PROGRAM, tmp_path], check=True, timeout=120)
    assert [file.stat().st_size for file in tmp_path.iterdir()] == [0] * 8
