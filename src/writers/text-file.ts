import { closeSync, openSync, writeFileSync } from 'node:fs';
import { fileError, systemCodeOf } from '../core/errors.js';

const PIECE_CHARACTERS = 1 << 16;

/** Writes text of any length, a little at a time. It is UTF-8 unless `encode` says otherwise. */
export function writePieces(
  path: string,
  pieces: Iterable<string>,
  encode: (text: string) => string | Buffer = (text) => text,
): void {
  let descriptor: number | null = null;
  try {
    descriptor = openSync(path, 'w');
    let pending = '';
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < PIECE_CHARACTERS) continue;
      writeFileSync(descriptor, encode(pending));
      pending = '';
    }
    writeFileSync(descriptor, encode(pending));
  } catch (error) {
    // The pieces are made as they are asked for, so not every failure is the file's.
    throw /^E[A-Z]+$/.test(systemCodeOf(error) ?? '') ? fileError('write', path, error) : error;
  } finally {
    if (descriptor !== null) closeSync(descriptor);
  }
}
