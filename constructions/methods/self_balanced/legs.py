"""A planar manipulator of three freedoms, on three legs of two stacked crossed four-bars. After Ricard and Gosselin.

A leg is an arm GE and a forearm EP. The forearm is the crank of the upper four-bar EPQF, whose ground EF is part of the
arm. The arm is the crank of the lower four-bar GEJH.
"""

from functools import reduce
from typing import NamedTuple

from constructions.expressions.units import Quantity
from constructions.methods.recipe import Construction, Style
from constructions.methods.self_balanced.bodies import K_TEXT, CrankLoad, FourBarBodies, free_bodies
from constructions.methods.self_balanced.inputs import matching_parts, stock, timing
from constructions.notation import Ref, explain, require, rules
from geodesign.geometry.figures import Angle, Pose, Segment
from geodesign.geometry.vectors import Point

_LEGS = (1, 2, 3)


class _Leg(NamedTuple):
    n: int
    G: Ref[Point]
    E: Ref[Point]
    P: Ref[Point]
    GE: Ref[Segment]
    EP: Ref[Segment]


class _Loop(NamedTuple):
    """What a four-bar adds to a leg: F and Q, or H and J."""

    pivot: Ref[Point]
    pin: Ref[Point]
    sides: list[Ref[Segment]]


def parallel_legs(draw: Construction) -> None:
    manipulator = _Manipulator(draw)
    manipulator.join()
    turns, sweeps = manipulator.motors_turns()
    share, inertia = manipulator.share_platform()
    upper, upper_loop, U, stack = manipulator.balance_forearm(share)
    lower, lower_loop = manipulator.balance_arm(U, stack)
    loops = manipulator.copy(upper_loop, lower_loop, turns)
    manipulator.run(loops, upper, lower, sweeps, inertia)
    with draw.step(
        "Make the bodies of real parts",
        "Each link becomes a bar or plate with discs, sized and placed so that with its pins and bolts it has just "
        "the mass, centre and inertia that were constructed. The layers are ordered so that nothing collides.",
    ):
        matching_parts(draw, stock(draw, 20, 6, 20, 8), 250)


