"""What `keys()`, `values()` and `items()` return: the usual views, with their iteration in Rust."""

from collections.abc import ItemsView, Iterable, KeysView, Set, ValuesView
from typing import Any

from .. import _core


class _View(_core._View):
    __slots__ = ()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._mapping!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr(type(self._mapping), type(self).__name__.lower()), (self._mapping,)


class _SetView(_View, Set[Any]):
    __slots__ = ()

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> Any:
        return set(members)


@KeysView.register
class Keys(_SetView):
    __slots__ = ()
    __contains__: Any = KeysView.__contains__


@ItemsView.register
class Items(_SetView):
    __slots__ = ()
    __contains__: Any = ItemsView.__contains__


@ValuesView.register
class Values(_View):
    __slots__ = ()

    def __contains__(self, value: object) -> bool:
        return value in iter(self)
