"""The test that a way to sample a set is uniform."""

from collections import Counter


def check_uniform(members, draw):
    """Pearson's statistic, which a uniform sample fails less than once in 10⁹."""
    size, each = members.count(), 60
    counts = Counter(draw(size * each))
    assert set(counts) == set(members)
    assert (
        sum((count - each) ** 2 / each for count in counts.values()) < size + 9.2 * size**0.5 + 42
    )
