"""Plots the error of every scheme against its seconds, for performance.md. It needs Matplotlib.

    python3 docs/cost_plot.py
"""
import csv
import json
import subprocess
from pathlib import Path

from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parent.parent

# Each scheme, and the squares along a side of its meshes.
SERIES: dict[str, tuple[dict[str, object], list[int]]] = {
    "qgd": ({"type": "qgd"}, [32, 64, 128, 256]),
    "muscl": ({"type": "muscl"}, [32, 64, 128, 256]),
    "ader_weno, order 3": ({"type": "ader_weno", "order": 3}, [32, 64, 96, 160]),
    "ader_weno, order 5": ({"type": "ader_weno", "order": 5}, [32, 64, 96, 128]),
    "multicomponent_rkdg, degree 2": (
        {"type": "multicomponent_rkdg", "degree": 2}, [12, 24, 48, 72]),
    "rkdg, degree 2": ({"type": "rkdg", "degree": 2}, [12, 24, 48, 72]),
    "rkdg, degree 4": ({"type": "rkdg", "degree": 4}, [8, 16, 24, 40]),
}


def measure(scheme: dict[str, object], sizes: list[int]) -> list[dict[str, str]]:
    """The vortex on triangles, with the scheme's own limiter, on one core."""
    folder = ROOT / "output/cost_plot"
    changes = [f"scheme={json.dumps(scheme)}", "limiter=null", "mesh.simplices=true"]
    subprocess.run(
        [str(ROOT / "build/bin/plenum"), "compare", str(ROOT / "cases/isentropic_vortex.json"),
         "--threads", "1", "--quiet", "--output", str(folder),
         *(f"--set={change}" for change in changes),
         "--vary", "mesh.cells=" + ",".join(f"[{size},{size}]" for size in sizes)],
        check=True)
    with open(folder / "comparison.csv", newline="") as table:
        return list(csv.DictReader(table))


def main() -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for (label, (scheme, sizes)), marker in zip(SERIES.items(), "osv^xDP"):
        rows = measure(scheme, sizes)
        axes.loglog([float(row["seconds"]) for row in rows],
                    [float(row["density_l1"]) for row in rows], marker=marker, label=label)
    axes.set(xlabel="Seconds on one core", ylabel="L1 error of the density's cell averages")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(ROOT / "docs/images/error_against_seconds.png", dpi=110)


if __name__ == "__main__":
    main()
