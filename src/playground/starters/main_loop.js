// Lets `lightcheck fuzz` run this file with Node.js: one line of JSON in, and one out.
/* global answer, console, process */
console.log = console.error;
import("node:readline").then(async ({ createInterface }) => {
  for await (const line of createInterface({
    input: process.stdin,
  })) {
    process.stdout.write(
      `${JSON.stringify(answer(JSON.parse(line)))}\n`,
    );
  }
});
