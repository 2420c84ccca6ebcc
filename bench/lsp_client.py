"""A small client of the language server, for its benchmark and its tests."""

import json
import re
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Message = dict[str, Any]
URI = "file:///grammar.y"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}}}
CAPABILITIES: Message = {"textDocument": {"codeAction": LITERALS}}


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def encode(method: str, params: Any = None, **more: Any) -> bytes:
    message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
    return frame(json.dumps(message).encode())


def span(line: int, character: int, end_line: int, end_character: int) -> Message:
    return {
        "start": {"line": line, "character": character},
        "end": {"line": end_line, "character": end_character},
    }


def position_of(text: str, offset: int) -> Message:
    lines = text[:offset].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset_of(text: str, position: Message) -> int:
    *above, line = text.split("\n")[: position["line"] + 1]
    before = line.encode("utf-16-le")[: 2 * position["character"]].decode("utf-16-le")
    return sum(len(each) + 1 for each in above) + len(before)


def edited(text: str, edits: Sequence[Message]) -> str:
    """The text after TextEdits that are in its order."""
    for edit in reversed(edits):
        begin, end = (offset_of(text, edit["range"][side]) for side in ("start", "end"))
        text = text[:begin] + edit["newText"] + text[end:]
    return text


class Client:
    def __init__(self, command: Sequence[str], capabilities: Message | None = None) -> None:
        self.process = subprocess.Popen(
            [*command, "--lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.unread: list[Message] = []
        self.last_id = self.version = 0
        can = CAPABILITIES if capabilities is None else capabilities
        self.offers = self.request("initialize", {"capabilities": can})["result"]["capabilities"]
        self.send(encode("initialized", {}))

    def send(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self, wanted: Callable[[Message], bool]) -> Message:
        """The first message that is `wanted`.  Others are kept for later."""
        assert self.process.stdout
        for index, message in enumerate(self.unread):
            if wanted(message):
                return self.unread.pop(index)
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            message = json.loads(self.process.stdout.read(int(header.partition(b":")[2])))
            if wanted(message):
                return dict(message)
            self.unread.append(message)
        raise EOFError("the server has ended")

    def request(self, method: str, params: Any = None) -> Message:
        self.last_id += 1
        self.send(encode(method, params, id=self.last_id))
        return self.receive(lambda message: message.get("id") == self.last_id)

    def open(self, text: str, uri: str = URI) -> None:
        self.version += 1
        document = {"uri": uri, "languageId": "yacc", "version": self.version, "text": text}
        self.send(encode("textDocument/didOpen", {"textDocument": document}))

    def change(self, *changes: Message) -> None:
        self.version += 1
        document = {"uri": URI, "version": self.version}
        params = {"textDocument": document, "contentChanges": changes}
        self.send(encode("textDocument/didChange", params))

    def diagnostics(self) -> list[Message]:
        """The next that are published for the latest version."""
        message = self.receive(lambda m: bool(m.get("params", {}).get("version") == self.version))
        return list(message["params"]["diagnostics"])

    def resident_kilobytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(r"VmRSS:\s*(\d+)", status)[0])

    def close(self) -> int:
        """Shut the server down, and return its exit status."""
        self.request("shutdown")
        self.process.communicate(encode("exit"))
        return self.process.returncode
