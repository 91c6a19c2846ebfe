"""Text in and out: UTF-8, whatever the locale."""

import codecs
import io
import json
import os
import sys
from collections.abc import Iterable, Iterator

import click

# Shown as escapes, so that a row stays one line and stored text cannot steer the terminal.
_ESCAPES = {code: f"\\x{code:02x}" for code in (*range(0x20), *range(0x7F, 0xA0))} | {
    ord("\t"): "\\t",
    ord("\n"): "\\n",
    ord("\r"): "\\r",
    0x2028: "\\u2028",
    0x2029: "\\u2029",
}


def use_utf8() -> None:
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace", newline="\n")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def utf8_text(argument: str) -> str:
    """A click type for text. An argument that is valid UTF-8 is read as such in any locale."""
    try:
        return os.fsencode(argument).decode()
    except UnicodeError:
        return argument


def input_lines() -> Iterator[str]:
    """The lines of standard input as they arrive, without their endings."""
    _notice_utf16()
    has_warned = False
    for line in sys.stdin:
        if not has_warned and (warning := _sign_of_damage(line)):
            remark(warning)
            has_warned = True
        yield line.removesuffix("\n").removesuffix("\r")


def _notice_utf16() -> None:
    """That is what Windows PowerShell writes with `>`, and Notepad calls Unicode."""
    if isinstance(sys.stdin, io.TextIOWrapper) and isinstance(sys.stdin.buffer, io.BufferedReader):
        is_utf16 = sys.stdin.buffer.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        if is_utf16:
            sys.stdin.reconfigure(encoding="utf-16", errors="replace")


def _sign_of_damage(line: str) -> str:
    if "\ufffd" in line:
        return "The input is not UTF-8. Save it as UTF-8, or use `patmt document`."
    is_windows = os.environ.get("OS") == "Windows_NT"
    if is_windows and "???" in line and line.isascii():
        return (
            "Windows PowerShell may have turned Japanese into question marks. First run: "
            "$OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new()"
        )
    return ""


def printable(text: str) -> str:
    return text.translate(_ESCAPES)


def print_row(cells: Iterable[object]) -> None:
    """One tab-separated line of results."""
    click.echo("\t".join(printable(str(cell)) for cell in cells))


def print_json(value: object) -> None:
    click.echo(json.dumps(value, ensure_ascii=False))


def remark(message: str) -> None:
    """A warning or a hint, on standard error."""
    click.echo(printable(message), err=True)


def remark_if_cut(shown: int, total: int) -> None:
    if total == 0:
        remark("Nothing was found.")
    elif shown < total:
        remark(f"Showing {shown:,} of {total:,}. Use --limit to see more.")
