import { convert } from '../../src/index.js';

const [folder = '', output = '', step = ''] = process.argv.slice(2);
let steps = 0;

await convert(folder, {
  output,
  force: true,
  onProgress() {
    steps += 1;
    if (steps === Number(step)) process.kill(process.pid, 'SIGKILL');
  },
});
