import io
import sys
import threading

from radhaz_geo.cli import console


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.shown = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        written = super().write(text)
        if "Zones: 2 of 5" in text:
            self.shown.set()
        return written


def test_long_work_shows_progress_on_a_terminal_and_wipes_it(monkeypatch):
    terminal = Terminal()
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(console, "_QUIET_FOR_S", 0)
    with console.showing_progress() as progress:
        for number in progress.count(range(5), "Zones"):
            assert number != 2 or terminal.shown.wait(60)
    assert terminal.getvalue().endswith(" \r")


def test_a_pipe_gets_no_progress(capsys, monkeypatch):
    monkeypatch.setattr(console, "_QUIET_FOR_S", 0)
    with console.showing_progress() as progress:
        assert list(progress.count(range(3), "Zones")) == [0, 1, 2]
    assert capsys.readouterr().err == ""
