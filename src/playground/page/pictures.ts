import { element, messageOf } from "./dom.ts";
import { hint } from "./pieces.ts";
import { WorkerClient } from "./worker_client.ts";

const MOST_NODES_AND_EDGES = 400;
const MOST_POINTS = 4000;
const MOST_SECONDS = 10;
/** Below this, a picture scrolls in place of shrinking. */
const LEAST_SCALE = 0.7;

const graphviz = new WorkerClient<string, string>("picture_worker.js");
graphviz.start();

export async function svgOf(dot: string, signal: AbortSignal): Promise<string> {
  if (dot.split("\n").length > MOST_NODES_AND_EDGES) {
    throw new Error(
      `The picture is left out: with over ${MOST_NODES_AND_EDGES} boxes and arrows, it is too large to read.`,
    );
  }
  return graphviz.ask(dot, { signal, seconds: MOST_SECONDS });
}

/** An image, in which nothing can run; or a note that says why there is none. */
export async function picture(dot: string, description: string, signal: AbortSignal): Promise<HTMLElement> {
  const frame = element("div", { className: "picture" });
  try {
    const svg = await svgOf(dot, signal);
    const [width = 0, height = 0] = /<svg width="(\d+)pt" height="(\d+)pt"/.exec(svg)?.slice(1).map(Number) ?? [];
    if (Math.max(width, height) > MOST_POINTS) throw new Error("The picture is left out: it is too large to read.");
    const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: description });
    image.style.minWidth = `${width * LEAST_SCALE}pt`;
    frame.tabIndex = 0;
    frame.append(image);
    if (dot.includes("\\nsite ")) frame.append(hint("A yellow box is a site: a message that lightening can erase."));
  } catch (error) {
    frame.append(hint(messageOf(error)));
  }
  signal.throwIfAborted();
  return frame;
}
