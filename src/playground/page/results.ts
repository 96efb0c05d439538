// The fields that the page reads of the command's JSON. docs/command-line.md describes them.

export type Trace = readonly string[];

export interface Stranding {
  readonly role: string;
  readonly declaration: string;
  readonly traces: readonly Trace[];
  readonly duties: readonly string[];
}

/** An algorithm that needs a projectable input gives `failures` in place of a protocol. */
export interface Lightened {
  readonly protocol?: string;
  readonly failures?: readonly Stranding[];
}

export interface Sites {
  readonly sites: readonly { readonly site: number; readonly action: string }[];
}

export type Row = Readonly<
  Record<"soundness" | "projectable" | "order" | "interactions" | "messages" | "invitations" | "net_saving", string>
>;

export interface Measured {
  readonly rows: readonly [before: Row, after: Row];
}

export interface Projected {
  readonly projectable: boolean | null;
  readonly failures: readonly Stranding[];
  readonly projections: readonly { readonly declaration: string; readonly role: string; readonly type: string }[];
}

export interface Equivalence {
  readonly verdict: "equivalent" | "different" | "inconclusive";
  readonly trace: Trace | null;
  readonly only_in: "left" | "right" | null;
}

export interface RoleChange {
  readonly role: string;
  readonly change: string;
  readonly reason?: string;
}

export interface Difference {
  readonly verdict: string;
  readonly protocols: readonly {
    readonly protocol: string;
    readonly change: string;
    readonly roles?: readonly RoleChange[];
  }[];
}

export interface Counterexample {
  readonly property: string;
  readonly reason: string;
  readonly input: string;
  readonly stranded?: Stranding;
  readonly trace?: Trace;
  readonly breakdown?: "crash" | "timeout" | "unreadable";
  readonly stderr?: string;
}

export interface Checked {
  readonly verdict: "holds" | "counterexample" | "inconclusive";
  readonly counterexamples: readonly Counterexample[];
}

export interface Searched extends Checked {
  readonly cases: number;
  readonly properties: readonly string[];
  readonly reason?: string;
  readonly refused?: Counterexample;
}
