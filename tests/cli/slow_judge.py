"""Random Scribble with tails, loops and choices among receivers, and the definitions with no regard for cost.

A statement is ("message", sender, receiver, label), ("choice", chooser, branches), ("rec", name, body) or
("continue", name). A graph maps each point to its steps: (sender, receiver, label, next point).
"""
import itertools

ROLES = "ABC"


def random_block(random, depth=2, loop=None):
    block = []
    for left in reversed(range(random.choice([1, 2]))):
        kind = random.random() if depth else 1
        if kind < 0.45:
            block.append(random_choice(random, depth, None if left else loop))
        elif kind < 0.65:
            block.append(("rec", f"X{depth}", [random_choice(random, depth, f"X{depth}")]))
        else:
            block.append(("message", *random.sample(ROLES, 2), random.choice(["m(int)", "n()"])))
    return block


def random_choice(random, depth, loop):
    chooser, *others = random.sample(ROLES, 3)
    branches = []
    for label in "pqr"[:random.choice([2, 2, 3])]:
        told = random.sample(others, 2 if random.random() < 0.9 else 1)
        branch = [("message", chooser, role, label + "()") for role in told]
        branch += random_block(random, depth - 1) if random.random() < 0.4 else []
        branches.append(branch + ([("continue", loop)] if loop and label == "p" else []))
    return "choice", chooser, branches


def spell(block):
    def statement(kind, *parts):
        if kind == "message":
            return f"{parts[2]} from {parts[0]} to {parts[1]};"
        if kind == "choice":
            return f"choice at {parts[0]} " + " or ".join(f"{{ {spell(branch)} }}" for branch in parts[1])
        return f"rec {parts[0]} {{ {spell(parts[1])} }}" if kind == "rec" else f"continue {parts[0]};"
    return "\n".join(statement(*each) for each in block)


def scribble(block):
    return f"global protocol P(role A, role B, role C) {{\n{spell(block)}\n}}\n"


def graph_of(block):
    """The graph and its first point."""
    graph, fresh = {"end": []}, itertools.count()

    def add(block, follower, loops):
        for kind, *parts in reversed(block):
            point = next(fresh)
            if kind == "message":
                graph[point] = [(*parts, follower)]
            elif kind == "choice":
                graph[point] = [step for branch in parts[1] for step in graph[add(branch, follower, loops)]]
            elif kind == "rec":
                graph[point] = graph[add(parts[1], follower, {**loops, parts[0]: point})]
            follower = loops[parts[0]] if kind == "continue" else point
        return follower
    return graph, add(block, "end", {})


def traces(block, depth):
    graph, start = graph_of(block)
    found, level = {()}, [((), start)]
    for _ in range(depth):
        found |= {(*trace, "tick") for trace, point in level if point == "end"}
        level = [((*trace, f"{s}->{r}:{label}"), to) for trace, point in level for s, r, label, to in graph[point]]
        found |= {trace for trace, _ in level}
    return found


def machine_of(block, role):
    """The role's first state and each state's moves, or None if it is not projectable."""
    graph, start = graph_of(block)

    def own(point):
        return {step[:3] for step in graph[point] if role in step[:2]}

    def closure(points):
        points = set(points)
        while more := {step[3] for point in points for step in graph[point] if role not in step[:2]} - points:
            points |= more
        return frozenset(points)

    machine, work = {}, [closure([start])]
    first = work[0]
    while work:
        state = work.pop()
        if state in machine:
            continue
        duties = [own(point) for point in state if own(point)]
        events = set().union(*duties)
        may_be_done = any(not any(map(own, closure([point]))) for point in state)
        senders = {event[0] for event in events}
        if events and (may_be_done or len(senders) > 1 or role in senders and any(each != events for each in duties)):
            return None
        machine[state] = {event: closure(step[3] for point in state for step in graph[point] if step[:3] == event)
                          for event in events}
        work += machine[state].values()
    return first, machine


def is_projectable(block):
    return all(machine_of(block, role) for role in ROLES)


def gets_stuck(machines, room=2):
    """Whether the roles, with a queue for each pair, can stop with one waiting or a message unread."""
    pairs = list(itertools.permutations(ROLES, 2))
    work = [(tuple(machines[role][0] for role in ROLES), ((),) * len(pairs))]
    seen = set(work)
    while work:
        states, queues = work.pop()
        successors = []
        for k, role in enumerate(ROLES):
            for (sender, receiver, label), to in machines[role][1][states[k]].items():
                at = pairs.index((sender, receiver))
                if len(queues[at]) < room if sender == role else queues[at][:1] == (label,):
                    queue = (*queues[at], label) if sender == role else queues[at][1:]
                    successors.append(((*states[:k], to, *states[k + 1:]), (*queues[:at], queue, *queues[at + 1:])))
        if not successors and (any(queues) or any(machines[role][1][state] for role, state in zip(ROLES, states))):
            return True
        work += [each for each in set(successors) if each not in seen]
        seen.update(successors)
    return False
