"""Pantographs and reactionless paths."""

from constructions.methods.pantographs.constant_ratio import pantograph
from constructions.methods.pantographs.reactionless import reactionless_path
from constructions.methods.pantographs.three_pose_maps import pantograph_three_poses
from constructions.methods.pantographs.two_pose_map import pantograph_map
from constructions.methods.recipe import Example

EXAMPLES: tuple[Example, ...] = (
    Example("pantograph", "Pantograph with a constant ratio", pantograph),
    Example("pantograph-map", "Pantograph from a map of its error", pantograph_map),
    Example("pantograph-three-poses", "Pantograph through three poses, from two maps", pantograph_three_poses),
    Example("reactionless-path", "Reactionless paths of an arm", reactionless_path),
)
