"""Stages that are built when they are first read, so that one picture does not cost them all."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import overload

from wheelsep.drawing.scene import Stage


class LazyStages(Sequence[Stage]):
    """The stages of these names, each made by `build` from its name."""

    def __init__(self, names: Sequence[str], build: Callable[[str], Stage]) -> None:
        self.names, self._build = names, cache(build)

    def __len__(self) -> int:
        return len(self.names)

    def __iter__(self) -> Iterator[Stage]:
        return map(self._build, self.names)

    @overload
    def __getitem__(self, index: int) -> Stage: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Stage]: ...
    def __getitem__(self, index: int | slice) -> Stage | Sequence[Stage]:
        if isinstance(index, slice):
            return tuple(map(self._build, self.names[index]))
        return self._build(self.names[index])
