"""The laws that the Theory pane quotes, from the study "measured": python -m tests.measured"""

import json
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from matchdiv.model.measured import LAWS_FILE, Law, case_of, sizes_of
from matchdiv.studies.analysis import analyse
from matchdiv.studies.store import read_results

from .support import MATCHDIV, ROOT

PATH = ROOT / "presets" / "studies" / LAWS_FILE


def fitted(points):
    """By least squares on the logarithms. A size that does not vary has no exponent."""
    table = [sizes_of(point.config) for point in points]
    ranges = {name: [pick(row[name] for row in table) for pick in (min, max)] for name in table[0]}
    varied = [name for name, (low, high) in ranges.items() if low < high]
    sizes = np.log([[np.e, *(row[name] for name in varied)] for row in table])
    means = np.log([point.summary.mean for point in points])
    constant, *powers = weights = np.linalg.lstsq(sizes, means)[0].round(3)
    worst = np.exp(np.abs(sizes @ weights - means).max())
    exponents = dict(zip(varied, map(float, powers), strict=True))
    return Law(float(f"{np.exp(constant):.4g}"), exponents, ranges, round(float(worst), 2))


def laws():
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([MATCHDIV, "sweep", "measured", "--out", folder], check=True)
        points = analyse(read_results(Path(folder)), bootstrap=False).points
    cases = defaultdict(list)
    for point in points:
        assert point.unbiased
        cases[case_of(point.config)].append(point)
    return {case: fitted(own)._asdict() for case, own in sorted(cases.items())}


if __name__ == "__main__":
    lines = (f"  {json.dumps(case)}: {json.dumps(law)}" for case, law in laws().items())
    PATH.write_text("{\n" + ",\n".join(lines) + "\n}\n")
