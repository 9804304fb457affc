"""The name and meaning of each branch that a campaign must show it reached."""

PROBES = {
    "chain.steps.2": "an insertion shifted a two-step chain",
    "chain.steps.3": "an insertion shifted a three-step chain",
    "chain.fallback": "the set was empty, so one full Vizing chain was shifted",
    "splitter.recolour": "the t-splitter recoloured an edge",
    "splitter.stale_estimate": "Round-Robin left an estimate that differs from the truth",
    "hierarchy.depth.2": "an update reached a part two levels down",
    "hierarchy.cascade": "a recolouring moved an edge between two parts of the level below",
    "scheduler.evict": "an edge left a copy because an endpoint grew too large",
    "scheduler.readmit": "a waiting edge entered a copy",
    "scheduler.switch": "the visible copy changed",
}
