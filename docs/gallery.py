"""Renders the pictures of the README and the docs with ParaView.

    xvfb-run -a pvpython docs/gallery.py [NAME...]

A case runs first, unless the folder `output` has its results.
"""
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from paraview import simple

ROOT = Path(__file__).resolve().parent.parent
WIDTH = 1200


@dataclass(frozen=True)
class Picture:
    """The last frame of a case, seen along z."""

    case: str
    array: str
    levels: tuple[float, float]
    window: tuple[float, float, float, float]  # From x to x, and from y to y.
    colours: str = "Turbo"
    component: str = ""
    of_polynomials: bool = False
    mirrored: bool = False  # About y = 0.


PICTURES = {
    "forward_step": Picture("forward_step", "density", (0.2, 6.6), (0, 3, 0, 1)),
    "double_mach_reflection": Picture(
        "double_mach_reflection_rkdg", "density", (1.4, 22), (0, 3, 0, 1), of_polynomials=True),
    "helium_cylinder": Picture(
        "mixtures/helium_cylinder", "schlieren", (0, 1), (0.03, 0.178, -0.0445, 0.0445),
        colours="Grayscale", mirrored=True),
    "airfoil": Picture("engineering/naca0012", "mach", (0.2, 1.4), (-0.5, 1.5, -0.4, 0.8)),
    "cylinder": Picture(
        "engineering/cylinder", "vorticity", (-2, 2), (-2, 13, -4.5, 4.5),
        colours="Cool to Warm", component="Z"),
}


def results_of(case: str) -> Path:
    """The list of the case's frames."""
    name = Path(case).name
    folder = ROOT / "output" / name
    if not (folder / "summary.json").exists():
        subprocess.run(
            [ROOT / "build/bin/plenum", "run", ROOT / f"cases/{case}.json", "--output", folder],
            check=True)
    return folder / f"{name}.pvd"


def render(picture: Picture, file: Path) -> None:
    frames = simple.OpenDataFile(str(results_of(picture.case)))
    source = simple.Reflect(Input=frames, Plane="Y") if picture.mirrored else frames
    left, right, bottom, top = picture.window
    size = [WIDTH, round(WIDTH * (top - bottom) / (right - left))]
    view = simple.CreateRenderView(
        ViewSize=size, OrientationAxesVisibility=0, CameraParallelProjection=1,
        UseColorPaletteForBackground=0, Background=[1, 1, 1])
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.AnimationTime = frames.TimestepValues[-1]

    shown = simple.Show(source, view, Ambient=1, Diffuse=0, NonlinearSubdivisionLevel=2)
    array = ("POINTS" if picture.of_polynomials else "CELLS", picture.array)
    simple.ColorBy(shown, (*array, picture.component) if picture.component else array)
    colours = simple.GetColorTransferFunction(picture.array)
    colours.ApplyPreset(picture.colours, True)
    colours.RescaleTransferFunction(*picture.levels)

    simple.Render(view)  # The first render resets the camera.
    middle = [(left + right) / 2, (bottom + top) / 2]
    view.CameraFocalPoint = [*middle, 0]
    view.CameraPosition = [*middle, right - left]
    view.CameraParallelScale = (top - bottom) / 2
    simple.SaveScreenshot(str(file), view, ImageResolution=size, CompressionLevel=9)
    simple.ResetSession()


def main(names: list[str]) -> None:
    for name in names:
        if name not in PICTURES:
            sys.exit(f"There is no picture {name}. Choose from: {', '.join(PICTURES)}.")
    for name in names or PICTURES:
        file = ROOT / "docs/images" / f"{name}.png"
        render(PICTURES[name], file)
        print(file)


if __name__ == "__main__":
    main(sys.argv[1:])
