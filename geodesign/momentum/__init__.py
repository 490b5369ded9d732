"""Pictures of any mechanism's mass and momentum: principal vectors, wrenches and equimomental points."""
