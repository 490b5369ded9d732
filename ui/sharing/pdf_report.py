"""The report on pages of A4, with its drawings as vectors and its text as text."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QPageSize, QPainter

import geodesign
from constructions.analysis import readout
from constructions.reporting import Report
from ui.drawing.charts.quantity_plots import plot_picture
from ui.drawing.charts.running import running_picture
from ui.drawing.picture import Camera, stack_drawing
from ui.drawing.picture_files import Picture, pdf_writer, written
from ui.drawing.scene import Scene
from ui.drawing.theme import LIGHT, colour_named
from ui.drawing.view import View
from ui.sharing.animation import moving_scene
from ui.sharing.outlines import outline_picture
from ui.sharing.pages import Pages
from ui.sharing.stress_pictures import stress_pictures

_STEP, _POSITION, _PLOT, _STACK = (960, 520), (600, 400), (860, 230), (960, 420)
_POSITIONS = 6


def pdf_report(report: Report, progress: Callable[[float], None]) -> bytes:
    def write(buffer: QBuffer) -> None:
        pdf = pdf_writer(buffer, QPageSize(QPageSize.PageSizeId.A4), report.title)
        with QPainter(pdf) as painter:
            pages = Pages(pdf, painter, f"{report.title}  ·  GeoDesign {geodesign.__version__}")
            _summary(pages, report)
            _steps(pages, report, progress)
            _motion(pages, report)
            _running(pages, report)
            _parts(pages, report)
            _strength(pages, report)
            if report.inputs[2]:
                pages.heading("Inputs", above=120)
                pages.table(report.inputs, 2)

    return written(write)


def _summary(pages: Pages, report: Report) -> None:
    verdict = report.verdict
    pages.heading(report.title, 26)
    pages.paragraph(report.assumptions, LIGHT.soft)
    pages.heading(verdict.headline, colour=LIGHT.good if verdict.good else LIGHT.ink)
    for fault in verdict.faults:
        pages.paragraph(fault.text, LIGHT.bad)
    pages.paragraph(verdict.rocking.text, LIGHT.bad if verdict.rocking.rocks else LIGHT.soft)
    pages.paragraph(verdict.summary)
    pages.paragraph(verdict.note, LIGHT.soft)
    if report.strength and not report.strength.holds:
        pages.paragraph(f"{report.strength.headline}: see Strength, below.", LIGHT.bad)
    pages.table(report.figures)
    if report.warnings:
        pages.heading("Warnings", 13, LIGHT.bad)
        for warning in report.warnings:
            pages.paragraph(f"• {warning}")
    pages.paragraph(" ")
    scene = Scene(report.design, len(report.steps) - 1, report.run)
    pages.pictures([Picture(*_STEP, Camera(scene, 44).on(scene))])


def _steps(pages: Pages, report: Report, progress: Callable[[float], None]) -> None:
    figure = pages.width * _STEP[1] / _STEP[0]
    pages.heading("Construction", above=2 * figure)
    for index, step in enumerate(report.steps):
        progress(index / len(report.steps))
        words = sum(map(pages.height_of, (step.text, *step.problems)))
        pages.heading(f"{index + 1}. {step.title}", 13, LIGHT.ink, above=figure + words)
        pages.paragraph(step.text)
        for problem in step.problems:
            pages.paragraph(problem, LIGHT.bad)
        scene = Scene(report.design, index, report.run)
        pages.pictures([Picture(*_STEP, Camera(scene, 44).on(scene))])


def _motion(pages: Pages, report: Report) -> None:
    link_poses, scene = report.run.link_poses, moving_scene(report.design, report.run)
    if link_poses and scene:
        camera, gaps = Camera(scene, 36), _POSITIONS if link_poses.loops else _POSITIONS - 1
        frames = [round(index * (len(link_poses) - 1) / gaps) for index in range(_POSITIONS)]
        pages.heading("Motion", above=pages.width * 1.05)
        pages.pictures([_position(replace(scene, frame=frame), camera) for frame in frames], 2)
    if report.plots:
        pages.heading("Results", above=pages.width * 0.9)
        pages.pictures([plot_picture(plot, *_PLOT)[0] for plot in report.plots], framed=False)
    for table in report.results:
        pages.table(table)


def _running(pages: Pages, report: Report) -> None:
    for each in report.running:
        pages.heading(each.TITLE, above=pages.width * 0.6)
        pages.heading(each.headline, 13, LIGHT.bad if each.trouble else LIGHT.ink)
        for warning in each.warnings:
            pages.paragraph(warning)
        pages.pictures([running_picture(plot, *_PLOT) for plot in each.plots()], framed=False)
        for table in each.tables():
            pages.table(table)


def _position(scene: Scene, camera: Camera) -> Picture:
    def draw(painter: QPainter, view: View) -> None:
        painter.save()
        camera.on(scene)(painter, view)
        painter.restore()
        painter.setPen(colour_named(LIGHT.ink))
        painter.drawText(
            QRectF(10, 6, view.width, 24), Qt.AlignmentFlag.AlignLeft, readout(scene.run, scene.frame or 0)
        )

    return Picture(*_POSITION, draw)


def _parts(pages: Pages, report: Report) -> None:
    if report.stacked:
        pages.heading("The stack, from the side", above=pages.width * _STACK[1] / _STACK[0])
        pages.pictures([Picture(*_STACK, stack_drawing(report.stacked))])
        for sentence in report.stacked.sentences:
            pages.paragraph(sentence)
    if report.cuts or report.hardware[2]:
        pages.heading("Parts", above=260)
        pages.table(report.to_cut, 3, [outline_picture(cut) for cut in report.cuts])
        pages.table(report.hardware, 2)


def _strength(pages: Pages, report: Report) -> None:
    if (strength := report.strength) is None:
        return
    pages.heading("Strength", above=160)
    pages.heading(strength.headline, 13, LIGHT.good if strength.holds else LIGHT.bad)
    pages.paragraph(strength.summary)
    for title, items in (("What to change", strength.advice), ("Not checked", strength.unchecked)):
        if items:
            pages.heading(title, 13, LIGHT.ink)
        for item in items:
            pages.paragraph(f"• {item}")
    pages.paragraph(strength.caveat, LIGHT.soft)
    pages.pictures([picture for _, picture in stress_pictures(strength)])
    pages.table(report.weakest, 2)
