import gift from "../../../examples/gift.lgt";
import giftInScribble from "../../../examples/gift.scr";
import haggle from "../../../examples/haggle.scr";
import order from "../../../examples/order.lgt";
import seat from "../../../examples/seat.lgt";
import loop from "../../../examples/stop_loop.lgt";
import stranded from "../../../examples/stranded.lgt";

export { default as FIGURE_1_LIGHTENED } from "../../../examples/gift_lightened.lgt";
export const FIGURE_1 = gift;

export const EXAMPLES: ReadonlyMap<string, string> = new Map([
  ["The paper's Figure 1", gift],
  ["Figure 1 in Scribble", giftInScribble],
  ["A role is stranded", stranded],
  ["Messages that matter", order],
  ["A seat on hold", seat],
  ["The paper's loop", loop],
  ["Haggling, in Scribble", haggle],
]);
