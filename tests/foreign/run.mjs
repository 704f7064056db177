// Runs the wasm build of these tests. A panic traps, which fails the process.
import { readFileSync } from "node:fs";

const host = {
  show_line(start, length) {
    console.log(Buffer.from(instance.exports.memory.buffer, start >>> 0, length).toString());
  },
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
process.exitCode = instance.exports.main(0, 0);
