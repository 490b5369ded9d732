"""Every tolerance of the kernel."""

# Geometry

COINCIDENT = 1e-10
"""Points closer than this many metres are the same point."""

PARALLEL = 1e-10
"""Directions are parallel, and a turn is no turn, below this many radians."""

TANGENT = 1e-11
"""Two curves touch when the squared sine of their crossing angle is this near zero."""

SAME_SIZE = 1e-9
"""Two sizes, or a size and its limit, are equal within this fraction."""

RANK = 1e-9
"""A singular value below this fraction of the largest is zero."""

ROOT = 1e-13
"""Relative width at which a bracket round a root is closed."""

TINY = 1e-300
"""Added to a divisor that may be zero."""

ON_CURVE = 1e-15
"""Metres within which the search for a curve's nearest point has found it."""

AIMED = 2e-12
"""Radians within which the place on a curve that lies in a given direction has been found."""

SERIES_TAIL = 1e-14
"""A Fourier series ends at its last term above this fraction of the function's peak."""

# The solver

CLOSURE = 1e-9
"""A joint holds when its gap is below this fraction of the mechanism's size."""

ROUNDING = 1e-15
"""A gap below this fraction of the mechanism's size cannot be made smaller."""

REDUNDANT = 1e-7
"""A joint that is not needed must hold within this fraction of the mechanism's size."""

SAME_POSITION = 1e-6
"""A link is where it should be, after a cycle or along a path, within this fraction of the mechanism's size."""

CHANGE_POINT = 1e-9
"""A dyad passes through being in line if it misses that by less than this fraction of its length."""

NEAR_MISS, FAR_MISS = 1e-5, 1e-3
"""Missing it by less than the first gets a warning, since the lengths may be meant to be equal; by less than the
second, if the rounding of the points can account for that."""

AT_CHANGE_POINT = 1e-5
"""A position within this many radians of input of a change point is at it."""

NEARLY_SINGULAR = 1e-4
"""Joints or actuators fail to hold a body when a singular value of theirs is below this fraction of the largest."""

MOVES = 1e-5
"""A link takes part in a motion of unit size when it moves more than this."""

SMALLEST_STEP = 1e-6
"""Continuation has met a singular position when its step falls below this many radians of input."""

SMOOTH_STEP = 1e-2
"""By this part of a step two neighbours in a continuation may disagree about the way between them."""

SMOOTH_ON_CAM = 1e-3
"""And by this part of the mechanism's size on a cam, where a follower's acceleration may jump from rest."""

PITCH_CLOSES = 1e-5
"""The fraction of the centre distance by which the pitch curve of a non-circular gear may miss closing."""

LEAST_FORCE_SHARE = 1e-6
"""The least force that a residual is a fraction of, over that of the whole moving mass circling at the mechanism's
size with the fastest input."""

LEAST_LEVER = 0.01
"""The least moment that a residual is a fraction of, over the force's share times the mechanism's size."""

# Synthesis

SAME_CHAIN = 1e-6
"""Pivots of two RR chains are the same within this fraction of the poses' size, or of a link's length."""

CHAIN_EXACT = 1e-7
"""An RR chain meets its poses when its squared length varies by less than this fraction."""

CHAIN_RANK = 3e-14
"""A singular value below this fraction of the largest is left out of a step towards such a chain."""

REAL_ROOT = 1e-3
"""A root with relatively less imaginary part than this is tried as a real one."""

ON_CONTOUR = 1e-11
"""On a pantograph's map, an error below this many radians is zero."""

SAME_ZERO = 1e-6
"""Two zeros within this fraction of a map are one."""

POSE_MET = 1e-5
"""Metres by which a synthesised machine may miss a pose. A degree counts as a millimetre."""
PATH_MET = 1e-14
"""The fraction of its reach within which an arm's end is on its path to full precision."""

WORKSPACE_OVERLAP = 1e-6
"""A workspace that overlaps itself by less than this fraction of the reach squared does so only on its grid."""

LEAST_LEVERAGE = 1e-4
"""An arm is singular where its Jacobian is below this fraction of its reach squared."""

# Balancing with ideal masses

