"""Reads STEP files with gmsh. That changes the locale and the environment, so it has a process of its own."""

import json
import subprocess
import sys
from collections import defaultdict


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
    # All are cut by each other at once. A fragment that comes from two is what they have in common.
    owners = defaultdict(list)
    for solid, fragments in zip(solids, occ.fragment(found[:1], found[1:])[1], strict=True):
        for fragment in fragments:
            owners[fragment].append(solid["name"])
    overlaps = [[*names, occ.getMass(*fragment)] for fragment, names in owners.items() if len(names) > 1]
    return {"solids": solids, "overlaps": overlaps}


if __name__ == "__main__":
    import gmsh

    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    print(json.dumps([_read(gmsh, path) for path in sys.argv[1:]]))
