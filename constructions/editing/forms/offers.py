"""Which tables a form offers to open: a design's own, or those that have to do with one object."""

from collections.abc import Iterator

from constructions.design import Design
from constructions.document.schema import Document
from constructions.editing.grids import grid_of, with_slider_load
from constructions.editing.rows import GridRow
from constructions.values import UNUSED
from geodesign.mechanism.model import GROUND
from geodesign.wording import called


class _NewLoadRow(GridRow):
    """Its key names a slider's entry."""

    def opened(self, design: Design) -> tuple[Document, str]:
        return with_slider_load(design, str(self.key[1]))


def grid_rows(design: Design) -> Iterator[GridRow]:
    """Of its cams, and of its loads that have tables."""
    document = design.document
    for name in (f"cams.{cam}" for cam in document.cams):
        if design.values[name] is not UNUSED and (grid := grid_of(design, name)):
            group = "Lift" if len(document.cams) == 1 else f"Lift on {name.partition('.')[2]}"
            yield GridRow(group, grid.OFFER, ("table", name), name=name)
    for load, entry in document.loads.items():
        if design.values[name := f"loads.{load}"] is not UNUSED and (entry.table or entry.slider):
            yield GridRow("Loads", f"Edit {called('load', load)} as a table…", ("table", name), name=name)


def grid_rows_for(design: Design, name: str) -> Iterator[GridRow]:
    """A link stands for the cams, sliders and loads that it has."""
    document, key = design.document, design.graph.nodes[name].key
    if grid := grid_of(design, name):
        yield GridRow("", grid.OFFER, ("table", name), name=name)
    if key[0] not in ("links", "sliders") or name == GROUND:
        return
    link = name if key[0] == "links" else document.sliders[str(key[1])].link
    guides = [guide for guide, entry in document.sliders.items() if entry.link == link]
    cams = [f"cams.{cam}" for cam, entry in document.cams.items() if link in (entry.link, entry.follower)]
    for cam in cams:
        if design.values[cam] is not UNUSED and (grid := grid_of(design, cam)):
            yield GridRow("", grid.OFFER, ("table", cam), name=cam)
    for load, entry in document.loads.items():
        if entry.link == link or entry.slider in guides:
            yield GridRow(
                "", f"Edit {called('load', load)} as a table…", ("table", f"loads.{load}"), name=f"loads.{load}"
            )
    guides = [guide for guide in guides if design.values[f"sliders.{guide}"] is not UNUSED]
    for guide in guides[:1] if key[0] == "links" else [str(key[1])]:
        yield _NewLoadRow("", "Add a load…", ("new load", guide), name=name)
