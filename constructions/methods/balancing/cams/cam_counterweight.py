"""Cams that move masses on slides so that the common centre of any linkage with one crank stays still."""

from functools import partial

from constructions.methods.balancing import second_plane
from constructions.methods.balancing.cams import followers as shared
from constructions.methods.balancing.cams import sizes, slides
from constructions.methods.balancing.cams.four_slides import four_slides
from constructions.methods.balancing.cams.slides import Share, Slide
from constructions.methods.balancing.counterweights.full_force import usual_reach
from constructions.methods.balancing.recipe import Balancing, Unsuited
from constructions.methods.balancing.recognising import Shaft, needs_force, shaft_of
from constructions.methods.balancing.settings import Setting
from constructions.notation import Ref, deg, mm, rules
from constructions.wording import literal
from geodesign.balancing.cams.revolution import Revolution
from geodesign.geometry.tolerances import BALANCED_IDEAL

SETTINGS = (
    *slides.SETTINGS[0],
    *slides.SETTINGS[1],
    Setting("margin", "Springs' margin", 1.3),
    shared.REACH,
    shared.ROLLER,
    shared.PRESSURE_ANGLE,
    second_plane.PLANES,
    second_plane.LEVER,
    *slides.SETTINGS[2],
    *slides.SETTINGS[3],
)
_UNDER = 0.02
"""How far behind the crank its counterweight is taken to be, where heights count and no parts are made."""


def cam_counterweight(draw: Balancing) -> None:
    shaft, two = shaft_of(draw), second_plane.in_two_planes(draw, [*slides.SETTINGS[2], *slides.SETTINGS[3]])
    shared.bare_turn(draw)
    if not two:
        needs_force(draw)
    shared.cut_for_parts(draw)
    pivot, reach = shaft.centre, draw.input("reach", usual_reach(draw))
    with draw.step("Split the unbalance"):
        bare = draw.machine()
        turn = draw.define("one_turn", rules.revolution(bare))
        found = draw.define("unbalance", rules.unbalance(turn, deg(sizes.free_side(draw, shaft.pivot))))
        axis = draw.let("axis", rules.main_axis(found, pivot), "", "dashed")
        weight = draw.define("crank_balance", rules.weight_against(found, pivot, reach))
        z = mm(round(1e3 * ((draw.start.links[shaft.crank].z or 0.0) - _UNDER), 3)) if two else None
        draw.weight(shaft.crank, draw.define("C", weight.centre), weight.mass, match="moment", z=z)
    draw.tell(
        f"{weight.mass} at {reach} from {literal(shaft.pivot)} cancels the part that turns with "
        f"{literal(shaft.crank)}. Most of the rest lies along the dashed line."
    )
    whole, axes = Share(found, axis, slides.freer_side(draw, shaft, draw.value_of(found))), [axis]
    if two:
        axes.append(four_slides(draw, shaft, bare, turn, whole))
    else:
        _in_one_plane(draw, shaft, turn, whole)

    with draw.step("Read the result", clears=axes):
        stages = draw.define("stages", rules.stages(bare, draw.machine()))
        shown = ["bare", "compensated"]
        charts = [draw.let(f"{load}s", rules.stage_chart(stages, load, shown)) for load in ("force", "torque")]
    peak = partial(shared.peak, stages)
    draw.tell(
        f"The peak force was {peak('force', 'bare')} and is {peak('force')}. The peak moment goes from "
        f"{peak('moment', 'bare')} to {peak('moment')}, and the torque from {peak('torque', 'bare')} to "
        f"{peak('torque')}. The least contact force is {stages.least_contact_force}; at a higher speed the springs "
        "need more preload."
    )
    text = "The crank's real counterweight balances the cams too, and each sliding mass is made to come to its own."
    text += f" The cams are cut again for the height of every piece. {second_plane.HEIGHTS}" * two
    shared.finish(draw, "none", text, charts, reach=reach, **(second_plane.BUILT if two else {}))


def _in_one_plane(draw: Balancing, shaft: Shaft, turn: Ref[Revolution], whole: Share) -> None:
    revolution = draw.value_of(turn)
    least = BALANCED_IDEAL * revolution.loads.shares[0] / revolution.speed**2
    shares = {1: whole._replace(side=0), 2: whole}
    if not (needed := {number: share for number, share in shares.items() if share.moment(draw).swing > least}):
        raise Unsuited("a counterweight on the crank is enough.")
    for number, share in needed.items():
        follower, way = slides.reserved(draw, number), "across" if share.side else "along"
        inputs = slides.suited(draw, turn, number, share.moment(draw), sizes.lightest_follower(draw))
        with draw.step(f"Slide a mass {way} that line"):
            (slide := Slide.moved(draw, shaft, turn, follower, share, inputs)).mount(draw, shaft)
        draw.tell(slide.told(f"what is left {way} the line"))
