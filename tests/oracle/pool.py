"""People write the same expression before a loop and in it, and in a condition and its arms. A pass then meets a
value that an earlier one has shared, with promises that were made somewhere else. Random expressions seldom repeat,
so the generators draw them from a pool."""


class Pool:
    def __init__(self, random, size=4):
        self.random, self.size, self.kept = random, size, []
        self.habit = random.choice((0, 0.3, 0.6))

    def draw(self, make):
        """One that has been used already, or else a new one."""
        if self.kept and self.random.random() < self.habit:
            return self.random.choice(self.kept)
        made = make()
        self.kept = [*self.kept[1 - self.size:], made]
        return made
