"""What a Dask worker runs, and how its answer is read."""

import pickle
from collections.abc import Callable
from typing import Any

from .._errors import RowHeckeError

#: The worker's fault and its address, or else None and the pickled outcome.
Answer = tuple[str | None, Any]


def errand() -> Callable[..., Answer]:
    """A local function travels whole, so unpickling it needs no rowhecke, which would kill a
    worker or a scheduler that lacks it."""

    def census_errand(version: str, work: bytes | None = None, task: Any = 0) -> Answer:
        """Without `work`, this only checks the worker."""
        import pickle
        import traceback

        import cloudpickle
        from distributed import get_worker

        try:
            found = __import__("rowhecke").__version__
            fault = None if found == version else f"has rowhecke {found}, not {version}"
        except Exception as error:
            fault = f"cannot import rowhecke ({error})"
        if fault is None and work is not None:
            try:
                run = pickle.loads(work)
            except Exception as error:
                fault = f"cannot load the statistic ({error!r})"
            else:
                try:
                    return None, pickle.dumps(run(task))
                except Exception as error:
                    error.add_note("".join(traceback.format_exception(error.__cause__ or error)))
                    # The error's class may have come with the statistic, and have no module here.
                    return None, cloudpickle.dumps(error)
        return fault, None if work is None else get_worker().address

    return census_errand


def unfit(address: str, fault: str) -> RowHeckeError:
    return RowHeckeError(
        f"the Dask worker {address} {fault}; every worker needs what this process has"
    )


def outcome_of(answer: Answer) -> Any:
    """Returns what the work returned, or raises what it raised."""
    fault, content = answer
    if fault:
        raise unfit(content, fault)
    outcome = pickle.loads(content)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
