"""What only maintainers run: the website, the book and the stored outputs. docs/publish.py is its command."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ASSETS = Path(__file__).with_name("assets")
