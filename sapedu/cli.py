"""The `sapedu` command: copy the course into a working folder, and open it."""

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

from ._support.course import copy_course, lessons

ROOT_OPTION = re.compile(r"-+(\w+\.)?(notebook|root)[-_]dir(=|$)")  # JupyterLab's names for its folder


def lab_command(folder: Path, options: Sequence[str]) -> list[str]:
    """The command that serves `folder` and opens the first lesson. Jupyter's token stays on."""
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    where = [
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{lessons()[0].name}",
    ]
    return [sys.executable, "-m", "jupyterlab", *where, *as_root, *options]


def hand_over_to(command: list[str]) -> int:
    """Run a command in the place of this process. Windows cannot do that, so there it is waited for."""
    if os.name == "posix":
        os.execv(command[0], command)  # every signal then reaches that command alone
    return wait_for(command)


def wait_for(command: Sequence[str]) -> int:
    """Run a command to its end. Ctrl-C reaches it too, so it is left to shut itself down."""
    before = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        return subprocess.call(command)
    finally:
        signal.signal(signal.SIGINT, before)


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
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a folder's name may not fit the output's encoding
        sys.stdout.reconfigure(errors="backslashreplace")
    parser, words = _parser(), list(sys.argv[1:] if arguments is None else arguments)
    given, options = parser.parse_known_args(_with_values_attached(words) if words[:1] == ["lab"] else words)
    if options and given.command != "lab":
        parser.error(f"unrecognized arguments: {' '.join(options)}")
    if clashing := [word.split("=")[0] for word in options if ROOT_OPTION.match(word)]:
        parser.error(f"leave out {clashing[0]}. JupyterLab opens in the folder given as `sapedu lab FOLDER`.")
    folder = given.folder.expanduser()
    try:
        print(copy_course(folder, given.update), flush=True)
    except OSError as error:
        parser.exit(1, f"sapedu: cannot copy the course to {folder}: {error}\n")
    except KeyboardInterrupt as interrupt:
        parser.exit(130, f"sapedu: interrupted. Run the command again to finish. {interrupt}".strip() + "\n")
    if given.command == "copy":
        return 0
    return hand_over_to(lab_command(folder, options))
