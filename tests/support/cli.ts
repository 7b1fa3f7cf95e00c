import { Writable } from 'node:stream';
import { run } from '../../src/cli/run.js';
import { Terminal } from '../../src/cli/terminal.js';

function collector() {
  const pieces: string[] = [];
  const stream = new Writable({
    write(piece, _encoding, done) {
      pieces.push(String(piece));
      done();
    },
  });
  return { stream, text: () => pieces.join('') };
}

/** Runs the command line in this process. */
export async function tieout(...args: string[]) {
  const [out, error] = [collector(), collector()];
  const status = await run(args, new Terminal(out.stream, error.stream));
  return {
    status,
    stdout: out.text(),
    stderr: error.text(),
    json: () => JSON.parse(out.text()),
    jsonLines: () =>
      out
        .text()
        .split('\n')
        .filter((line) => line !== '')
        .map((line) => JSON.parse(line)),
  };
}
