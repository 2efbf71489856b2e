"""The `sapedu` command: copy the course and open it, turn a notebook into slides, and mark homework."""

import argparse
import io
import os
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from ._marking import command as mark_command
from ._publish import command as slides_command
from ._support.commands import INTERRUPTED, jupyterlab_command
from ._support.copying import copy_course
from ._support.course import lessons

ROOT_OPTION = re.compile(r"-+(\w+\.)?(notebook|root)[-_]dir(=|$)")  # JupyterLab's names for its folder


def lab_command(folder: Path, options: Sequence[str]) -> list[str]:
    """The command that serves `folder` and opens the first lesson. Jupyter's token stays on."""
    command = jupyterlab_command(folder.resolve(), first_page=f"/lab/tree/{lessons()[0].name}")
    return [*command, *options]


def hand_over_to(command: list[str]) -> int:
    """Run a command in the place of this process. Windows cannot do that, so there it is waited for."""
    if os.name == "posix":
        os.execv(command[0], command)  # every signal then reaches that command alone
    return wait_for(command)


def wait_for(command: Sequence[str]) -> int:
    """Run a command to its end. Ctrl-C reaches it too, so it is left to shut itself down."""
    usual_handler = signal.signal(signal.SIGINT, lambda number, frame: None)
    try:
        return subprocess.call(command)
    finally:
        signal.signal(signal.SIGINT, usual_handler)


def _with_values_attached(arguments: Sequence[str]) -> list[str]:
    """Turn `--port 8977` into `--port=8977`, so that an option's value is never taken for the folder."""
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    switches = {"update", "help", "h", "", *LabApp.flags, *ServerApp().flags}
    joined: list[str] = []
    for word in arguments:
        last = joined[-1] if joined else ""
        wants_value = last.startswith("-") and "=" not in last and last.lstrip("-") not in switches
        if wants_value and not word.startswith("-"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="sapedu", description="A course on the Seminar Assignment Problem.")
    parser.add_argument("--version", action="version", version=f"sapedu {version('sapedu')}")
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab", help="copy the course and open it in JupyterLab", epilog="Other options go to JupyterLab."
    )
    lab.add_argument(
        "folder", nargs="?", type=Path, default=Path("sapedu-course"), help="default: sapedu-course"
    )
    copy = commands.add_parser("copy", help="only copy the course")
    copy.add_argument("folder", type=Path)
    for command in (lab, copy):
        command.add_argument(
            "--update", action="store_true", help="move differing files to a backup folder, and copy afresh"
        )
    slides = commands.add_parser("slides", help="run a notebook, and write its slides as one offline file")
    slides_command.add_arguments(slides)
    mark = commands.add_parser("mark", help="mark a folder of returned problem sheets with nbgrader")
    mark_command.add_arguments(mark)
    return parser


def _parse(parser: argparse.ArgumentParser, words: list[str]) -> tuple[argparse.Namespace, list[str]]:
    """The command's own arguments, and the options that go to JupyterLab."""
    if words[:1] != ["lab"]:
        return parser.parse_args(words), []
    given, lab_options = parser.parse_known_args(_with_values_attached(words))
    for option in lab_options:
        if ROOT_OPTION.match(option):
            name = option.split("=")[0]
            parser.error(f"leave out {name}. JupyterLab opens in the folder given as `sapedu lab FOLDER`.")
    return given, lab_options


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line."""
    if arguments is None:
        arguments = sys.argv[1:]
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may not fit the output's encoding
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = _parser()
    given, lab_options = _parse(parser, list(arguments))
    if given.command == "slides":
        return slides_command.run(given)
    if given.command == "mark":
        return mark_command.run(given)

    folder = given.folder.expanduser()
    try:
        print(copy_course(folder, given.update), flush=True)
    except OSError as error:
        parser.exit(status=1, message=f"sapedu: cannot copy the course to {folder}: {error}\n")
    except KeyboardInterrupt as interrupt:
        message = f"sapedu: interrupted. Run the command again to finish. {interrupt}".strip()
        parser.exit(status=INTERRUPTED, message=f"{message}\n")
    if given.command == "copy":
        return 0
    return hand_over_to(lab_command(folder, lab_options))