class _Manipulator:
    """Making one writes the inputs and the first step."""

    def __init__(self, draw: Construction) -> None:
        self.draw = draw
        base = draw.value("base_radius", 230, "Base radius", "Lengths", "mm")
        self.radius = draw.value("platform_radius", 70, "Platform radius", "Lengths", "mm")
        self.arm = draw.value("arm", 120, "Arm GE", "Lengths", "mm")
        self.forearm = draw.value("forearm", 120, "Forearm EP", "Lengths", "mm")
        self.upper_span = draw.value("upper_span", 300, "Upper span EF", "Lengths", "mm")
        self.lower_span = draw.value("lower_span", 420, "Lower span GH", "Lengths", "mm")
        self.lean = draw.value("lean", -45, "Lean of GH", "Lengths", "°")
        self.mass = draw.value("platform_mass", 0.45, "Platform's mass", "Lengths", "kg")
        self.upper_free = free_bodies(draw, "Upper four-bar", (1, 1.1, 0.8), 170, 0.0038, "_up")
        self.lower_free = free_bodies(draw, "Lower four-bar", (1.3, 3.9, 2.3), 240, 0.03, "_low")
        self.duration, self.law = timing(draw, 0.5)
        with draw.step(
            "Place the base and the platform",
            f"Three motors G stand {base} from O. The platform's three joints P are {self.radius} "
            "from its centre. Drag and turn its pose M1, where it starts, and M2, where it is to go.",
        ):
            self.O = draw.point("O", 0, 0, "Centre O", "Poses")
            M1, _ = self.poses = draw.pose("M1", -35, -20, 0), draw.pose("M2", 35, 25, 15)
            pairs = (base, self.radius), (self.arm, self.forearm), (self.upper_span, self.lower_span)
            shortest = reduce(rules.min, [rules.min(*pair) for pair in pairs])
            self.centre = draw.define("centre", require(shortest > 0, self.O, "every length must be above zero."))
            self.joints = [
                (
                    draw.let(f"G{n}", rules.polar(self.centre, base, 120 * n - 30)),
                    draw.let(f"P{n}", rules.polar(M1, self.radius, M1.angle + (120 * n - 30))),
                )
                for n in _LEGS
            ]
            self.sides = self._platform([P for _, P in self.joints], "", "result")
        self.legs: list[_Leg] = []

    def _platform(self, P: list[Ref[Point]], suffix: str, style: Style) -> list[Ref[Segment]]:
        return [self.draw.let(f"side{n}{suffix}", rules.segment(P[n - 1], P[n % 3]), "", style) for n in _LEGS]

    def _elbow(self, n: int, G: Ref[Point], P: Ref[Point], pose: Ref[Pose]) -> Ref[Point]:
        reason = (
            f"leg {n} cannot reach the platform at {pose.name}. Move {pose.name} nearer to the middle, or lengthen the "
            "legs."
        )
        return explain(rules.intersection(rules.circle(G, self.arm), rules.circle(P, self.forearm), 1), reason)

    def join(self) -> None:
        draw, (G1, P1) = self.draw, self.joints[0]
        with draw.step(
            "Join them by three legs",
            f"Each elbow E is where a circle of {self.arm} about G meets one of {self.forearm} about P. An arm GE and "
            "a forearm EP have two freedoms, so the platform keeps all three of its own.",
        ):
            draw.let("round_G", rules.circle(G1, self.arm), "", "dashed")
            draw.let("round_P", rules.circle(P1, self.forearm), "", "dashed")
            for n, (G, P) in enumerate(self.joints, 1):
                E = draw.let(f"E{n}", self._elbow(n, G, P, self.poses[0]))
                if n > 1:
                    draw.arcs(E, G, P)
                GE = draw.let(f"GE{n}", rules.segment(G, E), "", "result")
                self.legs.append(_Leg(n, G, E, P, GE, draw.let(f"EP{n}", rules.segment(E, P), "", "result")))

    def motors_turns(self) -> tuple[list[Ref[Angle]], list[Ref[Angle]]]:
        """As drawn, and as the motors may make them."""
        draw, (M1, M2) = self.draw, self.poses
        with draw.step("Find the motors' turns", clears=["round_G", "round_P"]):
            ends, forearms, turns = [], [], []
            for n, G, E, P, *_ in self.legs:
                ends.append(draw.define(f"P{n}_end", rules.carried(P, M1, M2)))
                elbow = draw.define(f"E{n}_end", self._elbow(n, G, ends[-1], M2))
                draw.let(f"GE{n}_end", rules.segment(G, elbow), "", "dashed")
                forearms.append(draw.let(f"EP{n}_end", rules.segment(elbow, ends[-1]), "", "dashed"))
                turns.append(draw.let(f"turn{n}", rules.angle(E, G, elbow)))
                draw.look(turns[-1], f"{turns[-1]}")
            self._platform(ends, "_end", "dashed")
            reason = (
                "between M1 and M2 the lines of the three forearms meet in one point, where the motors lose their hold "
                "on the platform. Turn it less, or bring the poses nearer together."
            )
            sides = rules.concurrence(*(leg.EP for leg in self.legs)) * rules.concurrence(*forearms)
            first = draw.define("sweep1", require(sides > 0, turns[0], reason))
            draw.tell(
                f"The same at M2 gives the dashed legs. To get there the motors turn by {turns[0]}, {turns[1]} and "
                f"{turns[2]}. The three forearms' lines must not meet in one point on the way: the motors would lose "
                "their hold there."
            )
        return turns, [first, *turns[1:]]

    def share_platform(self) -> tuple[Ref[Quantity], Ref[Quantity]]:
        """Returns a leg's share of its mass, and its inertia."""
        draw, radius = self.draw, self.radius
        frame = [*self.poses, self.O, *self.sides, *(part for _, *parts in self.legs for part in parts)]
        with draw.step("Share the platform among the legs", keeping=frame):
            share, inertia = draw.define("share", self.mass / 3), draw.define("platform_inertia", self.mass * radius**2)
            draw.let("gyration", rules.circle(self.poses[0].origin, radius), "", "dashed")
            for leg in self.legs:
                draw.let(f"share{leg.n}", rules.circle(leg.P, radius / 6), f"{share}", "result")
            draw.tell(
                "Give the platform its centre at M1, and the circle through its joints as its circle of gyration: an "
                f"inertia of {inertia}. Three point masses of {share} at the joints have that same mass, centre and "
                "inertia, and so can stand for it. Each leg carries one, and can be balanced by itself."
            )
        return share, inertia

    def _side(self, start: Ref[Point], end: Ref[Point], style: Style = "result") -> Ref[Segment]:
        return self.draw.let(start.name[0] + end.name, rules.segment(start, end), "", style)

    def _upper_loop(self, leg: _Leg, label: str | None = None) -> _Loop:
        n, G, E, P, *_ = leg
        F = self.draw.let(f"F{n}", rules.on(rules.line(E, G), self.upper_span), label)
        Q = self.draw.let(f"Q{n}", rules.mirrored(E, rules.bisector(P, F)), label)
        return _Loop(F, Q, [self._side(G, F), self._side(P, Q), self._side(F, Q)])

    def _lower_loop(self, leg: _Leg, label: str | None = None) -> _Loop:
        n, G, E, *_ = leg
        H = self.draw.let(f"H{n}", rules.polar(G, self.lower_span, rules.line(self.centre, G).angle + self.lean))
        J = self.draw.let(f"J{n}", rules.mirrored(G, rules.bisector(E, H)), label)
        return _Loop(H, J, [self._side(G, H, "dashed"), self._side(E, J), self._side(H, J)])

    def balance_forearm(self, share: Ref[Quantity]) -> tuple[FourBarBodies, _Loop, Ref[Point], CrankLoad]:
        """Of leg 1. Returns the upper four-bar, and the rigid body that it is to the arm, with its centre."""
        draw, span, (_, G, E, P, GE, EP) = self.draw, self.upper_span, self.legs[0]
        kept = [*self.poses, G, E, P, GE, EP]
        with draw.step(
            "Make the forearm a crossed four-bar's crank",
            f"Take leg 1 alone. Lengthen its arm beyond G to F, {span} from E. An arc of that radius about P, and one "
            "of the forearm's length about F, cross in Q. EPQF is a crossed four-bar that stands on the arm. Choose "
            "its coupler's centre S2 and inertia in the shaded region, and lay off its radius of gyration, the root "
            "of inertia over mass, from S2 to R2.",
            keeping=kept,
        ):
            F, Q, sides = loop = self._upper_loop(self.legs[0])
            draw.arcs(Q, P, F)
            load = CrankLoad(share, self.forearm, 0)
            upper = FourBarBodies(draw, "crossed", (E, P, Q, F), self.forearm, span, self.upper_free, load)
        with draw.step("Balance its forces", clears=[upper.chart]):
            scaffolding = upper.centres()
            draw.tell(
                f"The coupler counts as {upper.mB} at P and {upper.mC} at Q, and the platform adds {share} at P. At "
                "each pin, square to its link, lay off the link's own mass, and draw a line from there through the "
                "pivot. The centre lies where that line is as far off the link as the mass at the pin: "
                f"S1 at {upper.c[1]} from E, S3 at {upper.c[3]} from F."
            )
        with draw.step("Measure its coupler's K", clears=scaffolding):
            scaffolding = upper.power()
            draw.tell(f"{K_TEXT}So draw the circle on PQ about N2, and measure N2R2: K2 = {upper.K[2]}.")
        with draw.step("Balance its moments", clears=[*scaffolding, *upper.coupler_marks]):
            upper.inertias()
            draw.tell(
                "The coupler turns as far as the forearm and the rocker together, so those two need K = −K2. Go "
                "backwards: about their middles N1 and N3 draw circles of radius NR = √(L²/4 + K/m). These cut the "
                f"perpendiculars at S1 and S3 in R1 and R3, one radius of gyration out: the inertias are {upper.I[1]} "
                f"and {upper.I[3]}."
            )
        with draw.step("Count it as one rigid body", keeping=[*kept, F, Q, *sides]):
            at_E = draw.define("at_E", upper.m[1] + upper.held[1])
            at_F = draw.define("at_F", upper.m[3] + upper.held[3])
            mass = draw.define("stack_mass", at_E + at_F)
            U = draw.let("U", rules.on(rules.segment(E, F), at_F / mass), style="result")
            along = draw.define("stack_at", self.arm - span * at_F / mass)
            inertia = draw.define("stack_inertia", at_E * at_F / mass * span**2 - upper.K[2])
            draw.let("stack", rules.circle(U, rules.sqrt(inertia / mass)), "radius of gyration", "dashed")
            draw.tell(
                "However the elbow bends, this four-bar has no momentum against the arm and the same inertia. It is "
                f"{at_E} at E and {at_F} at F, with the inertia −K2 besides. So the arm carries a rigid body of {mass} "
                f"and {inertia}, whose centre U the lever rule gives."
            )
        return upper, loop, U, CrankLoad(mass, along, inertia)

    def balance_arm(self, U: Ref[Point], stack: CrankLoad) -> tuple[FourBarBodies, _Loop]:
        """Of leg 1. Returns the lower four-bar."""
        draw, (_, G, E, _, GE, _) = self.draw, self.legs[0]
        with draw.step(
            "Make the arm a second one's crank",
            f"Put a pivot H on the base, {self.lower_span} from G. An arc of that radius about E, and one of the "
            "arm's length about H, cross in J. GEJH is a crossed four-bar whose crank carries the body at U. Choose "
            "its coupler in the shaded region, and draw S2 and R2 as before.",
            keeping=[*self.poses, G, E, GE, U],
        ):
            H, J, _ = loop = self._lower_loop(self.legs[0])
            draw.arcs(J, E, H)
            lower = FourBarBodies(draw, "crossed", (G, E, J, H), self.arm, self.lower_span, self.lower_free, stack)
        with draw.step("Balance the leg's forces", clears=[lower.chart]):
            scaffolding = lower.centres()
            draw.tell(
                f"The coupler counts as {lower.mB} at E and {lower.mC} at J. About G, the body at U counts as "
                f"{lower.held[1] - lower.mB} at E. The same similar triangles put the arm's own centre S1 at "
                f"{lower.c[1]} from G, and the rocker's, S3, at {lower.c[3]} from H."
            )
        with draw.step("Measure the lower coupler's K", clears=scaffolding):
            scaffolding = lower.power()
            draw.tell(f"As before, draw the circle on EJ about its middle N2, and measure N2R2: K2 = {lower.K[2]}.")
        with draw.step("Balance the leg's moments", clears=[*scaffolding, *lower.coupler_marks]):
            lower.inertias()
            draw.tell(
                f"The rocker needs K = −K2. So does the arm, but the body at U brings {-lower.K[2] - lower.K[1]} of "
                f"that. As before, the circles about N1 and N3 give R1 and R3, and so inertias of {lower.I[1]} for "
                f"the arm and {lower.I[3]} for the rocker."
            )
        return lower, loop

    def copy(self, upper: _Loop, lower: _Loop, turns: list[Ref[Angle]]) -> list[tuple[_Loop, _Loop]]:
        """Returns each leg's upper and lower loop."""
        draw, (first, *others), loops = self.draw, self.legs, [(upper, lower)]
        kept = [*self.poses, first.G, first.E, first.GE, lower.pivot, lower.pin, *lower.sides]
        with draw.step("Give all three legs the same bodies", keeping=kept):
            for side in (*upper.sides, *(leg.EP for leg in self.legs), *self.sides, *(leg.GE for leg in others)):
                draw.let(f"{side.name}_again", side, "", "result")
            for leg in others:
                draw.let(f"{leg.G.name}_again", leg.G, leg.G.name)
                loops.append((self._upper_loop(leg, ""), self._lower_loop(leg, "")))
            starts = [rules.angle(loop.pivot, leg.G, leg.E) for leg, (_, loop) in zip(self.legs, loops, strict=True)]
            motions = list(zip(starts, turns, strict=True))
            clearance = draw.define(
                "clearance", reduce(rules.min, [rules.mode_clearance("crossed", *each) for each in motions])
            )
            for n, motion in enumerate(motions, 1):
                draw.define(f"warning{n}", rules.mode_warning("crossed", *motion, f"The lower four-bar of leg {n}"))
            draw.tell(
                "Each leg is balanced for every motion of its own, so the whole is. Warning: a four-bar can open into "
                "a parallelogram, which is not balanced, where its links are in line: at a straight or folded elbow, "
                f"or with an arm along its GH. The arms stay {clearance} from that."
            )
        return loops

    def run(
        self,
        loops: list[tuple[_Loop, _Loop]],
        upper: FourBarBodies,
        lower: FourBarBodies,
        sweeps: list[Ref[Angle]],
        inertia: Ref[Quantity],
    ) -> None:
        draw, pivots = self.draw, [loop.pivot for _, loop in loops]
        with draw.step(
            "Run it",
            f"The three motors take the platform from M1 to M2 in {self.duration}. The general solver finds what is "
            "left of the shaking of all 19 links. Drag either pose: the bodies stay as they are, and so does the "
            "balance.",
            keeping=[*self.poses, *pivots],
        ):
            draw.add_link("ground", [*(leg.G for leg in self.legs), *pivots])
            for (n, G, E, P, *_), ((F, Q, _), (H, J, _)), sweep in zip(self.legs, loops, sweeps, strict=True):
                arm = draw.add_link(f"arm{n}", [G, E, F], "", **lower.of(1))
                draw.add_link(f"lower_coupler{n}", [E, J], "", **lower.of(2))
                draw.add_link(f"lower_rocker{n}", [H, J], "", **lower.of(3))
                draw.add_link(f"forearm{n}", [E, P], "", **upper.of(1))
                draw.add_link(f"upper_coupler{n}", [P, Q], "", **upper.of(2))
                draw.add_link(f"upper_rocker{n}", [F, Q], "", **upper.of(3))
                draw.add_drive(arm, sweep=sweep, law=self.law, duration=self.duration)
            middle, joints = [self.radius * rules.sqrt(3) / 2, self.radius / 2], [leg.P for leg in self.legs]
            platform = draw.add_link("platform", joints, "", mass=self.mass, centre=middle, inertia=inertia)
            draw.let("path", rules.trace(self.poses[0], platform), "", "result")
