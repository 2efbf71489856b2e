"""The kernel that runs on this Python, and so has sapedu, whatever kernels the user has installed."""

from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager


def kernel_of_this_python() -> AsyncKernelManager:
    """A manager that can start the kernel."""
    return AsyncKernelManager(kernel_name=NATIVE_KERNEL_NAME, kernel_spec_manager=_only_this_python())


def spec_of_this_python() -> KernelSpec:
    """What Jupyter needs to know to start the kernel. Its name is the ordinary one, python3."""
    return _only_this_python().get_kernel_spec(NATIVE_KERNEL_NAME)


def _only_this_python() -> KernelSpecManager:
    """With no folders to search, Jupyter cannot find a user's own kernel that is also named python3."""
    return KernelSpecManager(kernel_dirs=[])
