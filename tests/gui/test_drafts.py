from PySide6.QtGui import QAction

from patmt_gui.language import plain_title

SOURCE, DRAFT = "会議は駅の近くです。", "The meeting is close to the station."


def engines_dialog(user):
    actions = user.window.findChildren(QAction)
    next(each for each in actions if plain_title(each.text()) == "Engines").trigger()
    return user.dialog()


def add_server(user, dialog, name, url):
    dialog.add_server.trigger()
    form = user.dialog()
    form.name.setText(name)
    form.address.setText(url)
    form.add.click()
    user.settle()
    return form


def test_a_pasted_draft_is_repaired_and_its_correction_carries_over(user, project):
    user.translate(SOURCE)
    user.press("Ctrl+Shift+H")
    user.type(DRAFT)
    user.settle()
    assert user.candidates[0] == DRAFT
    user.press("Ctrl+T")
    user.type(DRAFT.replace("meeting", "huddle"))
    user.press("Ctrl+Return")
    user.settle()
    user.translate("長い会議は嫌いだ。")
    user.bench.translate.source.draft.editor.setPlainText("I loathe long meetings.")
    user.settle()
    assert user.candidates[0] == "I loathe long huddles."
    user.press("Ctrl+Shift+H")
    user.settle()
    assert "loathe" not in user.candidates[0]


def test_typing_never_waits_for_an_engine(user, project, chat_server):
    dialog = engines_dialog(user)
    assert "no address" in add_server(user, dialog, "llm", "localhost").remark.text()
    user.dialog().reject()
    add_server(user, dialog, "llm", chat_server.url)
    assert user.cells(dialog.table, 2) == ["In use"]
    dialog.reject()
    user.settle()
    chat_server.replies[SOURCE] = DRAFT
    chat_server.may_answer.clear()
    user.press("Ctrl+L")
    user.type(SOURCE)
    user.wait_until(lambda: user.candidates and chat_server.requests)
    assert DRAFT not in user.candidates
    chat_server.may_answer.set()
    user.settle()
    assert user.candidates[0] == DRAFT
    chat_server.raw = 500, {}
    user.translate("雨がやんだ。")
    assert user.candidates
    assert "error 500" in user.bench.translate.translation.message


def test_another_address_is_used_only_once_agreed_to(user, project):
    dialog = engines_dialog(user)
    add_server(user, dialog, "far", "https://llm.invalid/v1")
    question = user.dialog()
    assert question.windowTitle() == "Send your text to https://llm.invalid?"
    question.reject()
    user.settle()
    assert (user.cells(dialog.table, 2), project.engines.in_use) == (["Needs your consent"], None)
    dialog.use.click()
    user.dialog().accept()
    user.settle()
    assert (user.cells(dialog.table, 2), project.engines.in_use) == (["In use"], "far")
    dialog.remove.click()
    user.settle()
    assert project.engines.all() == []


def test_the_offer_says_what_it_fetches_and_a_failure_is_shown(
    user, project, chat_server, monkeypatch
):
    monkeypatch.setenv("PATMT_ARGOS_URL", chat_server.url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    engines_dialog(user).get_argos.click()
    offer = user.dialog()
    assert offer.windowTitle() == "Fetch two models?"
    offer.accept()
    user.settle()
    assert "sent something else" in user.error
    assert (project.engines.all(), user.bench.session.tasks) == ([], [])


def test_a_document_is_drafted_in_the_background(user, project, chat_server, tmp_path):
    chat_server.replies |= {SOURCE: DRAFT, "雨がやんだ。": "The rain let up."}
    project.engines.add("llm", url=chat_server.url)
    project.engines.use("llm")
    (tmp_path / "a.txt").write_text(f"{SOURCE}雨がやんだ。", "utf-8")
    user.press("Alt+4")
    user.drop(tmp_path / "a.txt")
    user.settle()
    documents = user.bench.documents
    assert [each.target for each in documents.document.segments] == [DRAFT, "The rain let up."]
    assert len(chat_server.requests) == 2
