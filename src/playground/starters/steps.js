// The paper's Definitions 2 and 3. A type is one of
//   {kind: "message", from, to, branches: [{label, sort, next}]}
//   {kind: "rec", name, body}
//   {kind: "var", name}, {kind: "call", name}, {kind: "end"}

// Definition 2: t ⇓ role.
function down(t, role, declare) {
  if (t.kind !== "message") return t;
  if (t.to !== role) {
    const lower = (b) => ({
      ...b,
      next: down(b.next, role, declare),
    });
    return { ...t, branches: t.branches.map(lower) };
  }
  const [first, ...others] = t.branches;
  if (others.length === 0 && first.sort === "unit")
    return first.next;
  return declare(t);
}

// Definition 3, at the message that the path of branches leads to.
function step(t, path, role, declare, aware) {
  if (path.length === 0) return t.branches[0].next;
  aware ||= [t.from, t.to].includes(role);
  const next = (b, k) => {
    if (k === path[0])
      return step(b.next, path.slice(1), role, declare, aware);
    return aware ? b.next : down(b.next, role, declare);
  };
  return {
    ...t,
    branches: t.branches.map((b, k) => ({
      ...b,
      next: next(b, k),
    })),
  };
}

// asked is {op: "down", type, role, taken} or {op: "step", type, path, taken}.
function answer(asked) {
  const declarations = [];
  let count = 0;
  function declare(body) {
    do count++;
    while (asked.taken.includes(`l${count}`));
    declarations.push({ name: `l${count}`, body });
    return { kind: "call", name: `l${count}` };
  }
  if (asked.op === "down") {
    return {
      type: down(asked.type, asked.role, declare),
      declarations,
    };
  }
  const site = asked.path.reduce(
    (t, k) => t.branches[k].next,
    asked.type,
  );
  return {
    type: step(asked.type, asked.path, site.to, declare, false),
    declarations,
  };
}
