"""The commands that save a tour, a proof, a drawing or a graph. They ask before they replace a file."""

import asyncio
import os
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from hamtui.core.graph import Graph
from hamtui.core.text import printable
from hamtui.drawing import KIND_OF_SUFFIX, Kind
from hamtui.tui.child.messages import UNTITLED, SolveRequest
from hamtui.tui.controller import Controller
from hamtui.tui.dialogs.base import Menu, Prompt
from hamtui.tui.model.scene import Scene
from hamtui.tui.widgets.picture import Picture

DRAWING = "a drawing if the name ends in .svg or .dot"
WAIT_SECONDS = 0.05
# Makes a file's content from its name, or raises ValueError if it cannot.
MakeContent = Callable[[str], Awaitable[str | bytes]]


def save_answer(controller: Controller) -> None:
    """Save the tour on show, the proof of a NO, or the picture as it is on the screen."""
    from hamtui.formats.tour import tour_text

    if not (scene := controller.scene):
        return
    session, name = scene.session, _stem(scene.session.request)
    tour = session.tours.found[session.tours.number] if session.tours.found else None
    layout = controller.screen.query_one(Picture).layout_name

    async def content(path: str) -> str | bytes:
        if kind := KIND_OF_SUFFIX.get(Path(path).suffix.lower()):
            return await asyncio.to_thread(_drawing, scene, kind, layout)
        if tour:
            return await asyncio.to_thread(tour_text, scene.arcs.graph, tour, name)
        if session.refuted:
            return await _proof(controller, scene, path)
        raise ValueError("without a verdict there is only a drawing, whose name ends in .svg or .dot")

    if tour:
        text, suffix = f"The {session.noun} as a TSPLIB tour, or {DRAWING}:", "tour"
    elif session.refuted:
        text, suffix = f"The proof, for hamtui verify; or {DRAWING}:", "proof"
    else:
        text, suffix = "A drawing, with a name that ends in .svg or .dot:", "svg"
    _ask_for_name(controller, session.request, text, f"{name}.{suffix}", content)


def save_graph(controller: Controller) -> None:
    """Save typed text as it is, and any other graph in a format that reads back the same."""
    from hamtui.tui.model.graph.export import best_export, exported, format_named, suffix_of

    if not (request := controller.editing or controller.sessions.current):
        return
    graph = request.question.graph if request.question else None
    name = _stem(request) + ("" if request.typed and request.file.startswith(UNTITLED) else "-edited")
    if (typed := request.data) is not None and (controller.editing or (request.typed and not request.edits)):

        async def typed_content(path: str) -> str | bytes:
            format, scene = format_named(path), controller.scene
            if format and scene and not controller.sessions.refusal:
                return (await asyncio.to_thread(exported, scene.run.question.graph, format)).text
            return typed

        text = "The text as typed; or the graph in the format that the name ends in:"
        _ask_for_name(controller, request, text, f"{name}.txt", typed_content, typed)
    elif graph and request.source:
        preferred = request.source.loaded.format

        async def ask() -> None:
            try:
                usual = await asyncio.to_thread(best_export, graph, preferred)
            except ValueError as error:
                controller.say(f"The graph cannot be saved: {error}.", "error")
                return

            async def content(path: str) -> str:
                format = format_named(path)
                return (await asyncio.to_thread(exported, graph, format) if format else usual).text

            losses = ", which numbers the vertices in order" * usual.renumbers
            losses += ", without its weights" * usual.drops_weights
            text = f"The graph as {usual.format}{losses}; or in the format that the name ends in:"
            if controller.app.screen is controller.screen:
                _ask_for_name(controller, request, text, name + suffix_of(usual.format), content, graph)

        work: Any = ask  # Textual accepts a coroutine function, though its annotation leaves that out.
        controller.run_worker(work, "save", "ask", exclusive=True)


def _ask_for_name(
    controller: Controller,
    request: SolveRequest,
    text: str,
    name: str,
    content: MakeContent,
    work: Graph | bytes | None = None,
) -> None:
    """Ask until the file is written or the user gives up. `work` is the graph or text that is then safe."""
    from hamtui.formats.atomic import write_file

    def ask_again(text: str, name: str) -> None:
        _ask_for_name(controller, request, text, name, content, work)

    async def write(name: str, overwrite: bool) -> None:
        path = os.path.expanduser(name)
        try:
            await asyncio.to_thread(write_file, path, await content(path), overwrite=overwrite)
        except FileExistsError:
            what = "the file that this graph came from" if _is_same(path, request.file) else "already there"
            choices = {"keep": "choose another name", "replace": "write over it"}
            controller.ask(
                Menu("File exists", f"{printable(name)} is {what}.", choices, "keep"),
                lambda _, choice: ask_again(text, name) if choice == "keep" else start(name, True),
            )
        except (OSError, ValueError) as error:
            ask_again(printable(f"✗ Cannot write {name}: {getattr(error, 'strerror', None) or error}"), name)
        else:
            controller.sessions.saved += [] if work is None else [work]
            controller.say(f"Saved to {name}.")

    def start(name: str, overwrite: bool) -> None:
        if name:
            controller.run_worker(write(name, overwrite), "save", "write")

    controller.ask(Prompt("Save", text, name), lambda _, name: start(name, False))


def _is_same(path: str, other: str) -> bool:
    with suppress(OSError, ValueError):
        return os.path.samefile(path, other)
    return False


async def _proof(controller: Controller, scene: Scene, path: str) -> bytes:
    from hamtui.core.proof import file_bytes

    session, proof = scene.session, scene.session.proof
    if not proof.busy and not proof.done and session is controller.sessions.session:
        proof.make(scene.run.decision, session.request.options)
    if proof.busy:
        controller.say("The proof will be saved once it is checked.")
    while proof.busy:
        await asyncio.sleep(WAIT_SECONDS)
    if proof.text is None:
        raise ValueError("there is no checked proof")
    return await asyncio.to_thread(file_bytes, proof.text, path)


def _drawing(scene: Scene, kind: Kind, layout: str | None) -> str:
    from hamtui.drawing.files import drawing_text

    answer, marks, caption = scene.session.answer, replace(scene.marks, vertex=None, edge=None), ""
    if scene.line:
        caption = scene.line.text
    elif answer and scene.session.refuted and scene.at_end:
        caption = scene.topic.heading if scene.session.query else scene.arcs.sentence(answer.reason)
    return drawing_text(scene.run.question.graph, marks, kind, layout, caption, scene.session.request.origin)


def _stem(request: SolveRequest) -> str:
    return printable("stdin" if request.file == "-" else Path(request.file).name.partition(".")[0] or "graph")
