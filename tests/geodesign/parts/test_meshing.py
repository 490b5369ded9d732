import numpy as np

from geodesign.parts.outlines.contours import Contour
from geodesign.parts.shapes import Shape
from geodesign.strength.plates.meshing import meshed


def test_no_triangle_of_a_coarse_mesh_folds_over():
    """A keyed bore and three holes in a long bar."""
    bar = Contour((0.015j, -0.015j, 0.3 - 0.015j, 0.3 + 0.015j), (1.0, 0.0, 1.0, 0.0))
    key = -0.00476969600708
    bore = Contour((key - 0.0015j, key + 0.0015j, -0.0064 + 0.0015j, -0.0064 - 0.0015j), (6.51313067139, 0, 0, 0))
    way = complex(0.857167300702, -0.51503807491)
    places = (0.3, 0.005), (0.12726048476, 0.00265), (0.14126048476, 0.00265)
    holes = (Contour((at + radius * way, at - radius * way), (1.0, 1.0)) for at, radius in places)
    mesh = meshed(Shape(bar, (bore, *holes)), 0.0005, 2.0).mesh
    stretches = mesh.mapping().detDF(np.array([[0, 1, 0, 1 / 3], [0, 0, 1, 1 / 3]]))
    assert (stretches * stretches[:, -1:] > 0).all()
