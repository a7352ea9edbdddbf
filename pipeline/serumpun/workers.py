"""Worker processes that share out tasks, and give the results back in order.

The standard pools will not do. They read all of their input ahead, and as their workers share one
pipe, a worker that is killed while it writes can leave them waiting for ever.
"""

import gc
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from threading import Event, Semaphore, Thread
from typing import Any, Self, TypeVar

from serumpun.translator import Translator

Item = TypeVar("Item")
Result = TypeVar("Result")

Reply = SimpleQueue[tuple[Any, Exception | None]]
Task = tuple[Callable[[Translator, Any], Any], Any]

# Enough that one slow task leaves no worker idle, and few enough to keep memory flat.
_TASKS_AHEAD_PER_WORKER = 4
# A forked worker starts with the modules and tables loaded. Only Linux forks safely.
_FORKS = sys.platform == "linux"


class Workers:
    """Each worker keeps its translator, and so its caches, until the `with` block ends."""

    def __init__(self, translator: Translator, count: int) -> None:
        self.count = count
        self._translator = translator
        self._processes: list[BaseProcess] = []
        self._tasks: SimpleQueue[tuple[Task, Reply] | None] = SimpleQueue()

    def __enter__(self) -> Self:
        try:
            self._start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        # They write no files, so they have nothing to finish.
        for process in self._processes:
            process.kill()
            self._tasks.put(None)
        for process in self._processes:
            process.join()

    def map(
        self, function: Callable[[Translator, Item], Result], items: Iterable[Item]
    ) -> Iterator[Result]:
        """`function(translator, item)` for each item, without waiting for the next to arrive.

        An error, in the function or in making an item, is raised in that item's turn.
        """
        replies: SimpleQueue[Reply | Exception | None] = SimpleQueue()
        room = Semaphore(self.count * _TASKS_AHEAD_PER_WORKER)
        abandoned = Event()

        def feed() -> None:
            try:
                for item in items:
                    room.acquire()
                    if abandoned.is_set():
                        return
                    reply: Reply = SimpleQueue()
                    self._tasks.put(((function, item), reply))
                    replies.put(reply)
            except Exception as error:
                replies.put(error)
            replies.put(None)

        Thread(target=feed, daemon=True).start()
        try:
            while reply := replies.get():
                if isinstance(reply, Exception):
                    raise reply
                result, error = reply.get()
                if error:
                    raise error
                room.release()
                yield result
        finally:
            abandoned.set()
            room.release()

    def _start(self) -> None:
        # This loads the tables and compiles the patterns once for all the workers.
        self._translator.translate("a")
        context: Any = multiprocessing.get_context("fork" if _FORKS else "spawn")
        connections: list[Connection] = []
        with _interrupts_held():
            for _ in range(self.count):
                ours, theirs = context.Pipe()
                connections.append(ours)
                inherited = connections if _FORKS else []
                settings = self._translator, theirs, inherited, gc.get_threshold()[0]
                process = context.Process(target=_work, args=settings)
                process.start()
                self._processes.append(process)
                theirs.close()
            # No thread may run before the last fork. These leave Ctrl-C to the main thread.
            for connection in connections:
                Thread(target=self._relay, args=(connection,), daemon=True).start()

    def _relay(self, connection: Connection) -> None:
        """Hands one worker the next task whenever it is free."""
        with connection:
            while waiting := self._tasks.get():
                task, reply = waiting
                try:
                    connection.send(task)
                    reply.put(connection.recv())
                except (EOFError, OSError):
                    cause = "a worker process died: it was killed, or ran out of memory"
                    reply.put((None, ChildProcessError(cause)))
                except Exception as error:
                    reply.put((None, error))


def _work(
    translator: Translator, connection: Connection, inherited: list[Connection], gc_threshold: int
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(gc_threshold)
    # With these closed, the pipe ends when the parent does, however that comes about.
    for parents_end in inherited:
        parents_end.close()
    with suppress(EOFError, OSError):
        while True:
            function, item = connection.recv()
            try:
                outcome = function(translator, item), None
            except Exception as error:
                connection.send((None, error))
            else:
                connection.send(outcome)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C must not reach a worker that has yet to ignore it."""
    if sys.platform == "win32":
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)
