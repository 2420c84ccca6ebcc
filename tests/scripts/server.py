#!/usr/bin/env python3
"""The language server, spoken to over its pipes."""

import json
import os
import re
import signal
import subprocess
import sys
import unittest

from harness import AMBIGUOUS, CLEAN, ENDLESS, PALINDROMES, PROGRAM, SANITIZED, SHORT, SOURCE
from harness import DANGLING, ProgramTest

sys.path.append(str(SOURCE / "bench"))
from lsp_client import URI, Client, encode, frame, span  # noqa: E402

DOCUMENT = {"textDocument": {"uri": URI}}
START = encode("initialize", {}, id=0)
END = encode("shutdown", id="end") + encode("exit")


class ServerTest(ProgramTest):
    def start(self, text, *options, capabilities=None):
        signal.alarm(300)
        client = Client([PROGRAM, *options], capabilities)
        self.addCleanup(lambda: self.assertEqual(client.close(), 0))
        client.open(text)
        return client


def actions(client, line, **context):
    params = {**DOCUMENT, "range": span(line, 0, line, 0), "context": context}
    return client.request("textDocument/codeAction", params)["result"]


def hover(client, line, character):
    params = {**DOCUMENT, "position": {"line": line, "character": character}}
    return client.request("textDocument/hover", params)["result"]


def apply(client, edits):
    def start(edit):
        return edit["range"]["start"]["line"], edit["range"]["start"]["character"]

    ordered = reversed(sorted(edits, key=start))
    client.change(*({"range": edit["range"], "text": edit["newText"]} for edit in ordered))


class Features(ServerTest):
    def test_a_finding_points_at_both_rules(self):
        (found,) = self.start(DANGLING).diagnostics()
        self.assertEqual(found["severity"], 2)
        self.assertRegex(found["message"], r"^ambiguous: 'stmt' .*\n1\. IF .*\n2\. IF ")
        other = found["relatedInformation"][0]["location"]
        self.assertEqual(other["uri"], URI)
        self.assertCountEqual(
            [found["range"], other["range"]], [span(2, 6, 2, 21), span(3, 6, 3, 31)]
        )

    def test_positions_are_in_utf16_whatever_the_line_ends(self):
        client = self.start("\ufeff%%\re:\r\n/*\U0001F600é\0*/\te '+' e | 'n';")
        (found,) = client.diagnostics()
        self.assertEqual(found["range"], span(2, 9, 2, 16))
        client.change({"range": span(2, 15, 2, 16), "text": "'n'"})
        self.assertEqual(client.diagnostics(), [])

    def test_hover_shows_the_readings(self):
        markdown = {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}
        client = self.start(AMBIGUOUS, capabilities=markdown)
        contents = hover(client, 2, 5)["contents"]
        self.assertEqual(contents["kind"], "markdown")
        self.assertRegex(contents["value"], r"^```text\n.*\n1\. .*\[.*\n2\. .*\[(.|\n)*\n```$")
        self.assertIsNone(hover(client, 0, 0))

    def test_hover_names_no_states_of_a_scannerless_grammar(self):
        client = self.start("/* ambcheck: scannerless */\n%%\ne: e '+' e | 'n';\n")
        text = hover(client, 2, 5)["contents"]["value"]
        self.assertIn("input: n+n+n", text)
        self.assertNotIn("state", text)

    def test_a_remark_has_its_input_and_advice(self):
        client = self.start("%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'n';\nb: 'n';\n")
        (found,) = client.diagnostics()
        self.assertRegex(found["message"], r"valid input.*\nInput: 'n' 'x' 'z'\nAdvice: inline")

    def test_a_fix_removes_its_finding(self):
        for text in (AMBIGUOUS, DANGLING):
            client = self.start(text)
            first = actions(client, 2)[0]
            self.assertEqual(first["kind"], "quickfix")
            self.assertEqual(actions(client, 0), [])
            self.assertIsNone(actions(client, 2, only=["refactor"]))
            apply(client, first["edit"]["changes"][URI])
            self.assertEqual(client.diagnostics(), [])

    def test_edits_name_their_version_if_the_client_can_tell(self):
        versioned = {"workspace": {"workspaceEdit": {"documentChanges": True}}}
        client = self.start(AMBIGUOUS, capabilities=versioned)
        (change,) = actions(client, 2)[0]["edit"]["documentChanges"]
        self.assertEqual(change["textDocument"], {"uri": URI, "version": 1})

    def test_the_server_lives_through_every_half_typed_text(self):
        client = self.start("")
        for length in range(len(DANGLING)):
            client.change({"text": DANGLING[:length]})
            found = client.diagnostics()
            if length <= DANGLING.index(":"):
                self.assertEqual([each["severity"] for each in found], [1])
        self.assertEqual(found[0]["severity"], 2)

    def test_saving_repeats_and_closing_clears(self):
        client = self.start("%%\ne: missing;")
        (error,) = client.diagnostics()
        self.assertEqual(error["range"], span(1, 3, 1, 10))
        client.send(encode("textDocument/didSave", DOCUMENT))
        self.assertEqual(client.diagnostics(), [error])
        client.send(encode("textDocument/didClose", DOCUMENT))
        self.assertEqual(client.diagnostics(), [])

    def test_an_accepted_finding_is_silent(self):
        text = AMBIGUOUS.replace("e: ", "// ambcheck: accept intended\ne: ")
        self.assertEqual(self.start(text).diagnostics(), [])

    def test_a_lack_of_memory_fails_one_pass(self):
        client = self.start("%%\ne:" + " 'a' |" * 20000, "--max-memory=1M")
        self.assertIn("out of memory", client.diagnostics()[0]["message"])
        client.change({"text": CLEAN})
        self.assertEqual(client.diagnostics(), [])

    def test_deeper_results_follow_the_quick_ones(self):
        client = self.start(PALINDROMES, *SHORT)
        self.assertRegex(client.diagnostics()[0]["message"], "^undecided so far: ")
        self.assertRegex(client.diagnostics()[0]["message"], "^undecided: ")

    def test_an_edit_cancels_an_endless_search(self):
        client = self.start(PALINDROMES, *ENDLESS)
        client.request("unknown")  # By its answer the search has had time to begin.
        client.send(
            encode("textDocument/hover", {**DOCUMENT, "position": span(1, 4, 1, 4)["end"]}, id="h")
        )
        client.change({"text": "%%\np: 'a';"})
        self.assertEqual(client.diagnostics(), [])
        self.assertEqual(client.receive(lambda m: m.get("id") == "h")["error"]["code"], -32801)

    @unittest.skipIf(SANITIZED or not os.path.exists("/proc/self/status"), "no plain memory sizes")
    def test_edits_leave_memory_flat(self):
        text = CLEAN + "/*" + "x" * 20000 + "*/"
        client = self.start(text)
        sizes = []
        for _ in range(300):
            client.change({"text": text})
            client.diagnostics()
            sizes.append(client.resident_kilobytes())
        self.assertLess(sizes[-1] - sizes[50], 1000)


