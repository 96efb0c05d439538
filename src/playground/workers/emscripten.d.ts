// The part that we use of what Emscripten writes beside the WebAssembly.
declare module "lightcheck-command" {
  interface Stream {
    stream_ops: { write(stream: Stream, bytes: Int8Array, offset: number, length: number): number };
  }

  export interface FileSystem {
    mkdirTree(path: string): void;
    chdir(path: string): void;
    readdir(path: string): string[];
    stat(path: string): { mode: number };
    isDir(mode: number): boolean;
    readFile(path: string): Uint8Array;
    writeFile(path: string, bytes: Uint8Array): void;
    getStream(descriptor: number): Stream;
  }

  export default function create(settings: {
    host: object;
    thisProgram: string;
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  }): Promise<{ FS: FileSystem; callMain(args: string[]): number }>;
}
