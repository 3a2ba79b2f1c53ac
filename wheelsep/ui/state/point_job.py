"""The choice of a point x̄ as a job, whose result everyone on the same instance shares."""

from __future__ import annotations

from functools import partial

from wheelsep.model.instance import Instance
from wheelsep.ui.state import session
from wheelsep.ui.state.jobs import Job, forget_job, run_job
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.points import needs_point, with_chosen_point

_KEY = "default point"


def ensure_point() -> Instance | None:
    """The current instance, given a point if it needs one. None while that is being chosen."""
    instance = session.current_instance()
    if not needs_point(instance):
        forget_job(_KEY)
        return instance

    def choose(job: Job[Instance]) -> Instance:
        compute = partial(with_chosen_point, instance, job.report, job.should_stop)
        # One object for all who opened the same instance, so that they share its results too.
        return remember(instance, _KEY, compute, keep=lambda _: not job.stopped)

    label = "Optimising over CSTAB." if instance.point is None else "Choosing x̄."
    chosen = run_job(_KEY, instance, choose, label)
    if chosen is None:
        return None
    session.work().complete(instance, chosen)
    return session.current_instance()
