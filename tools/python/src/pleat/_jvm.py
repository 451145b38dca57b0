"""Starts the JVM once, and runs work on it so that Ctrl-C stops that."""

import os
import re
import shlex
import shutil
import signal
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import jpype

from ._errors import InputError, PleatError

T = TypeVar("T")

_LIB = Path(__file__).resolve().parent / "lib"
_OPTION_VARIABLES = ("PLEAT_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
_STACK_BYTES = 16 << 20
_SECONDS_TO_STOP = 10
_INPUT_ERRORS = ("InputException", "BackendException", "TooLargeException", "IllegalArgumentException")

_starting = threading.Lock()
_started = False


def java(name: str) -> Any:
    """The Java class of that name."""
    global _started
    with _starting:
        if not _started:
            _start()
            _started = True
    return jpype.JClass(name)


def java_path(path: str | os.PathLike[str]) -> Any:
    """The JVM cannot follow Python's working directory, so it gets absolute paths."""
    return java("java.io.File")(os.path.abspath(path)).toPath()


def java_list(items: Iterable[str]) -> Any:
    return java("java.util.ArrayList")(list(items))


def java_names(names: str | Iterable[str]) -> Any:
    """One string may list several, with commas."""
    return java_list(names.split(",") if isinstance(names, str) else names)


def is_a(error: BaseException, name: str) -> bool:
    return isinstance(error, jpype.JException) and any(
        kind.__name__.endswith("." + name) for kind in type(error).__mro__
    )


def call(work: Callable[[], T]) -> T:
    """Runs work on a Java thread, while this one stays free to take Ctrl-C."""
    results: list[T] = []
    errors: list[BaseException] = []
    done = threading.Event()

    def body() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        finally:
            done.set()

    thread = java("java.lang.Thread")(
        None, jpype.JProxy("java.lang.Runnable", dict={"run": body}), "pleat", _STACK_BYTES
    )
    thread.setDaemon(True)
    try:
        thread.start()
        while not done.wait(0.05):
            pass
    except KeyboardInterrupt:
        thread.interrupt()
        done.wait(_SECONDS_TO_STOP)
        raise
    for error in errors:
        if any(is_a(error, name) for name in _INPUT_ERRORS):
            raise InputError(message_of(error).removeprefix("error: ")) from None
        if is_a(error, "OutOfMemoryError"):
            raise InputError(
                "this does not fit in Java's memory; allow more, as with PLEAT_JAVA_OPTIONS=-Xmx16g"
            ) from None
        raise error
    return results[0]


def message_of(error: Any) -> str:
    return str(error.getMessage()).replace("`set`", "`settings`")


def _start() -> None:
    jars = sorted(str(jar) for jar in _LIB.glob("*.jar"))
    if not jars:
        raise PleatError("this copy of the package has no jars; install it with 'pip install tools/python', without -e")
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
        return
    options = [line for line in (_LIB / "jvm.options").read_text().splitlines() if line.startswith("-")]
    if not re.search(r"\+Use\w*GC\b", " ".join(os.environ.get(name, "") for name in _OPTION_VARIABLES)):
        options.append("-XX:+UseSerialGC")
    options += shlex.split(os.environ.get("PLEAT_JAVA_OPTIONS", ""))
    handler = signal.getsignal(signal.SIGINT)
    jpype.startJVM(_library(), *options, classpath=jars, convertStrings=True, interrupt=False)
    # The JVM has taken the signal for itself.
    if handler is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, handler)


def _library() -> str:
    """That of JAVA_HOME, or else of the ``java`` on the PATH, as for the command."""
    program = shutil.which("java")
    home = os.environ.get("JAVA_HOME") or (Path(program).resolve().parent.parent if program else "")
    for library in Path(home).glob("*/server/*jvm.*") if home else []:
        if library.suffix in (".so", ".dylib", ".dll"):
            return str(library)
    try:
        return str(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
        raise PleatError("cannot find Java. Pleat needs a JDK, version 17 or later; JAVA_HOME may name it.") from None
