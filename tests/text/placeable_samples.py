"""Placeables of every kind, for the tests of the recogniser and of translation."""

from patmt_engine.text.placeables import Kind

SINGLES = {
    Kind.CODE: ["``None``", "``a`b. C``", "`ls -l`", ":attr:`~.x`", "<code>a b</code>", "--all"],
    Kind.FUNCTION: [":func:`open`", ":c:func:`Py_Main`", "os.getcwd()", 'print("a", b)'],
    Kind.TYPE: [":class:`str`", ":exc:`Error <m.Error>`"],
    Kind.REFERENCE: [":term:`file object`", ":pep:`8`", "`Read me`_", "|release|"],
    Kind.NAME: ["*name*", "max_size", "__init__", "getValue", "sys.path", "std::map"],
    Kind.ARGUMENT: [
        *("%s", "%1$.*2$s", "%(name)d", "%<PRIu64>", "%m", "%L1", "%#@books@", "%Y-%m-%d", "%d%%"),
        *(
            "{name}",
            "{0}",
            "{}",
            "{!r}",
            "{:d}",
            "{{ user.name }}",
            "$USER",
            "${HOME}",
            "%APPDATA%",
        ),
    ],
    Kind.ADDRESS: [
        "https://example.com/a_(b)?q=1&r=2",
        "a.b@example.co.jp",
        "<https://example.org>",
    ],
    Kind.PATH: [
        *(
            "logs/today/errors",
            "/usr/bin",
            "~/.config/a.ini",
            "image/png",
            "setup.py",
            "src/main",
            "*.txt",
        ),
        *("C:\\Program Files\\App\\a.txt", "C:\\ユーザー\\資料.pdf", ":file:`a b`"),
    ],
    Kind.FORMULA: [
        *("1 + 1 = 2", "a < b", "E = mc²", "x/2 + 1 = 3", "tz=None", "H₂O", "1.5×10⁻³", "1e-5")
    ],
    Kind.MEASURE: [
        "20 mA",
        "5 mW",
        "30°",
        "80°C",
        "20m²",
        "9.8 m/s²",
        "4-20 mA",
        "100 km/h",
        "5 t",
        "5'10\"",
    ],
    Kind.KEYS: ["Ctrl+Alt+Del", "Ctrl-C", "⌘S", "<kbd>Ctrl</kbd>+<kbd>C</kbd>", ":kbd:`C-x`"],
    Kind.SIGN: ["&amp;", "&#39;"],
    Kind.TAG: ['<img src="a.png"/>', "![a](b.png)"],
}
PAIRS = [
    ("<b>", "</b>"),
    ('<a href="x">', "</a>"),
    ("&quot;", "&quot;"),
    ("*", "*"),
    ("**", "**"),
    ("_", "_"),
    ("[", "](https://example.com/a)"),
    ("`", " <https://example.com/>`_"),
    (":ref:`", " <doors>`"),
    (":guilabel:`", "`"),
]
