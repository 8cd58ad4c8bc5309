"""The search over all routings, as a choice of one option from each menu."""
from typing import Dict, List, Tuple

Option = Tuple[int, List[int]]  # a cost, and the amount that it takes from each of some limits


def least_to_come(menus: List[List[Option]], unit: int, budget: int, width: int) -> List[List[List[int]]]:
    """[t][b][j] is at most what the menus from t on take from limit j, if they cost less than b + 1 units together.

    Costs are rounded down to units, which only admits more choices. Each menu must have an option that costs 0.
    """
    tables = [[[0] * width] * (budget // unit + 1)]
    for menu in reversed(menus):
        later = tables[-1]
        tables.append([[min(column) for column in zip(*([a + c for a, c in zip(use, later[b - cost // unit])]
                                                        for cost, use in menu if cost // unit <= b))]
                       for b in range(len(later))])
    return tables[::-1]


def can_choose(menus: List[List[Option]], budget: int, limits: List[int], batch: int = 100_000, units: int = 1) -> bool:
    """Can one option be taken from each menu, so that the costs stay within the budget and the amounts within limits?

    Menus are taken in turn. A state is what is left of the limits; of equal states only the cheapest is kept. The
    answer does not depend on `batch` or `units`. More units drop hopeless states sooner, and take longer to set up.
    """
    if not all(menus):
        return False
    # Pay at once for the least that each menu takes. Then nothing is negative, so an overdraft is final.
    reduced = []
    for menu in menus:
        cheapest, least = min(cost for cost, _ in menu), [min(column) for column in zip(*(use for _, use in menu))]
        budget, limits = budget - cheapest, [a - b for a, b in zip(limits, least)]
        reduced.append([(cost - cheapest, [a - b for a, b in zip(use, least)]) for cost, use in menu])
    if budget < 0 or any(limit < 0 for limit in limits):
        return False
    most = [[max(column) for column in zip(*(use for _, use in menu))] for menu in reduced]
    worst = [sum(column) for column in zip(*most)]
    breakable = [j for j, limit in enumerate(limits) if worst[j] > limit]

    # A state is one integer with a field for each breakable limit. The field's top bit is a guard: it is worth more
    # than any amount, so a subtraction never borrows from the next field, and it is cleared just by an overdraft.
    guard = 1 << max(worst, default=0).bit_length()

    def pack(fields: List[int]) -> int:
        return sum(fields[j] << (place * guard.bit_length()) for place, j in enumerate(breakable))

    guards = pack([guard] * len(limits))
    options = [{(cost, pack(use)) for cost, use in menu} for menu in reduced]
    # After the last menu that takes from a limit, its field is filled with ones, so that more states become equal.
    last = {j: turn for turn, amounts in enumerate(most) for j in breakable if amounts[j]}
    forget = [pack([guard - 1 if last.get(j) == turn else 0 for j in range(len(limits))]) for turn in range(len(menus))]
    unit = budget // units + 1
    to_come = [[pack(least) for least in table] for table in least_to_come(reduced, unit, budget, len(limits))]

    pending = [(0, [(guards + pack(limits), 0)])]  # the next menu, and states with their costs
    while pending:
        turn, states = pending.pop()
        if turn == len(menus):
            return True
        following: Dict[int, int] = {}
        while states and len(following) < batch:
            state, spent = states.pop()
            for cost, packed in options[turn]:
                cost += spent
                # An option and what is to come take no more than the worst, so together they do not borrow either.
                if cost <= budget and (state - packed - to_come[turn + 1][(budget - cost) // unit]) & guards == guards:
                    left = (state - packed) | forget[turn]
                    if following.setdefault(left, cost) > cost:
                        following[left] = cost
        # A full batch is followed to the end before the other states get their turn. That bounds the memory.
        pending += [entry for entry in ((turn, states), (turn + 1, list(following.items()))) if entry[1]]
    return False
