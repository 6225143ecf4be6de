"""One browser tab, without the browser: Streamlit's own messages over its WebSocket."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from .server import Server

LONGEST_WAIT = 120


@dataclass(frozen=True)
class Element:
    kind: str
    proto: Any
    fragment: str

    @property
    def id(self) -> str:
        return getattr(self.proto, "id", "")

    @property
    def label(self) -> str:
        return getattr(self.proto, "label", "")


@dataclass
class Reply:
    """Everything the server sent in answer to one action."""

    seconds: float = 0
    raw: bytearray = field(default_factory=bytearray)
    elements: list[Element] = field(default_factory=list)

    def of_kind(self, kind: str) -> list[Any]:
        return [each.proto for each in self.elements if each.kind == kind]


class Tab:
    def __init__(self, socket: ClientConnection, server: Server) -> None:
        self._socket, self._server = socket, server
        self._page = self._query = self._session = ""
        self.elements: list[Element] = []

    def find(self, name: str) -> list[Element]:
        """The widgets on the page whose label starts with `name`, or whose key does."""
        widgets = (each for each in self.elements if each.id)
        return [each for each in widgets if each.label.startswith(name) or each.id.split("-", 2)[-1].startswith(name)]

    async def open(self, page: str, query: str = "") -> Reply:
        self._page, self._query = page, query
        return await self._rerun([])

    async def set(self, widget: Element, value: str) -> Reply:
        state = WidgetState(id=widget.id)
        if widget.kind == "button_group":
            state.string_array_value.data.append(value)
        else:
            state.string_value = value
        return await self._rerun([state], widget.fragment)

    async def upload(self, widget: Element, content: bytes) -> Reply:
        request, state = BackMsg(), WidgetState(id=widget.id)
        request.file_urls_request.session_id = self._session
        request.file_urls_request.file_names.append("data")
        await self._socket.send(request.SerializeToString())
        while not (message := ForwardMsg.FromString(await self._socket.recv())).HasField("file_urls_response"):
            pass
        (urls,) = message.file_urls_response.file_urls
        await asyncio.to_thread(self._put, urls.upload_url, content)
        files = state.file_uploader_state_value.uploaded_file_info
        files.add(name="data", size=len(content), file_id=urls.file_id, file_urls=urls)
        return await self._rerun([state])

    def _put(self, path: str, content: bytes) -> None:
        site = f"http://{self._server.address}"
        with requests.Session() as http:
            http.trust_env = False  # no proxy
            cookies = http.get(f"{site}/_stcore/health", timeout=LONGEST_WAIT).cookies
            token = {"X-Xsrftoken": cookies["_streamlit_xsrf"] or ""}
            http.put(site + path, files={"data": content}, headers=token, timeout=LONGEST_WAIT).raise_for_status()

    async def _rerun(self, states: list[WidgetState], fragment: str = "") -> Reply:
        request = BackMsg()
        asked = request.rerun_script
        asked.page_name, asked.query_string, asked.fragment_id = self._page, self._query, fragment
        asked.widget_states.widgets.extend(states)
        reply, start = Reply(), time.perf_counter()
        async with asyncio.timeout(LONGEST_WAIT):
            await self._socket.send(request.SerializeToString())
            while not self._take(await self._socket.recv(decode=False), reply):
                pass
        reply.seconds = time.perf_counter() - start
        self.elements = [each for each in self.elements if fragment and each.fragment != fragment] + reply.elements
        return reply

    def _take(self, raw: bytes, reply: Reply) -> bool:
        """Whether this message ends the reply."""
        reply.raw += raw
        message = ForwardMsg.FromString(raw)
        match message.WhichOneof("type"):
            case "new_session":
                reply.elements.clear()
                self._session = message.new_session.initialize.session_id
            case "page_info_changed":
                self._query = message.page_info_changed.query_string
            case "script_finished":
                return message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            case "delta":
                part = getattr(message.delta, message.delta.WhichOneof("type"))
                if "type" in part.DESCRIPTOR.oneofs_by_name and (kind := part.WhichOneof("type")):
                    reply.elements.append(Element(kind, getattr(part, kind), message.delta.fragment_id))
        return False


@asynccontextmanager
async def new_tab(server: Server) -> AsyncIterator[Tab]:
    url = f"ws://{server.address}/_stcore/stream"
    patience: dict[str, Any] = {"open_timeout": LONGEST_WAIT, "ping_interval": None}
    async with connect(url, subprotocols=[Subprotocol("streamlit")], proxy=None, max_size=None, **patience) as socket:
        yield Tab(socket, server)
