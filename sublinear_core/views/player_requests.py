"""One run on show, and the answers when its player asks for more."""

from sublinear_core.common.errors import InputError
from sublinear_core.common.parameters import SEED, Whole
from sublinear_core.links.examples import FOCUS
from sublinear_core.trace.recording import Recording
from sublinear_core.views.export import export
from sublinear_core.views.player_payload import (
    AS_USUAL,
    Presentation,
    dumps,
    player_payload,
    truth_payload,
)
from sublinear_core.views.practice import practice_run
from sublinear_core.views.trace_payload import Json, detour_payload, window_payload


class ServedRun:
    def __init__(
        self, recording: Recording, step: int, graph_title: str = "", shown: Presentation = AS_USUAL
    ) -> None:
        self.recording, self._graph_title = recording, graph_title
        self._shown = shown
        self.payload = dumps(player_payload(recording, step, shown))

    def answer(self, ask: str) -> str:
        """JSON for truth, window/<index>, detour/<vertex>/<step> or export/<step>/<focus>.

        practice/<seed> gives a fresh small run, and any of the others may follow, to ask of that.
        """
        try:
            return dumps(self._answer(*ask.partition("/")[::2]))
        except InputError as error:
            return dumps({"error": str(error)})

    def _answer(self, what: str, where: str) -> Json:
        recording, run_index = self.recording, self.recording.run_index
        if what == "window":
            return window_payload(recording, _index(where, len(run_index.windows)))
        if what == "detour":
            vertex, _, step = where.partition("/")
            at = _index(vertex, recording.job.graph.n), _index(step, run_index.steps)
            return detour_payload(recording, *at)
        if what == "export":
            step, _, focus = where.partition("/")
            shown = self._shown._replace(focus=FOCUS.parse(focus)) if focus else self._shown
            opens = _index(step, run_index.steps)
            return {"html": export(recording, self._graph_title, opens, shown)[0]}
        if what == "practice":
            seed, _, rest = where.partition("/")
            settings, fresh = practice_run(recording.job.algorithm, SEED.parse(seed))
            if rest:
                return ServedRun(fresh, 0, settings.title())._answer(*rest.partition("/")[::2])
            return {"payload": player_payload(fresh, 0), "query": settings.lasting_query()}
        return truth_payload(recording, thorough=True)


def _index(text: str, count: int) -> int:
    return Whole(id="The request", label="", help="", low=0, high=count - 1).parse(text)
