"""Work in the library that Ctrl-C can interrupt.

Python runs signal handlers only on its main thread, between lines of Python. So that thread gives the work to another
and waits. The search then never needs the GIL, and Ctrl-C is heard even in a step that cannot be cut short.

`threading`'s Thread and Event are not used. They are written in Python, and Ctrl-C in the midst of one can leave its
lock held, or come out as a RuntimeError.
"""

import _thread
import math
import queue
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from . import _core

T = TypeVar("T")

#: A signal does not wake a waiting thread on Windows, nor does `_thread.interrupt_main` anywhere.
_POLL_SECONDS = 0.005
#: How long an exception waits for the work to stop. The promise is 0.1 s from Ctrl-C to KeyboardInterrupt.
_GRACE_SECONDS = 0.04


class Task(Generic[T]):
    """One call of `work`, which should heed the task's `stop`, and use `ask` to run any of the user's code."""

    def __init__(self, work: Callable[["Task[T]"], T]) -> None:
        self.stop = _core.Stop()
        self._work = work
        self._result: list[T] = []
        self._error: BaseException | None = None
        self._interruption: BaseException | None = None
        self._has_thread = self._has_begun = self._has_ended = self._is_abandoned = False
        #: None says that the work has ended.
        self._questions: queue.SimpleQueue[Callable[[], bool | None] | None] = queue.SimpleQueue()
        self._answers: queue.SimpleQueue[bool] = queue.SimpleQueue()

    def run(self, *, is_brief: bool = False) -> T:
        """The result. An exception from a signal handler or from `ask` stops the work, and comes through."""
        try:
            if not is_brief and threading.current_thread() is threading.main_thread() and self._start():
                self._answer_questions()
            else:
                self._perform()
            if self._interruption is not None:
                raise self._interruption
            return self.result()
        except BaseException:
            self._abandon()
            self._wait(_GRACE_SECONDS)
            raise

    def ask(self, question: Callable[[], bool | None]) -> bool:
        """Calls `question` on the thread that called `run`. Returns true if the work is to stop."""
        if self._is_abandoned:
            return True
        if self._has_thread:
            self._questions.put(question)
            return self._answers.get()
        try:
            return bool(question())
        except BaseException as error:  # noqa: BLE001 (`run` raises it)
            self._interruption = error
            self._abandon()
            return True

    def is_running(self) -> bool:
        return self._has_begun and not self._has_ended

    def has_result(self) -> bool:
        return bool(self._result)

    def result(self) -> T:
        """Waits for the work to end."""
        self._wait(math.inf)
        if self._error is not None:
            raise self._error
        return self._result[0]

    def _start(self) -> bool:
        """Like a daemon, the thread does not hold up the end of the program if its work was abandoned."""
        self._has_thread = True
        try:
            _thread.start_new_thread(self._perform, ())
        except RuntimeError:
            # The system has no thread to give, or the interpreter is closing.
            self._has_thread = False
        return self._has_thread

    def _perform(self) -> None:
        self._has_begun = True
        try:
            self._result.append(self._work(self))
        except BaseException as error:  # noqa: BLE001 (`result` raises it)
            self._error = error
        self._has_ended = True
        self._questions.put(None)

    def _wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self._has_thread and not self._has_ended and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)

    def _answer_questions(self) -> None:
        while True:
            try:
                question = self._questions.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if question is None:
                return
            self._answers.put(bool(question()))

    def _abandon(self) -> None:
        self._is_abandoned = True
        self.stop.set()
        # For a question that is already on its way.
        self._answers.put(True)
