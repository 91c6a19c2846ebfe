import ast
import re
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QFileDialog,
    QLabel,
    QLineEdit,
    QTabBar,
    QTableView,
    QWidget,
)

from patmt_engine import MODES, PatmtError, PhrasePair, has_japanese, resource_path
from patmt_engine.grammar.features import FEATURES
from patmt_engine.learning.lesson import Lesson
from patmt_engine.store.rule_rows import LearnedRule
from patmt_gui import language
from patmt_gui.engine_text import FIELD, from_engine
from patmt_gui.language import catalogue, catalogue_key, plain_title, tr, tr_count, use_language
from patmt_gui.messages import count_pairs, explain

ROOT = Path(__file__).parents[2]
BEER = "ビールは大麦から作られる。"
NOT_LABELS = re.compile(
    r"<[^>]*>|(?:(?:Ctrl|Alt|Shift)\+)+\w*|patmt|English|BLEU|chrF|AA|UTF|Shift JIS|"
    r"EUC-JP|ISO-2022-JP|\b[LB]E\b"
    rf"|My dictionary|Sample|Expressions|{'|'.join(MODES)}"
)


@cache
def nodes(package):
    files = sorted((ROOT / package).rglob("*.py"))
    return [
        node
        for path in files
        if path.name != "language.py"
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
    ]


def fields(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}


@pytest.fixture
def japanese(qapp):
    use_language("ja")
    yield
    use_language("en")


def choose(user, title):
    menu = user.window.menuBar()
    view = next(each.menu() for each in menu.actions() if "&V" in each.text())
    languages = next(each.menu() for each in view.actions() if "Lan" in each.text())
    next(each for each in languages.actions() if each.text() == title).trigger()
    user.settle()


def test_the_catalogue_has_exactly_the_texts_of_the_window():
    calls = [
        node
        for node in nodes("patmt_gui")
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_count")
    ]
    texts = [call.args[call.func.id == "tr_count"] for call in calls]
    assert [ast.unparse(text) for text in texts if not isinstance(text, ast.Constant)] == []
    assert {catalogue_key(text.value) for text in texts} == set(catalogue("window"))
    for call, text in zip(calls, texts, strict=True):
        given = {each.arg for each in call.keywords} | ({"count"} if call.args[1:] else set())
        assert None in given or given == {name for name, _ in fields(text.value)}, text.value


@pytest.mark.parametrize("name", ["window", "engine"])
def test_each_entry_is_listed_once_and_keeps_its_fields(name):
    lines = resource_path(f"interface/{name}.ja.tsv").read_text("utf-8").splitlines()
    assert len(catalogue(name)) == sum("\t" in line for line in lines)
    for english, japanese in catalogue(name).items():
        assert fields(english) == fields(japanese), english
        assert has_japanese(japanese) or not re.search("[a-z]{4}", FIELD.sub("", english)), english


def test_no_template_has_words_that_the_engine_no_longer_says():
    strings = [n.value for n in nodes("patmt_engine") if isinstance(n, ast.Constant)]
    said = "\n".join([*map(str, strings), *(line.label for line in FEATURES)])

    def is_said(words):
        """The engine builds some messages from parts, such as a verb and a counted noun."""
        words = words.strip(" .,:")
        cuts = (found.start() for found in re.finditer(" ", words))
        return words.removesuffix("s") in said or any(
            len(words[:cut]) > 2 and words[:cut] in said and words[cut + 1 :] in said
            for cut in cuts
        )

    pieces = {
        piece
        for english in catalogue("engine")
        for words in FIELD.split(english)[::2]
        for piece in re.split(r"\. |Japanese|English| that | and | can fill", words)
    }
    assert sorted(piece for piece in pieces if not is_said(piece)) == []


def test_mnemonics_and_plurals_in_both_languages(japanese):
    assert tr("&Open a project…") == "プロジェクトを開く(&O)…"
    assert plain_title(tr("&Open a project…")) == "プロジェクトを開く"
    assert plain_title("R&&D &notes…") == "R&D notes"
    assert tr_count("{count:,} row.", "{count:,} rows.", 1) == "1 行。"
    use_language("en")
    assert [count_pairs(n) for n in (0, 1, 2000)] == ["0 pairs", "1 pair", "2,000 pairs"]


@pytest.mark.parametrize(
    ("preferred", "code"),
    [(["ja-JP"], "ja"), (["de-DE", "ja", "en"], "ja"), (["en-GB", "ja"], "en"), (["C"], "en")],
)
def test_the_language_follows_the_system(monkeypatch, preferred, code):
    monkeypatch.setattr(QLocale, "uiLanguages", lambda _: preferred)
    assert language.system_language() == code


def test_every_line_of_the_score_is_translated(japanese):
    labels = {each.label for each in FEATURES}
    assert [label for label in labels if not has_japanese(from_engine(label))] == []


