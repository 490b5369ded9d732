"""The processor time for a STEP file, once OpenCascade is imported, and for a frame of the view in three dimensions."""

import time

from constructions import example
from constructions.analysis import Run
from constructions.manufacture import components_in_view
from geodesign.exchange.step import assembly_step
from ui.drawing.space.camera import Camera, Room, Sight
from ui.drawing.space.mesh import Mesh

FRAMES, SIZE = 30, 800 + 500j

assembly_step("", components_in_view(example("kite"))[:1])
for name in ("kite", "stacked-sarrus", "counter-inertias"):
    design = example(name)
    components, poses = components_in_view(design), Run.of(design).link_poses
    mesh = Mesh.of(components)
    room, start = Room.round(mesh.swept(poses, 0.0)), time.process_time()
    content = assembly_step(name, components)
    written = time.process_time()
    for frame in range(FRAMES):
        Sight.of(mesh, (poses, frame, 0.0), Camera(), room, SIZE).image(["#808080"] * len(components), "#ffffff")
    print(
        f"{name}: {len(components)} solids, STEP of {len(content) / 1e6:.1f} MB in {written - start:.1f} s, "
        f"a frame in {(time.process_time() - written) / FRAMES * 1e3:.0f} ms"
    )
