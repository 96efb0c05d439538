// Runs the command. Each run has a new instance, with its own memory and files, as a process would.
import create, { type FileSystem } from "lightcheck-command";
import { Host } from "./host.ts";
import type { CommandNews, CommandReply, CommandRequest, Files } from "./messages.ts";
import { serve } from "./serve.ts";

const FOLDER = "/playground";
const MOST_OUTPUT_MEGABYTES = 5;

function requireShowable(bytes: number): void {
  if (bytes > MOST_OUTPUT_MEGABYTES * 1e6) {
    throw new Error(
      `The result is over ${MOST_OUTPUT_MEGABYTES} MB, which is this page's limit. The command goes further.`,
    );
  }
}

/** The stream stays a terminal, so that the command shows its progress. */
function capture(files: FileSystem, descriptor: number, receive: (text: string) => void): void {
  const decoder = new TextDecoder();
  const stream = files.getStream(descriptor);
  let total = 0;
  stream.stream_ops = {
    ...stream.stream_ops,
    write(_stream, bytes, offset, length) {
      requireShowable((total += length));
      receive(decoder.decode(bytes.subarray(offset, offset + length), { stream: true }));
      return length;
    },
  };
}

function writtenFiles(files: FileSystem, given: Files): Files {
  const written: Record<string, string> = {};
  const folders = [""];
  for (const folder of folders) {
    for (const name of files.readdir(`./${folder}`)) {
      const path = folder + name;
      if (name.startsWith(".") || path in given) continue;
      if (files.isDir(files.stat(path).mode)) {
        folders.push(`${path}/`);
      } else {
        const bytes = files.readFile(path);
        requireShowable(bytes.length);
        written[path] = new TextDecoder().decode(bytes);
      }
    }
  }
  return written;
}

async function run(request: CommandRequest, tell: (news: CommandNews) => void): Promise<CommandReply> {
  const command = await create({
    host: new Host(request.program, (asked) => tell({ asked })),
    thisProgram: "lightcheck",
    instantiateWasm: (imports, done) => done(new WebAssembly.Instance(request.module, imports)),
  });
  command.FS.mkdirTree(FOLDER);
  command.FS.chdir(FOLDER);
  for (const [name, text] of Object.entries(request.files)) {
    command.FS.mkdirTree(`${FOLDER}/${name.slice(0, name.lastIndexOf("/") + 1)}`);
    command.FS.writeFile(name, new TextEncoder().encode(text));
  }

  let stdout = "";
  let stderr = "";
  // A progress line has no line end, and is taken back with a carriage return.
  let lastLine = "";
  capture(command.FS, 1, (text) => (stdout += text));
  capture(command.FS, 2, (text) => {
    lastLine = (lastLine + text).split("\r").at(-1) ?? "";
    const end = lastLine.lastIndexOf("\n") + 1;
    stderr += lastLine.slice(0, end);
    lastLine = lastLine.slice(end);
    if (lastLine !== "") tell({ progress: lastLine });
  });
  const status = command.callMain([...request.args]);
  return { status, stdout, stderr, written: writtenFiles(command.FS, request.files) };
}

serve(run);