def test_the_users_own_text_is_kept_in_steps_and_errors(japanese, project, tmp_path):
    def step():
        return from_engine(project.history.next_undo)

    def refusal(work, *arguments):
        with pytest.raises(PatmtError) as raised:
            work(*arguments)
        return explain(raised.value)

    project.dictionaries.create("Saving")
    assert step() == "辞書「Saving」の作成"
    entry = project.phrases.add("{0}保存", "Saving. {name} is missing.")
    assert step() == "「{0}保存 = Saving. {name} is missing.」の追加"
    project.phrases.add_many([PhrasePair("甲", "A"), PhrasePair("乙", "B")])
    assert step() == "語句 2 件の追加"
    project.phrases.delete([entry.id])
    assert step() == "語句 1 件の削除"
    assert (
        refusal(project.dictionaries.create, "Saving") == "「Saving」という辞書はすでにあります。"
    )
    assert (
        refusal(project.phrases.add, "X1です", "it is")
        == "X1 が日本語側にあり、英語側にありません。"
    )
    (tmp_path / "Saving.csv").write_text("")
    assert refusal(project.import_files, [tmp_path / "Saving.csv"]).endswith(
        "Saving.csv: ファイルが空です。"
    )
    project.learn("本を読もう。読書は楽しい。", "Read a book. Reading is fun.")
    assert step() == "「本を読もう。読書は楽しい。 = Read a book. Reading is fun.」の学習"
    assert from_engine("a: " * 600) == "a: " * 600
    assert from_engine("Something new: with a cause.") == "Something new: with a cause."


@pytest.mark.parametrize(
    ("kinds", "conflicts", "summary"),
    [
        ([], (), "この文を学習しました。"),
        (["partial"], (), "この文と規則 1 件を学習しました。"),
        (["word"], (), "この文と「塩胡椒 = salt and pepper」を学習しました。"),
        (
            ["word"] * 2,
            (),
            "この文と「塩胡椒 = salt and pepper」「塩胡椒 = salt and pepper」を学習しました。",
        ),
        (
            ["word", "partial", "partial"],
            (("猫", "cat"),),
            "この文と「塩胡椒 = salt and pepper」、ほか 2 件の規則を学習しました。"
            "強制用語「猫 = cat」は使われていません。",
        ),
    ],
)
def test_lessons_are_told_in_japanese(japanese, kinds, conflicts, summary):
    rules = tuple(LearnedRule(0, kind, "塩胡椒", "salt and pepper", 0, 0, ()) for kind in kinds)
    assert from_engine(Lesson(None, rules, conflicts).summary) == summary


def labels(root):
    for widget in root.findChildren(QWidget):
        yield from (widget.accessibleName(), widget.toolTip(), getattr(widget, "placeholder", ""))
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QLineEdit):
            yield widget.placeholderText()
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QTableView) and not widget.horizontalHeader().isHidden():
            model = widget.model()
            yield from (
                str(model.headerData(n, Qt.Orientation.Horizontal))
                for n in range(model.columnCount())
            )
    yield from (each.text() for each in root.findChildren(QAction))


def english_in(root):
    texts = (text for text in labels(root) if not has_japanese(text))
    return {text for text in texts if re.search("[A-Za-z]{2}", NOT_LABELS.sub("", text))}


def test_no_view_or_dialog_keeps_an_english_label_or_outgrows_a_small_screen(user, tmp_path):
    user.translate(BEER)
    choose(user, "日本語")
    bench, left = user.bench, set()
    for _ in user.each_view():
        left |= english_in(user.window)
        assert user.window.size().toTuple() == (1280, 720)
    (tmp_path / "用語.csv").write_text("日本語,英語\n見積書,quotation\n納期,\n", "utf-8")
    titles = "語句を追加|エクスポート|初期データを..|"
    titles += "新しい辞書|禁止した語句|ショートカットキー|patmt について"
    opening = [
        each.trigger
        for each in user.window.findChildren(QAction)
        if re.fullmatch(titles, plain_title(each.text()))
    ]
    assert len(opening) == 8
    for command in (*opening, lambda: bench.files.preview([tmp_path / "用語.csv"])):
        command()
        dialog = user.dialog()
        left |= english_in(dialog)
        dialog.reject()
        user.settle()
    assert left <= {each.text() for each in bench.translate.invitation.buttons}
    chooser = QFileDialog(user.window, options=QFileDialog.Option.DontUseNativeDialog)
    assert has_japanese(chooser.labelText(QFileDialog.DialogLabel.FileName))


def test_a_change_of_language_keeps_the_work_and_is_remembered(user, launch, project):
    user.translate(BEER)
    user.press("Ctrl+1")
    user.press("Ctrl+Shift+M")
    user.press("Alt+4")
    (letter := project.folder / "letter.txt").write_text("私は猫が好きです。", "utf-8")
    user.drop(letter)
    user.settle()
    user.press("Ctrl+A")
    user.type("Half a sent")
    choose(user, "日本語")
    translate = user.bench.translate
    assert user.focus.text() == "Half a sent"
    assert (translate.source.editor.text(), translate.source.mode) == (BEER, MODES[1])
    assert translate.target.text() == "Beer is made from barley."
    assert user.error == ""
    assert launch(project.folder).window.menuBar().actions()[0].text() == "ファイル(&F)"


def test_a_change_of_language_waits_for_unsaved_work(user):
    user.press("Alt+2")
    user.bench.phrases.form.japanese.setText("見積書")
    choose(user, "日本語")
    assert "restart" in user.window.news.message.text()
    assert user.bench.phrases.form.japanese.text() == "見積書"
    user.window.news.details.click()
    user.settle()
    assert user.bench.current is user.bench.phrases
    assert user.bench.phrases.add.text() == "追加"


def test_the_welcome_page_changes_its_language(launch, tmp_path):
    user = launch(tmp_path / "new")
    choose(user, "日本語")
    assert english_in(user.window.page) <= {
        f'<p style="white-space:pre-wrap">{tmp_path / "new"}</p>'
    }
    choose(user, "English")
    assert "Welcome to patmt" in set(labels(user.window.page))
