// Makes the folder to publish. Usage: node bundle.js COMMAND_FOLDER OUTPUT_FOLDER
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { argv } from "node:process";
import { build } from "esbuild";

const [command, output] = argv.slice(2).map((folder) => resolve(folder));
const source = import.meta.dirname;
const unfinished = `${output}.unfinished`;

/** The licence of each package that went into the bundles, as those licences ask. */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file === undefined ? "" : readFileSync(join(folder, file), "utf8")}`;
  });
  return [readFileSync(join(source, "credits.txt"), "utf8"), ...texts].join("\n----\n\n");
}

rmSync(unfinished, { recursive: true, force: true });
mkdirSync(unfinished, { recursive: true });
const { metafile } = await build({
  entryPoints: ["page/main.ts", "workers/command_worker.ts", "workers/picture_worker.ts"].map((file) =>
    join(source, file),
  ),
  entryNames: "[name]",
  outdir: unfinished,
  alias: { "lightcheck-command": join(command, "lightcheck.mjs") },
  loader: { ".lgt": "text", ".scr": "text" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  charset: "utf8",
  metafile: true,
});
for (const file of ["index.html", "style.css"]) copyFileSync(join(source, file), join(unfinished, file));
copyFileSync(join(command, "lightcheck.wasm"), join(unfinished, "lightcheck.wasm"));
writeFileSync(join(unfinished, "licences.txt"), licences(Object.keys(metafile.inputs)));
rmSync(output, { recursive: true, force: true });
renameSync(unfinished, output);
