"""Every tolerance of the program."""

COINCIDENT = 1e-10
"""Points closer than this many metres are the same point."""

PARALLEL = 1e-10
"""Directions are parallel, and a turn is no turn, below this many radians."""

TANGENT = 1e-11
"""Two curves touch when the squared sine of their crossing angle is this near zero."""

CHANGE_POINT = 1e-9
"""A dyad passes through being in line if it misses that by less than this fraction of its length."""

NEAR_MISS = 1e-5
"""Missing it by less than this gets a warning: the lengths may be meant to be equal, and were rounded."""

REDUNDANT = 1e-7
"""A joint that is not needed must hold within this fraction of the mechanism's size."""

CLOSURE = 1e-9
"""A joint holds when its gap is below this fraction of the mechanism's size."""

ROUNDING = 1e-15
"""A gap below this fraction of the mechanism's size cannot be made smaller."""

RANK = 1e-9
"""A singular value below this fraction of the largest is zero."""

SMALLEST_STEP = 1e-6
"""Continuation has met a singular position when its step falls below this many radians of input."""

ROOT = 1e-13
"""Relative width at which a bracket round a root is closed."""

ARC_FIT = 2e-6
"""Greatest distance in metres between a smooth curve and the arcs that are cut for it."""

CAM_FIT = 5e-6
"""The same for a cam, unless its design says otherwise. The lift is then within 0.01 mm at 60° of pressure."""

PITCH_CLOSES = 1e-5
"""The fraction of the centre distance by which the pitch curve of a non-circular gear may miss closing."""

FLAT = 1e-5
"""Greatest distance in metres between an arc and the straight segments that stand for it."""

JOIN = 5e-6
"""Ends in a drawing that miss each other by fewer metres than this are joined."""

PIN_FIT = 5e-5
"""Metres by which a hole may miss its pin without a warning."""

SHALLOW_BULGE = 1e-3
"""Below this bulge an arc's area integrals cancel badly, and their series is used."""

BALANCED_IDEAL = 1e-9
"""The residual below which ideal masses count as balanced."""

BALANCED_AS_CUT = 1e-3
"""The residual below which real parts count as balanced."""

GOAL_MET, GOAL_MISSED = 3e-5, 3e-4
"""Fractions of a link's mass, moment or inertia. The search for counterweights stops at the first; above the second
they have failed."""

TOUCHING = 2e-5
"""Pieces that overlap by fewer metres than this only touch."""

BELT_FIT = 2e-4
"""Metres by which a belt of whole teeth may differ from its path: twice the error in the pulleys' distance."""


NO_WEIGHT = 1e-4
"""An optimiser's weight below this share of the mass that it may add is its rounding."""

ON_CONTOUR = 1e-11
"""An error below this many radians is zero."""

NEGLIGIBLE_TERM = 1e-6
"""A factor below this, in a condition whose parameters are all scaled to masses, is zero."""

CONDITION_MET = 1e-4
"""A condition is met when its sides differ by less than this fraction of its largest term."""

REAL_BODY = 1e-7
"""A body is real when the least eigenvalue of its matrix is above this fraction of the links' mean trace."""

UNREAL_BODY = 1e-4
"""Where not all bodies can be real, those below this fraction are named. The cone program is less exact there."""

SERIES_TAIL = 1e-14
"""A Fourier series ends at its last term above this fraction of the function's peak."""

REPEATS = 1e-6
"""Loads repeat from turn to turn when they differ by less than this fraction of their peak."""

SETTLED = 2e-3
"""A spring's law has settled when the rms torque that it leaves is below this fraction of what it is to level."""

SPLINE_FIT = 2e-7
"""Greatest distance in metres between a cam's profile and the spline that stands for it."""

TABLE_ANGLE = 1e-5
"""Radians within which two angles of a lift table are the same."""

TABLE_CLOSES = 1e-4
"""The fraction of its stroke by which a lift table may end away from where it began."""

TABLE_JUMP = 2e-3
"""A step in a lift table that is below this fraction of its stroke is no jump."""
