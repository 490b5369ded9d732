"""Principal vectors, momentum wrenches and equimomental points."""

from constructions.methods.momentum.equimomental import equimomental
from constructions.methods.momentum.principal_slider import principal_slider
from constructions.methods.momentum.principal_vectors import principal_vectors
from constructions.methods.momentum.wrenches import momentum_wrenches
from constructions.methods.recipe import Example

EXAMPLES = (
    Example("principal-vectors", "Principal vectors", principal_vectors, -2),
    Example("principal-vector-slider", "Principal vector linkage with a slider", principal_slider, -2),
    Example("momentum-wrenches", "Momentum wrenches", momentum_wrenches, 8),
    Example("equimomental", "Equimomental point masses", equimomental, 6),
)
