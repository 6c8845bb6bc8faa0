"""Times Shearline's TDEM forward model against empymod's, at an accuracy of 0.1 %, in one run.

Usage: python bench/tdem.py [COMMAND], with the packages of bench/requirements.txt.

The models are the six circular-loop cases of ../shared/surveys/tdem-reference.json. empymod gets the quickest of
several pairs of filters that meets the accuracy, one thread, and a warm-up. Shearline is charged for everything: starting
the process, reading and writing JSON, and designing its filter anew for each model. Both are measured in CPU time.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", NUMBA_NUM_THREADS="1")

import empymod  # noqa: E402
import numpy as np  # noqa: E402

ROOT = Path(__file__).resolve().parent.parent
ACCURACY = 1e-3
TARGET_RATIO = 3.0
ROUNDS = 5
REPEATS = 40
HANKEL_FILTERS = ["key_51_2012", "key_101_2009", "key_201_2012"]
SINE_FILTERS = ["grayver_50_2021", "key_81_2009", "key_101_2012", "key_201_2012"]

Case = dict[str, Any]
Filters = tuple[str, str]


def worst_error(cases: list[Case], responses: list[Any]) -> float:
    return max(float(np.abs(np.divide(found, case["dbzdt"]) - 1).max()) for case, found in zip(cases, responses))


def empymod_response(case: Case, times: list[float], filters: Filters) -> np.ndarray:
    """By symmetry, one dipole on the wire times the loop's length gives the field at the centre."""
    radius, resistivity = case["loop"]["radius_m"], [2e14, *case["resistivity_ohm_m"]]
    no_permittivity = np.zeros(len(resistivity))
    field = empymod.dipole(
        src=[radius, 0, 0],
        rec=[0, 0, 0],
        depth=np.cumsum([0, *case["thickness_m"]]),
        res=resistivity,
        freqtime=times,
        signal=0,
        ab=62,
        epermH=no_permittivity,
        epermV=no_permittivity,
        htarg={"dlf": filters[0]},
        ftarg={"dlf": filters[1], "pts_per_dec": -1},
        verb=0,
    )
    return -4e-7 * np.pi * 2 * np.pi * radius * np.asarray(field)


def time_empymod(cases: list[Case], times: list[float], filters: Filters, repeats: int) -> tuple[float, float]:
    """CPU seconds a model, and the worst relative error."""
    error = worst_error(cases, [empymod_response(case, times, filters) for case in cases])
    start = time.process_time()
    for case in cases * repeats:
        empymod_response(case, times, filters)
    return (time.process_time() - start) / (repeats * len(cases)), error


def time_shearline(command: str, cases: list[Case], times: list[float]) -> tuple[float, float]:
    """CPU seconds a model, and the worst relative error."""
    models = [
        {key: case[key] for key in ("resistivity_ohm_m", "thickness_m")}
        | {"loop_radius_m": case["loop"]["radius_m"], "times_s": times}
        for case in cases
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "models.json")
        path.write_text(json.dumps(models * REPEATS))
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        printed = subprocess.run([command, "tdem", "forward", path], capture_output=True, check=True).stdout
        seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return seconds / (REPEATS * len(cases)), worst_error(cases, [each["dbz_dt"] for each in json.loads(printed)])


def main() -> int:
    command = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "target/release/shearline")
    reference = json.loads((ROOT.parent / "shared/surveys/tdem-reference.json").read_text())
    cases, times = [case for case in reference["cases"] if case["loop"]["shape"] == "circle"], reference["times_s"]

    tried = {(j, sine): time_empymod(cases, times, (j, sine), 3) for j in HANKEL_FILTERS for sine in SINE_FILTERS}
    filters = min((pair for pair in tried if tried[pair][1] < ACCURACY), key=lambda pair: tried[pair][0])
    rounds = [(time_empymod(cases, times, filters, REPEATS), time_shearline(command, cases, times)) for _ in range(ROUNDS)]
    theirs, ours = (min(side) for side in zip(*rounds))

    for name, (seconds, error) in ((f"empymod {empymod.__version__}, {' + '.join(filters)}", theirs), ("Shearline", ours)):
        print(f"{name}: {1e3 * seconds:.2f} ms a model, worst error {error:.1e}")
    print(f"Shearline is {theirs[0] / ours[0]:.1f} times as fast (target {TARGET_RATIO:.0f})")
    return int(ours[1] >= ACCURACY or theirs[0] < TARGET_RATIO * ours[0])


if __name__ == "__main__":
    sys.exit(main())
