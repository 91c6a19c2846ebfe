"""A server on this computer that speaks the chat protocol, and says what a test tells it to."""

import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer(200, {"data": [{"id": "an-embedding-model"}, {"id": "small"}]})

    def do_POST(self):
        server, question = (
            self.server,
            json.loads(self.rfile.read(int(self.headers["Content-Length"]))),
        )
        server.requests.append((self.path, self.headers, question))
        server.may_answer.wait()
        if server.raw:
            self.answer(*server.raw)
        else:
            reply = server.replies[json.loads(question["messages"][-1]["content"])["text"]]
            self.answer(
                200, {"choices": [{"message": {"content": reply}, "finish_reason": "stop"}]}
            )

    def answer(self, status, body, headers=()):
        with suppress(OSError):
            self.send_response(status)
            for header in headers:
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    def log_message(self, *arguments):
        pass


class ChatServer(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.replies, self.raw, self.requests = {}, None, []
        self.may_answer = threading.Event()
        self.may_answer.set()
        threading.Thread(target=self.serve_forever, args=(0.01,)).start()

    def __exit__(self, *exception):
        self.may_answer.set()
        self.shutdown()
        self.server_close()
