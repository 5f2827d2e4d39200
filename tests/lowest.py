"""Print pip constraints that hold every requirement at its lower bound."""

import re
import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads(Path("pyproject.toml").read_text())["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in group:
            if not requirement.startswith("matchdiv["):
                name, lowest = re.match(r"([\w-]+)(?:\[.*\])?>=([\d.]+),<", requirement).groups()
                print(f"{name}=={lowest}")
