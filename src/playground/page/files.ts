import { element } from "./dom.ts";
import { MOST_CHARACTERS, TOO_LONG } from "./editor.ts";

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** UTF-8, or UTF-16 with a byte-order mark. Anything else would be a guess. */
export async function textOf(file: File): Promise<string> {
  const MOST_BYTES_PER_CHARACTER = 3;
  if (file.size > MOST_BYTES_PER_CHARACTER * MOST_CHARACTERS) throw new Error(TOO_LONG);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Refused below.
  }
  throw new Error(`${file.name} was not opened: this page reads UTF-8, or UTF-16 with a byte-order mark.`);
}
