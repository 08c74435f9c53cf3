"""Shards on the processes of a `ProcessPoolExecutor`.

Pickle sends a function by the name of its module. If a worker of that pool cannot find the
function, the worker dies and the whole pool breaks. So the work travels as bytes, which the task
itself unpickles.
"""

import pickle
from functools import partial
from typing import Any

from .._errors import InvalidInputError
from .workers import Work

_ADVICE = "define it with def at the top level of a module that they can import"


def for_processes(work: Work) -> Work:
    """Does what `work` does, or raises an error that says why the worker cannot load it."""
    try:
        pickled = pickle.dumps(work)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InvalidInputError(
            f"the statistic cannot be sent to other processes ({error}); {_ADVICE}"
        ) from None
    return partial(_load_and_run, pickled)


def _load_and_run(pickled: bytes, task: Any) -> Any:
    try:
        work = pickle.loads(pickled)
    except Exception as error:
        raise InvalidInputError(
            f"the executor's processes cannot load the statistic ({error}); {_ADVICE}. They may "
            "not see a function of a notebook, a prompt or `python -c`, one that is defined under "
            '`if __name__ == "__main__"`, or one that is newer than they are; a Dask client can '
            "send those"
        ) from None
    return work(task)
