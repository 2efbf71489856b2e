"""What the subcommands of `sapedu` share."""

import os
import sys
from pathlib import Path

INTERRUPTED = 130  # the exit status that shells give to a command that Ctrl-C has stopped


def jupyterlab_command(folder: Path, first_page: str) -> list[str]:
    """The command that serves `folder` from this Python, and opens `first_page`. Jupyter's token stays on."""
    command = [
        sys.executable,
        "-P",  # no file in the current folder is taken for a module
        "-m",
        "sapedu._support.lab_server",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url={first_page}",
        "--GatewayClient.url=",  # a gateway would start every kernel on another computer
    ]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # as in many containers
    if is_root:
        command.append("--allow-root")
    return command
