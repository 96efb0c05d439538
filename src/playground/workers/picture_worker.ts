import { instance } from "@viz-js/viz";
import { serve } from "./serve.ts";

const graphviz = instance();

serve(async (dot: string) =>
  (await graphviz).renderString(dot, { format: "svg", graphAttributes: { bgcolor: "transparent" } }),
);
