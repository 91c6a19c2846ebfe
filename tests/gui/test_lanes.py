import threading

from patmt_engine import on_pause
from patmt_gui import background
from patmt_gui.background import Lane


def test_a_lane_waits_for_a_busy_window_and_goes_on_once_it_is_free(qtbot, monkeypatch, project):
    monkeypatch.setattr(background, "_PATIENCE_SECONDS", 600)
    project.prepare()
    lane, answers, finished = Lane(print), [], threading.Event()

    def work(_):
        translation = project.translate("これは本です。")
        finished.set()
        return translation

    lane.submit(work, answers.append)
    assert not finished.wait(0.5)
    qtbot.waitUntil(lambda: bool(answers), timeout=60_000)
    assert answers[0].text == project.translate("これは本です。").text
    lane.close()


def test_a_window_that_waits_for_a_lane_does_not_stop_it(qtbot):
    lane, finished = Lane(print), threading.Event()

    def work(progress):
        for _ in range(100_000):
            progress("", None)
        finished.set()

    lane.submit(work, print)
    assert finished.wait(60)
    lane.close()


def test_pauses_are_those_of_one_thread_until_they_are_ended(project):
    calls = []
    on_pause(lambda: calls.append(threading.current_thread()))
    try:
        other = threading.Thread(target=project.translate, args=["これは犬です。"])
        other.start()
        other.join()
        project.translate("これは本です。")
    finally:
        on_pause(None)
    assert set(calls) == {threading.current_thread()}
    calls.clear()
    project.translate("これは猫です。")
    assert calls == []
