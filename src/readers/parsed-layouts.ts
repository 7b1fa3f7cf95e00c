import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../core/package-files.js';

/** Parsing every shipped profile would take longer than converting a small company. */
export const PARSED_LAYOUTS_PATH: string = packagePath('dist', 'parsed-layouts.json');

let parsed: Readonly<Record<string, unknown>> | undefined;

/** By its content, so that a file that was edited since the build is simply not found. */
export function keyOfText(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function parsedByBuild(text: string): unknown {
  parsed ??= existsSync(PARSED_LAYOUTS_PATH)
    ? JSON.parse(readFileSync(PARSED_LAYOUTS_PATH, 'utf8'))
    : {};
  return parsed?.[keyOfText(text)];
}