BALANCED_IDEAL = 1e-9
"""The residual below which ideal masses count as balanced."""

UNBALANCE_GONE = 1e-6
"""The share of the unbalance below which it is gone."""

MASSES_SETTLED = 1e-14
"""Counterweights that carry each other have settled when a round changes them by less than this fraction."""

CENTRED = 1e-13
"""A centre of mass within this many metres of a pivot needs no counterweight."""

NO_MASS = 3e-14
"""An ideal counterweight below this fraction of the mass that it balances is rounding."""

NO_INERTIA = 1e-18
"""A flywheel below this many kg·m² has nothing to cancel."""

NO_HARMONIC = 1e-11
"""A harmonic below this fraction of the largest link's share is rounding."""

ALIKE = 1e-6
"""Orders, or the sizes of layouts, that differ by less than this fraction are equal."""

REPEATS = 1e-6
"""Loads repeat from turn to turn when they differ by less than this fraction of their peak."""

SETTLED = 2e-3
"""A spring's law has settled when the rms torque that it leaves is below this fraction of what it is to level."""

NEGLIGIBLE_TERM = 1e-6
"""A factor below this, in a condition whose parameters are all scaled to masses, is zero."""

CONDITION_MET = 1e-4
"""A condition is met when its sides differ by less than this fraction of its largest term."""

REAL_BODY = 1e-7
"""A body is real when the least eigenvalue of its matrix is above this fraction of the links' mean trace."""

UNREAL_BODY = 1e-4
"""Where not all bodies can be real, those below this fraction are named. The cone program is less exact there."""

CONE_SLACK = 1e-8
"""How far below zero that eigenvalue may go, so that the cone program always has an inside to work in."""

CONE_SOLVED = 1e-10
"""The gap and the infeasibility at which the optimiser's cone program stops."""

CONE_USUAL, CONE_ROUGH = 1e-8, 1e-6
"""Those of any other cone program, and the least that one is solved to where it meets numerical trouble."""

CONE_ZERO = 1e-5
"""An optimum that leaves less than this share of a load is taken to cancel it, and is polished until it does."""

NO_WEIGHT = 1e-4
"""An optimiser's weight below this share of the mass that it may add is its rounding."""

# Real counterweights

BALANCED_AS_CUT = 1e-3
"""The residual below which real parts count as balanced."""

ROCKING_AS_CUT = 0.01
"""The share of their largest piece's couple below which real parts count as not rocking."""

GOAL_MET, GOAL_MISSED = 3e-5, 3e-4
"""Fractions of a link's mass, moment or inertia. The search for counterweights stops at the first; above the second
they have failed."""

GOAL_NEAR = 100 * GOAL_MET
"""Below this a guess at counterweights is worth refining."""

GOAL_DOUBTFUL = 10 * GOAL_MISSED
"""Up to this the general solver says whether a balance is met."""

GOAL_IMPROVED = 1e-3
"""The fraction by which other counterweights must lessen the error in order to be preferred."""

NO_LUMP = 1e-9
"""A mass of the linear program below this fraction of the largest is rounding."""

FIT_SETTLED = 1e-4
"""Fitting stops when a round moves no weight by more than this, in the optimiser's units of length."""

OPTIMUM_SETTLED = 1e-5
"""The same on the way to an optimum."""

FIT_OVERLAP = 1e-4
"""By how many of those units a weight may overlap something."""

LIGHTER_OVERLAP = 1e-6
"""The same for a weight that was moved only to be lighter."""

COST_SETTLED = 1e-10
"""The optimiser stops when its cost, or its squared error, changes by less than this fraction."""

LIGHTEST = 1e-9
"""The same when it lessens the weights' mass."""

FIT_RANK = 1e-7
"""A way of moving the weights with less than this fraction of the greatest effect on the errors has none."""

OUTLINE_RANK = 1e-6
"""The same on the real outlines, whose slopes are less exact."""

LIMIT_MARGIN = 1e-5
"""By which an optimum's limits are tightened, so that rounding does not carry real parts over them."""

TAIL_AIMED = 1e-11
"""The fraction of an arm's unbalance that its counterweight may leave across its tail."""

