// A link holds protocols and choices after its `#`, so no server sees them. It has no field for code.
import { MOST_CHARACTERS } from "./editor.ts";

const PREFIX = "#protocol=";
/** Two protocols, with every character escaped. */
const MOST_BYTES = 13 * MOST_CHARACTERS;

export interface Linked {
  readonly protocol: string;
  readonly edited?: string | undefined;
  readonly view?: string | undefined;
  readonly algorithm?: string | undefined;
}

export async function linkTo(linked: Linked): Promise<string> {
  // This format ends with a checksum, so damage is noticed.
  const packed = new Blob([JSON.stringify(linked)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return new URL(PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href).href;
}

function limited(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, controller) {
      if ((total += chunk.length) > MOST_BYTES) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
}

function field(value: unknown): string | undefined {
  if (value === undefined || (typeof value === "string" && value.length <= MOST_CHARACTERS)) return value;
  throw new TypeError("not a text that fits");
}

/** Rejects if the link is damaged. */
export async function readLink(hash: string): Promise<Linked> {
  if (!hash.startsWith(PREFIX)) throw new SyntaxError("not our link");
  const binary = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
  const unpacked = packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited());
  const json = (await new Response(unpacked).json()) as Record<string, unknown>;
  const protocol = field(json.protocol);
  if (protocol === undefined) throw new TypeError("no protocol");
  return { protocol, edited: field(json.edited), view: field(json.view), algorithm: field(json.algorithm) };
}
