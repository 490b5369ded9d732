"""Reads STEP files with gmsh. That changes the locale and the environment, so it has a process of its own."""

import json
import subprocess
import sys

import numpy as np

LEAST = 1e-3
"""In mm, by which two boxes must overlap for their solids to be intersected."""


def read_by_gmsh(*paths):
    """For each file its solids, and each two of them that overlap with their common volume."""
    done = subprocess.run([sys.executable, "-P", __file__, *map(str, paths)], capture_output=True, check=True)
    return json.loads(done.stdout.splitlines()[-1])


def _read(gmsh, path):
    gmsh.clear()
    occ, model = gmsh.model.occ, gmsh.model
    found = occ.importShapes(path)
    occ.synchronize()
    solids = [
        {
            "name": model.getEntityName(*solid),
            "volume": occ.getMass(*solid),
            "centre": occ.getCenterOfMass(*solid),
            "box": occ.getBoundingBox(*solid),
            "faces": [model.getType(*face) for face in model.getBoundary([solid], oriented=False)],
        }
        for solid in found
    ]
    low, high = np.split(np.array([solid["box"] for solid in solids]), 2, axis=1)
    near = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > LEAST).all(axis=-1)
    overlaps = []
    for first, second in np.argwhere(np.triu(near, 1)):
        common, _ = occ.intersect(occ.copy([found[first]]), occ.copy([found[second]]))
        if (volume := sum(occ.getMass(*each) for each in common if each[0] == 3)) > LEAST:
            overlaps.append([solids[first]["name"], solids[second]["name"], volume])
        occ.remove(common, recursive=True)
    return {"solids": solids, "overlaps": overlaps}


if __name__ == "__main__":
    import gmsh

    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    print(json.dumps([_read(gmsh, path) for path in sys.argv[1:]]))