# Lifts and measured loads

BESIDE_BREAK = 1e-9
"""Radians before and after a break of a lift, at which each side's formula is looked at."""

TABLE_ANGLE = 1e-5
"""Radians within which two angles of a lift table are the same."""

TABLE_CLOSES = 1e-4
"""The fraction of its stroke by which a lift table may end away from where it began."""

TABLE_JUMP = 2e-3
"""A step in a lift table that is below this fraction of its stroke is no jump."""

ONE_CYCLE = 1.0 + 1e-6
"""A record of no more cycles than this cannot show that it repeats."""

CONSTANT_CHANNEL = 1e-12
"""A channel that varies by less than this fraction of its size does not vary."""

NO_ORDER = 1e-7
"""An order of a record below this fraction of its channel's deviation is rounding."""

RATE_SETTLED = 1e-9
"""A record's speed has been found when a step changes it by fewer radians than this over the whole record."""

NOISE_FLOOR = 1e-6
"""A misfit below this fraction of a channel's variance decides nothing about the period."""

WANDER_FLOOR = 1e-9
"""The same for the changes of speed."""

SMALL_TURN = 1e-3
"""Below this many radians the formula for a rotation vector's rate cancels badly, and its value there is used."""

# Parts

ARC_FIT = 2e-6
"""Greatest distance in metres between a smooth curve and the arcs that are cut for it."""

CAM_FIT = 5e-6
"""The same for a cam, unless its design says otherwise. The lift is then within 0.01 mm at 60° of pressure."""

SPLINE_FIT = 2e-7
"""Greatest distance in metres between a cam's profile and the spline that stands for it."""

FLANK_FIT = 5e-6
"""Greatest distance in metres between an involute and its arcs."""

FLAT = 1e-5
"""Greatest distance in metres between an arc and the straight segments that stand for it."""

PRISM_FIT = 2e-4
"""Metres by which the corners of a prism may cut its arcs short."""

PIN_FIT = 5e-5
"""Metres by which a hole may miss its pin without a warning."""

BELT_FIT = 2e-4
"""Metres by which a belt of whole teeth may differ from its path: twice the error in the pulleys' distance."""

TOUCHING = 2e-5
"""Pieces that overlap by fewer metres than this only touch."""

SLIVER = 1e-7
"""An edge shorter than this many metres cannot be cut: so small a corner, or gap between two edges, is left out."""

STRAIGHT_ON = 1e-7
"""An outline that turns by fewer radians than this goes straight on."""

SHALLOW_BULGE = 1e-3
"""Below this bulge an arc's area integrals cancel badly, and their series is used."""

NO_BULGE = 1e-6
"""An arc of less bulge than this is taken as a line where it is to meet another edge."""

NO_SPAN = 1e-9
"""A stretch of a curve below this fraction of it, or of this many radians on an ellipse, is no stretch."""

OFF_BASE_CIRCLE = 1e-6
"""The square of the angle at which an involute starts, since it has a cusp on its base circle."""

# Drawings

JOIN = 5e-6
"""Ends in a drawing that miss each other by fewer metres than this are joined."""

WHOLE_TURN = 1e-3
"""An arc or an ellipse of a drawing whose ends are a turn apart within this many radians is whole."""

IN_PLANE = 1e-6
"""An entity of a drawing that is tilted by fewer radians than this lies in its plane."""

STRAIGHT_ARC = 1e-8
"""An arc that leaves its chord by fewer metres than this is written as a line: its centre would be far away."""

SHEET_FIT, SHEET_AREA = 3e-4, 1e-4
"""A contour is a drawing's frame if its sides are a sheet's within so many metres, and its area its box's within this
fraction."""

# Running

CREEP = 1e-14
"""The share of its speed at which a machine stands in for one at rest: a load can still tell the strokes apart."""

FRICTION_SETTLED = 1e-7
"""The share of the greatest friction at a position by which another round may still change it."""

CYCLE_REPEATS = 1e-7
"""The mean torque that a steady cycle has to spare, as a share of the motor's greatest."""

UNDAMPED = 1e-6
"""The damping ratio below which a resonance has no bound."""
