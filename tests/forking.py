"""Running a job in a forked child, where a crash, a hang or a limit on memory harms no other test."""

import multiprocessing
import resource
import signal
import traceback
from pathlib import Path

import vitalrank as vr


def in_child(job):
    """The job's answer. It is an AssertionError if the child raises, dies or hangs."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)

    def serve():
        try:
            theirs.send((job(), None))
        except BaseException:
            theirs.send((None, traceback.format_exc()))

    child = context.Process(target=serve)
    child.start()
    theirs.close()
    try:
        answer, failure = ours.recv() if ours.poll(60) else (None, "the child hangs")
    except EOFError:
        child.join()
        answer, failure = None, f"the child died with status {child.exitcode}"
    finally:
        child.kill()
        child.join()
    assert failure is None, failure
    return answer


def leave_room(size):
    """Let this process map only that many more bytes; None lifts the limit."""
    hard = resource.getrlimit(resource.RLIMIT_AS)[1]
    limit = (
        hard if size is None else int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize() + size
    )
    resource.setrlimit(resource.RLIMIT_AS, (limit, hard))


def outcome(call, patience):
    """How a call ends, if Ctrl-C comes after that many seconds: "done", or the name of an error that is no fault."""
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        try:
            signal.setitimer(signal.ITIMER_REAL, patience)
            call()
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except (vr.VitalRankError, KeyboardInterrupt) as error:
        return type(error).__name__
    except MemoryError:
        return "MemoryError"
    return "done"
