import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// src/core, dist/core and dist/bin are all two levels below the package.
const PACKAGE_ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** A file that ships with the package, such as a layout or a demo company. */
export function packagePath(...parts: readonly string[]): string {
  return join(PACKAGE_ROOT, ...parts);
}
