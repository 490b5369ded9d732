"""Draws the picture of each family. Run it from the top folder: python -m docs.pictures.draw"""

from io import BytesIO
from pathlib import Path

from PIL import Image

from constructions import example
from ui.sharing import rendered

PICTURES = {
    "rr-chain": ("balanced-rr-fixed-pivot", "Intersect"),
    "burmester": ("burmester", ""),
    "momentum": ("momentum-wrenches", "Add the vectors"),
    "self-balanced": ("crossed-four-bar", ""),
    "pantographs": ("pantograph-map", "Assemble it"),
    "balancing": ("counterweights", ""),
    "moment-balance": ("counter-inertias", ""),
    "force-balance": ("pantograph-slider-crank", ""),
    "heights": ("two-plane", "Close the couple polygon"),
    "balancing-body": ("balancing-body", ""),
    "cams": ("cam", "Draw the envelope"),
    "cam-methods": ("cam-spring", "Read the torque"),
    "building": ("principal-vector-slider", ""),
}
"""For each picture, an example and how the title of its step begins. With none it is the last step."""
_COLOURS = 256


def draw(file: str, name: str, title: str) -> None:
    design, path = example(name), Path(__file__).with_name(f"{file}.png")
    step = [number for number, each in enumerate(design.steps, 1) if each.title.startswith(title)][-1]
    picture = Image.open(BytesIO(rendered(design, path, step))).convert("RGB")
    picture.quantize(_COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(path, optimize=True)


if __name__ == "__main__":
    for file, (name, title) in PICTURES.items():
        draw(file, name, title)
