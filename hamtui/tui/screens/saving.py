"""Getting a cycle, a proof, a drawing or a graph into a file: whole, and never over another unasked."""

import asyncio
import os
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from hamtui.core.question import Question
from hamtui.core.text import printable
from hamtui.tui.model.scene import Scene
from hamtui.tui.screens.dialogs import Menu, Prompt
from hamtui.tui.screens.viewer import Viewer

DRAWING = "a drawing if the name ends in .svg or .dot"
WAIT_SECONDS = 0.05
Content = Callable[
    [str], Awaitable[str | bytes]
]  # From the file's name. It raises ValueError if there is none.


def tour_text(question: Question, tour: list[int]) -> str:
    """The labels on one line, or a line each if any has a space in it."""
    labels = [printable(question.graph.labels[vertex]) for vertex in tour]
    return ("\n" if any(" " in label for label in labels) else " ").join(labels)


async def save_answer(screen: Viewer, scene: Scene) -> None:
    """The cycle on show, the proof of a NO, or the picture as it is on the screen."""
    name, layout = _stem(scene), screen.picture.layout_name

    async def content(path: str) -> str | bytes:
        if (suffix := Path(path).suffix.lower()) in (".dot", ".svg"):
            return await asyncio.to_thread(_drawing, scene, suffix, layout)
        if scene.tour:
            from hamtui.formats.tour import tour_text

            return await asyncio.to_thread(tour_text, scene.arcs.graph, scene.tour, name)
        if scene.session.refuted:
            return await _proof(screen, scene, path)
        raise ValueError("without a verdict there is only a drawing, whose name ends in .svg or .dot")

    if scene.tour:
        await _save(screen, scene, f"A TSPLIB tour, or {DRAWING}:", f"{name}.tour", content)
    elif scene.session.refuted:
        await _save(screen, scene, f"The proof, for hamtui verify; or {DRAWING}:", f"{name}.proof", content)
    else:
        await _save(
            screen, scene, "A drawing, with a name that ends in .svg or .dot:", f"{name}.svg", content
        )


async def save_graph(screen: Viewer, scene: Scene) -> None:
    from hamtui.tui.model.export import default_format, format_named, written

    graph, loaded = scene.arcs.graph, scene.subject.source.loaded
    usual, suffix, renumbers = await asyncio.to_thread(default_format, graph, loaded)

    async def content(path: str) -> str:
        return (await asyncio.to_thread(written, graph, format_named(path) or usual)).text

    numbering = ", which numbers the vertices in order" * renumbers
    text = f"The graph as {usual}{numbering}; or in the format that the name ends in:"
    await _save(screen, scene, text, f"{_stem(scene)}-edited{suffix}", content)


async def _save(screen: Viewer, scene: Scene, text: str, target: str, content: Content) -> None:
    """Ask for a name until the file is written or the user gives up."""
    from hamtui.formats.atomic import write_file

    while typed := await screen.app.push_screen_wait(Prompt("Save", text, target)):
        target, path = typed, os.path.expanduser(typed)
        try:
            data = await content(path)
            try:
                await asyncio.to_thread(write_file, path, data, overwrite=False)
            except FileExistsError:
                if not await _may_replace(screen, target, _is_same(path, scene.session.request.file)):
                    continue
                await asyncio.to_thread(write_file, path, data)
        except (OSError, ValueError) as error:
            text = printable(f"✗ Cannot write {target}: {getattr(error, 'strerror', None) or error}")
        else:
            screen.say(f"Saved to {target}.")
            return


async def _may_replace(screen: Viewer, target: str, is_input: bool) -> bool:
    text = f"{printable(target)} is {'the file that this graph came from' if is_input else 'already there'}."
    menu = Menu("File exists", text, {"keep": "choose another name", "replace": "write over it"}, "keep")
    return await screen.app.push_screen_wait(menu) == "replace"


def _is_same(path: str, other: str) -> bool:
    with suppress(OSError):
        return os.path.samefile(path, other)
    return False


async def _proof(screen: Viewer, scene: Scene, path: str) -> bytes:
    from hamtui.core.proof import file_bytes

    session, proof = scene.session, scene.session.proof
    if not proof.busy and not proof.done and session is screen.desk.session:
        proof.make(scene.subject.question, session.request.options)
    if proof.busy:
        screen.say("The proof will be saved once it is checked.")
    while proof.busy:
        await asyncio.sleep(WAIT_SECONDS)
    if proof.text is None:
        raise ValueError("there is no checked proof")
    return await asyncio.to_thread(file_bytes, proof.text, path)


def _drawing(scene: Scene, suffix: str, layout: str | None) -> str:
    from hamtui.drawing.files import drawing_text

    answer, marks = scene.session.answer, replace(scene.marks, vertex=None, edge=None)
    if scene.line:
        caption = scene.line.text
    else:
        caption = (
            scene.arcs.sentence(answer.reason) if answer and scene.session.refuted and scene.at_end else ""
        )
    return drawing_text(scene.arcs.graph, marks, "dot" if suffix == ".dot" else "svg", layout, caption)


def _stem(scene: Scene) -> str:
    file = scene.session.request.file
    return printable("stdin" if file == "-" else Path(file).name.partition(".")[0] or "graph")
