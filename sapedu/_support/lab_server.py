"""JupyterLab with the user's own settings, except those that would lead it to another folder or Python.

`commands.jupyterlab_command` runs this file as a program, with JupyterLab's options. Options alone would not
be enough: Jupyter takes a folder from the settings of a dozen classes, and a kernel from the first of several
folders that has its name. The settings are changed in memory only.
"""

from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from jupyter_server.serverapp import ServerApp
from jupyterlab.labapp import LabApp
from traitlets import default
from traitlets.config import Config

from .kernels import spec_of_this_python

# These count only on the command line, whichever class they are set for.
IGNORED_SETTINGS = {"root_dir", "notebook_dir", "preferred_dir", "file_to_run", "default_kernel_name"}


class Python3IsThisPython(KernelSpecManager):
    """The user's kernels, except that python3 is always there, and runs on this Python."""

    def find_kernel_specs(self) -> dict[str, str]:
        folders = super().find_kernel_specs()
        return folders | {NATIVE_KERNEL_NAME: spec_of_this_python().resource_dir}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        if kernel_name.lower() == NATIVE_KERNEL_NAME:
            return spec_of_this_python()
        return super().get_kernel_spec(kernel_name)


class CourseServer(ServerApp):
    """The server under JupyterLab."""

    @default("kernel_spec_manager_class")
    def _usual_kernel_finder(self) -> type[KernelSpecManager]:
        """Jupyter's own default cannot be read before `init_configurables` has begun."""
        return KernelSpecManager

    def update_config(self, config: Config) -> None:
        """Jupyter calls this with the settings of every file that it reads, and of every extension."""
        super().update_config(_without_ignored(config, command_line=self.cli_config))

    def init_configurables(self) -> None:
        """Jupyter calls this once it has all the settings, which may name a class that finds the kernels."""
        users_class = self.kernel_spec_manager_class
        self.kernel_spec_manager_class = type("CourseKernels", (Python3IsThisPython, users_class), {})
        super().init_configurables()


def _without_ignored(settings: Config, command_line: Config) -> Config:
    """A copy of the settings, in which each ignored one is left out, or has the command line's value."""
    kept = Config()
    for name, value in settings.items():
        if isinstance(value, Config):  # the settings of one class
            kept[name] = _without_ignored(value, command_line.get(name, Config()))
        elif name not in IGNORED_SETTINGS:
            kept[name] = value
        elif name in command_line:
            kept[name] = command_line[name]
    return kept


if __name__ == "__main__":
    LabApp.serverapp_class = CourseServer
    LabApp.launch_instance()
