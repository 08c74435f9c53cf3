"""What `keys()`, `values()` and `items()` return: the usual views, with their iteration in Rust."""

from abc import abstractmethod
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

    def __eq__(self, other: object) -> bool:
        """The members of `other` may have their keys in any form, as in a lookup."""
        if not isinstance(other, Set):
            return NotImplemented
        return len(other) == len(self) and self._has_exactly(other)

    @abstractmethod
    def _has_exactly(self, members: Set[Any]) -> bool: ...


@KeysView.register
class Keys(_SetView):
    __slots__ = ()
    __contains__: Any = KeysView.__contains__

    def _has_exactly(self, members: Set[Any]) -> bool:
        mapping: Any = self._mapping
        found = set(map(mapping._own_key, members)) - {None}
        return len(found) == len(self)


@ItemsView.register
class Items(_SetView):
    __slots__ = ()
    __contains__: Any = ItemsView.__contains__

    def _has_exactly(self, members: Set[Any]) -> bool:
        mapping: Any = self._mapping
        are_pairs = all(isinstance(member, tuple) and len(member) == 2 for member in members)
        return are_pairs and mapping._has_exactly(members)


@ValuesView.register
class Values(_View):
    __slots__ = ()

    def __contains__(self, value: object) -> bool:
        return value in iter(self)
