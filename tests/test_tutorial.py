"""The tutorial's commands print what it shows."""

import doctest
import re
import shlex
from pathlib import Path

from hamtui.cli import main

PAGE = (Path(__file__).parents[1] / "docs/tutorial.md").read_text("utf-8")


def test_each_command_prints_what_the_tutorial_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("friends.txt").write_text(re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1], "utf-8")
    commands = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", PAGE, re.MULTILINE)
    assert len(commands) > 3
    for command, shown in commands:
        program, *arguments = shlex.split(command)
        if program == "echo":
            with open(arguments[-1], "a", encoding="utf-8") as file:
                print(arguments[0], file=file)
        else:
            main(arguments)
        printed = capsys.readouterr()
        assert doctest.OutputChecker().check_output(shown, printed.out, doctest.ELLIPSIS), printed.out
        assert not printed.err