class Malformed(ServerTest):
    def serve(self, data, status):
        done = subprocess.run([PROGRAM, "--lsp"], input=data, capture_output=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        bodies = re.split(rb"Content-Length: \d+\r\n\r\n", done.stdout)[1:]
        return [json.loads(body) for body in bodies], done.stderr.decode()

    def test_a_bad_body_gets_an_error_and_the_session_goes_on(self):
        cases = [
            (frame(b""), None, -32700),
            (frame(b'{"id": 1, "method": "\xff"}'), None, -32700),
            (frame(b"[" * 100000), None, -32700),
            (frame(b"[]"), None, -32600),
            (frame(b'{"id": {}, "method": "shutdown"}'), None, -32600),
            (frame(b'{"id": 1, "method": 2}'), 1, -32600),
            (START, 0, -32600),
            (encode("textDocument/rename", {}, id="x"), "x", -32601),
            (encode("textDocument/hover", 7, id=2), 2, -32602),
            (encode("textDocument/hover", DOCUMENT, id=3), 3, -32602),
        ]
        replies, _ = self.serve(START + b"".join(case[0] for case in cases) + END, 0)
        self.assertEqual(
            [(reply["id"], reply["error"]["code"]) for reply in replies[1:-1]],
            [case[1:] for case in cases],
        )
        self.assertEqual(replies[-1], {"jsonrpc": "2.0", "id": "end", "result": None})

    def test_a_bad_header_ends_the_session(self):
        for data, fault in [
            (b"hello\r\n\r\n", "no colon"),
            (b"Content-Type: a\r\n\r\n{}", "no Content-Length"),
            (b"Content-Length: -1\r\n\r\n", "no number"),
            (b"Content-Length: 99999999999999999999\r\n\r\n", "over the limit"),
            (b"Content-Length: 1\r\nContent-Length: 2\r\n\r\n", "two lengths"),
            (b"x" * 5000, "too long"),
            (b"Content-Length: 9\r\n\r\n{}", "ends within"),
        ]:
            replies, errors = self.serve(START + data, 2)
            self.assertRegex(errors, f"^yacc-ambcheck: error: malformed message: .*{fault}")
            self.assertEqual(len(replies), 1)

    def test_the_order_of_the_session_is_kept(self):
        replies, _ = self.serve(encode("shutdown", id=1) + START + encode("exit"), 1)
        self.assertEqual(replies[0]["error"]["code"], -32002)
        replies, _ = self.serve(START + encode("shutdown", id=1) + encode("shutdown", id=2), 0)
        self.assertEqual(replies[2]["error"]["code"], -32600)
        self.serve(b"", 1)

    def test_a_session_sent_all_at_once_is_answered_in_full(self):
        opened = encode("textDocument/didOpen", {"textDocument": {"uri": URI, "text": AMBIGUOUS}})
        asked = {**DOCUMENT, "range": span(2, 0, 2, 0)}
        replies, _ = self.serve(
            START
            + opened
            + encode("textDocument/codeAction", asked, id=1)
            + encode("textDocument/codeAction", asked, id=2)
            + encode("$/cancelRequest", {"id": 1})
            + END,
            0,
        )
        by_id = {reply.get("id"): reply for reply in replies}
        self.assertEqual(len(by_id[None]["params"]["diagnostics"]), 1)
        self.assertEqual(by_id[1]["error"]["code"], -32800)
        self.assertTrue(by_id[2]["result"])

    def test_a_text_that_is_out_of_step_is_not_judged(self):
        client = self.start(AMBIGUOUS)
        client.change({"range": span(1, 0, 0, 0), "text": "x"})
        self.assertIn("lost track", client.diagnostics()[0]["message"])
        client.receive(lambda message: message.get("method") == "window/logMessage")
        client.change({"text": CLEAN})
        self.assertEqual(client.diagnostics(), [])

    def test_a_client_that_has_gone_is_a_fault(self):
        reading, writing = os.pipe()
        os.close(reading)
        done = self.check("--lsp", input=(START + END).decode(), stdout=writing, status=2)
        os.close(writing)
        self.assertIn("cannot write to the client", done.stderr)


if __name__ == "__main__":
    unittest.main()
