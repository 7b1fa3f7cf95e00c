// Loading hundreds of modules one by one takes longer than converting a small company.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { packagePath } from '../dist/core/package-files.js';

const folder = packagePath('dist', 'bin');
/** For the CommonJS packages in the bundle, which ask for Node's own modules. */
const REQUIRE = [
  "import { createRequire as requireFrom } from 'node:module';",
  'const require = requireFrom(import.meta.url);',
];

rmSync(folder, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: packagePath(),
  entryPoints: { tieout: 'dist/cli/main.js' },
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['better-sqlite3'],
  banner: { js: REQUIRE.join('\n') },
  metafile: true,
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);
const notices = [...new Set(packages)].sort().map((path) => {
  const { name, license, author } = JSON.parse(readFileSync(packagePath(path, 'package.json')));
  const file = readdirSync(packagePath(path)).find((each) => /^licen[cs]e/i.test(each));
  const terms = file ? readFileSync(packagePath(path, file)) : `${license}, by ${author}`;
  return `# ${name}\n\n${terms}\n`;
});
writeFileSync(join(folder, 'LICENSES.txt'), notices.join('\n'));
