"""Refresh the notebooks' stored outputs, or write handouts/ or site/ in the working directory."""

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from nbformat import NotebookNode

from sapedu._publish import PublishingError
from sapedu._publish.pages import write_handouts
from sapedu._publish.running import for_readers
from sapedu._support.course import all_notebooks
from tooling.outputs import refresh


def main() -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["outputs", "handouts", "site"])
    parser.add_argument("notebooks", nargs="*", type=Path, help="lessons, lectures or sheets; default: all")
    given = parser.parse_args()
    if given.job == "site" and given.notebooks:
        parser.error("the site has all the lessons, since they link to each other")
    paths = given.notebooks or all_notebooks()

    try:
        do_job(given.job, paths)
    except PublishingError as error:
        parser.exit(status=1, message=f"{error}\n")


def do_job(job: str, paths: list[Path]) -> None:
    """Do one of the command line's jobs for these notebooks."""
    if job == "outputs":
        refresh_all(paths)
    elif job == "handouts":
        write_handouts(run_all(paths), Path("handouts"))
    else:
        from tooling.site import write_site  # this needs the `site` extra, which `outputs` does without

        write_site(run_all(paths), Path("site"))
        print("Open site/index.html.")


def refresh_all(paths: list[Path]) -> None:
    """Refresh the stored outputs of these notebooks, several at a time."""
    with ProcessPoolExecutor() as pool:
        list(pool.map(refresh, paths))  # reading the results raises the error of a notebook that failed


def run_all(paths: list[Path]) -> dict[Path, NotebookNode]:
    """Run these notebooks for readers who have no Python, several at a time."""
    with ProcessPoolExecutor() as pool:
        notebooks = pool.map(for_readers, paths)
        return dict(zip(paths, notebooks))


if __name__ == "__main__":
    main()
