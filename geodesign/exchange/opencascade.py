"""All that is asked of OpenCascade: bodies from forms, and an assembly of them. It works in mm."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeVertex,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Ax2, gp_Ax3, gp_Circ, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from geodesign.geometry.planes import Plane
from geodesign.geometry.vectors import Point
from geodesign.parts.forms import Form, Prism
from geodesign.parts.outlines.contours import Contour, Edge

Label: TypeAlias = Any
"""What OpenCascade knows a body or a group by."""
_MM = 1e3
_SHORTEST, _STRAIGHT = 1e-9, 1e-10
"""In metres: an edge that is shorter is left out, and an arc that rises less over its chord is a line."""
_MOST_CHECKED = 200
"""Edges. The check's time grows with their square, and an export has seen to it already that no contours cross."""


class CascadeAssembly:
    def __init__(self, name: str) -> None:
        self._name, self._document = name, TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self._document, 1 / _MM)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._root = _named(self._shapes.NewShape(), name)

    def group(self, name: str) -> Label:
        group = _named(self._shapes.NewShape(), name)
        _named(self._shapes.AddComponent(self._root, group, TopLoc_Location()), name)
        return group

    def body(self, name: str, form: Form, colour: str) -> Label | None:
        """None if the form is no valid solid."""
        if (solid := _solid(form)) is None:
            return None
        body = _named(self._shapes.AddShape(solid, False), name)
        shares = (share / 255 for share in bytes.fromhex(colour[1:]))
        paint = Quantity_Color(*shares, Quantity_TypeOfColor.Quantity_TOC_sRGB)
        self._colours.SetColor(body, paint, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        return body

    def place(self, group: Label, body: Label, name: str, where: Plane) -> None:
        move, axes = gp_Trsf(), gp_Ax3(gp_Pnt(*where.origin * _MM), gp_Dir(*where.normal), gp_Dir(*where.axes[0]))
        move.SetDisplacement(gp_Ax3(), axes)
        _named(self._shapes.AddComponent(group, body, TopLoc_Location(move)), name)

    def write(self, path: Path) -> None:
        self._shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        # Curves in each face's own parameters would treble the file, and every reader can find them.
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
        with _silence():
            done = writer.Transfer(self._document)
            header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
            header.SetName(TCollection_HAsciiString(self._name))
            header.SetOriginatingSystem(TCollection_HAsciiString("GeoDesign"))
            if not done or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
                raise OSError(f"OpenCascade did not write {path}")


def _solid(form: Form) -> Any | None:
    body, *more = map(_prism, form.prisms)
    for prism in more:
        body = BRepAlgoAPI_Fuse(body, prism).Shape()
    for pocket in form.pockets:
        body = BRepAlgoAPI_Cut(body, _prism(pocket)).Shape()
    solids = TopExp_Explorer(body, TopAbs_ShapeEnum.TopAbs_SOLID)
    shape = form.prisms[0].shape
    trusted = sum(len(contour.vertices) for contour in (shape.outline, *shape.holes)) > _MOST_CHECKED
    return solids.Current() if solids.More() and (trusted or BRepCheck_Analyzer(body).IsValid()) else None


def _prism(prism: Prism) -> Any:
    shape, low, high = prism
    face = BRepBuilderAPI_MakeFace(gp_Pln(_point(0j, low), gp_Dir(0, 0, 1)), _wire(shape.outline, low))
    for hole in shape.holes:
        face.Add(TopoDS.Wire(_wire(hole, low).Reversed()))
    return BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, (high - low) * _MM)).Shape()


def _wire(contour: Contour, z: float) -> Any:
    wire = BRepBuilderAPI_MakeWire()
    if circle := contour.circle:
        wire.Add(BRepBuilderAPI_MakeEdge(_circle(circle.centre, circle.radius, z)).Edge())
        return wire.Wire()
    edges = [edge for edge in contour.edges() if abs(edge.end - edge.start) > _SHORTEST]
    corners = [edge.start for edge in edges]
    vertices = [BRepBuilderAPI_MakeVertex(_point(corner, z)).Vertex() for corner in corners]
    for index, bulge in enumerate(edge.bulge for edge in edges):
        after = (index + 1) % len(edges)
        edge, ends = Edge(corners[index], corners[after], bulge), (vertices[index], vertices[after])
        if abs(bulge * (edge.end - edge.start)) / 2 < _STRAIGHT:
            wire.Add(BRepBuilderAPI_MakeEdge(*ends).Edge())
        else:
            arc = _circle(edge.circle.centre, edge.circle.radius, z, 1 if bulge > 0 else -1)
            wire.Add(BRepBuilderAPI_MakeEdge(arc, *ends).Edge())
    return wire.Wire()


def _circle(centre: Point, radius: float, z: float, sense: int = 1) -> Any:
    return gp_Circ(gp_Ax2(_point(centre, z), gp_Dir(0, 0, sense), gp_Dir(1, 0, 0)), radius * _MM)


def _point(at: Point, z: float) -> Any:
    return gp_Pnt(at.real * _MM, at.imag * _MM, z * _MM)


def _named(label: Label, name: str) -> Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


@contextmanager
def _silence() -> Iterator[None]:
    """It would print its statistics."""
    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    for printer, _ in levels:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    try:
        yield
    finally:
        for printer, level in levels:
            printer.SetTraceLevel(level)
