"""The command line. A command imports its slow modules only after checking its options."""

import gc
import os
import sys
import warnings
from contextlib import suppress
from typing import NoReturn

from matchdiv.base.errors import InputError, reason
from matchdiv.engines import compiler
from matchdiv.reading.question import Question

from ..console.output import complain, prepare_streams, tell
from ..console.question import print_question
from .program import run_program

BAD_INPUT = 2
INTERRUPTED = 130


def main() -> NoReturn:
    # Imports and compilation make many objects and little garbage.
    gc.set_threshold(500_000)
    # At optimisation level 1 the kernels run as fast, and compile in a quarter less time.
    os.environ.setdefault("NUMBA_OPT", "1")
    if os.environ.get("COLORTERM", "").lower() in ("truecolor", "24bit"):
        # The themes need no more than 256 colours, which take half the bytes.
        os.environ.setdefault("TEXTUAL_COLOR_SYSTEM", "256")
    # The lab paces its frames itself. At Textual's 60, a key would wait up to 33 ms after a paint.
    os.environ.setdefault("TEXTUAL_FPS", "500")
    prepare_streams()
    warnings.showwarning = lambda message, *_: complain(str(message))
    try:
        code = run_program(sys.argv[1:])
        _finish_compiling()
    except SystemExit as stop:
        code = stop.code if isinstance(stop.code, int) else 0
    except Question as question:
        print_question(question, sys.argv[1:])
        code = BAD_INPUT
    except InputError as error:
        complain(str(error))
        code = BAD_INPUT
    except BrokenPipeError:  # a reader such as head has seen enough
        code = 1
    except OSError as error:
        complain(f"{error.filename or 'cannot write the output'}: {reason(error)}")
        code = BAD_INPUT
    except MemoryError:
        complain("out of memory; try a smaller graph or μ")
        code = BAD_INPUT
    except KeyboardInterrupt:
        code = INTERRUPTED
    leave(code)


def _finish_compiling() -> None:
    """After a slow command, stay for the compiler, so that the next one is quick."""
    for compilation in compiler.worth_waiting_for():
        tell("The results are complete. Compiling the engine for next time; Ctrl-C skips it.")
        with suppress(KeyboardInterrupt):
            compilation.wait()


def leave(code: int) -> NoReturn:
    """Exit at once, without waiting for a thread that is compiling or for Numba's slow teardown."""
    compiler.cancel_all()
    for stream in (sys.__stdout__, sys.__stderr__):
        with suppress(OSError, ValueError):
            if stream:
                stream.flush()
    os._exit(code)
