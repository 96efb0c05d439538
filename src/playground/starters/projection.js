// The textbook's projection, with full merge. A type is one of
//   {kind: "message", from, to, branches: [{label, sort, next}]}
//   {kind: "rec", name, body}, {kind: "var", name}, {kind: "end"}
// A local type is a type in which one role has a part in every message.

class Unmergeable extends Error {}

// One local type in place of two. Receives add up; all else must agree.
function merge(s, t, role) {
  if (
    ["kind", "name", "from", "to"].some((key) => s[key] !== t[key])
  ) {
    throw new Unmergeable();
  }
  if (s.kind === "rec")
    return { ...s, body: merge(s.body, t.body, role) };
  if (s.kind !== "message") return s;
  const branches = new Map(s.branches.map((b) => [b.label, b]));
  for (const right of t.branches) {
    const left = branches.get(right.label);
    if (left && left.sort !== right.sort) throw new Unmergeable();
    const next = left
      ? merge(left.next, right.next, role)
      : right.next;
    branches.set(right.label, { ...right, next });
  }
  const fewest = Math.min(s.branches.length, t.branches.length);
  if (s.from === role && branches.size > fewest)
    throw new Unmergeable();
  return { ...s, branches: [...branches.values()] };
}

// Whether the role acts in t, or t jumps to a loop outside `bound`.
function matters(t, role, bound) {
  if (t.kind === "rec")
    return matters(t.body, role, [...bound, t.name]);
  if (t.kind !== "message")
    return t.kind === "var" && !bound.includes(t.name);
  if (t.from === role || t.to === role) return true;
  return t.branches.some((b) => matters(b.next, role, bound));
}

function project(t, role) {
  if (t.kind === "rec") {
    if (!matters(t, role, [])) return { kind: "end" };
    return { ...t, body: project(t.body, role) };
  }
  if (t.kind !== "message") return t;
  const branches = t.branches.map((b) => ({
    ...b,
    next: project(b.next, role),
  }));
  if (t.from === role || t.to === role) return { ...t, branches };
  return branches
    .map((b) => b.next)
    .reduce((s, u) => merge(s, u, role));
}

function answer({ type, roles }) {
  try {
    const locals = roles.map((role) => [role, project(type, role)]);
    return { locals: Object.fromEntries(locals) };
  } catch (error) {
    if (!(error instanceof Unmergeable)) throw error;
    return { refused: "the branches of a choice cannot be merged" };
  }
}
