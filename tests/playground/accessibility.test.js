import assert from "node:assert/strict";
import axe from "axe-core";
import { example, useBrowser, visit } from "./harness.js";

useBrowser();

async function check(visitor, state) {
  const { violations } = await visitor.page.evaluate(`${axe.source}; axe.run()`);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${state}: ${id}: ${html}`)),
    [],
  );
  assert.ok(
    await visitor.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    `${state} is too wide`,
  );
}

async function checkEveryView(visitor) {
  await check(visitor, "Figure 1");
  await visitor.type("a -> b : p(). nowhere");
  await check(visitor, "an error");
  await visitor.type(example("stranded.lgt"));
  await check(visitor, "a stranded role");
  await visitor.choose("step by step");
  await check(visitor, "steps");
  for (const view of ["Roles", "Compare", "Test your code"]) {
    await visitor.press(view);
    await check(visitor, view);
  }
  await visitor.choose("One of our properties");
  await visitor.run();
  await check(visitor, "a counterexample");
}

visit("no view has a serious fault, in light on a wide screen", checkEveryView, { colorScheme: "light" });
visit("no view has a serious fault, in dark on a phone", checkEveryView, {
  colorScheme: "dark",
  viewport: { width: 360, height: 740 },
});

visit("the keyboard alone passes the editor, and takes a step", async (visitor) => {
  const { keyboard } = visitor.page;
  const isOnRadio = () => visitor.page.evaluate(() => document.activeElement.type === "radio");
  for (let presses = 0; presses < 15 && !(await isOnRadio()); presses++) await keyboard.press("Tab");
  await keyboard.press("ArrowLeft");
  await visitor.settled();
  await keyboard.press("Tab");
  for (const step of [1, 2]) {
    await keyboard.press("Enter");
    await visitor.settled();
    await visitor.sees("#lighten-steps", new RegExp(`Take back step ${step}`));
  }
});
