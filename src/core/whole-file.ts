import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsync,
  fsyncSync,
  linkSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileError, systemCodeOf, TieoutError } from './errors.js';

/**
 * Has `build` make a file under another name, and gives it the target's name only when it is whole.
 * Whatever happens, the target is what it was before or the finished new file.
 */
export async function writeWholeFile<Result>(
  target: string,
  options: { readonly force?: boolean | undefined },
  build: (draftPath: string) => Result | Promise<Result>,
): Promise<Result> {
  const replace = options.force === true;
  if (existsSync(target)) {
    if (statSync(target).isDirectory())
      throw fileError('write', target, new Error('it is a folder'));
    if (!replace) throw alreadyExists(target);
  }
  const draft = `${target}.${process.pid}-${randomBytes(4).toString('hex')}.partial`;
  try {
    closeSync(openSync(draft, 'wx'));
  } catch (error) {
    throw fileError('write', target, error);
  }
  const removeDraft = (): void => rmSync(draft, { force: true });
  process.once('exit', removeDraft);
  try {
    removeAbandonedDrafts(target);
    const result = await build(draft);
    await heedSignals();
    publish(draft, target, replace);
    return result;
  } finally {
    process.off('exit', removeDraft);
    removeDraft();
  }
}

/** Sends what a draft already holds to the disk during other work, so that little is left to wait for. */
export async function whileFlushing<Result>(
  draft: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const descriptor = openSync(draft, 'r+');
  const flushed = new Promise<Error | null>((resolve) => fsync(descriptor, resolve));
  try {
    const result = await work();
    const failure = await flushed;
    if (failure !== null) throw fileError('write', draft, failure);
    return result;
  } finally {
    await flushed;
    closeSync(descriptor);
  }
}

/** Ctrl-C waits while SQLite works. Two turns of the event loop are sure to deliver it. */
export async function heedSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

function alreadyExists(target: string): TieoutError {
  return new TieoutError(
    'output-exists',
    `${target} already exists.`,
    'Choose another name, or add --force to replace it.',
  );
}

function publish(draft: string, target: string, replace: boolean): void {
  try {
    const descriptor = openSync(draft, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    if (replace) renameSync(draft, target);
    else claimName(draft, target);
  } catch (error) {
    throw fileError('write', target, error);
  }
}

/** A link fails if the name is taken, so of two writers only one wins. */
function claimName(draft: string, target: string): void {
  try {
    linkSync(draft, target);
  } catch {
    if (existsSync(target)) throw alreadyExists(target);
    // Some file systems, such as FAT on a memory stick, have no links.
    renameSync(draft, target);
  }
}

/** A killed process cannot tidy up after itself, so the next one does. */
function removeAbandonedDrafts(target: string): void {
  const prefix = `${basename(target)}.`;
  for (const name of readdirSync(dirname(target))) {
    if (!name.startsWith(prefix)) continue;
    const owner = /^(\d+)-[0-9a-f]{8}\.partial$/.exec(name.slice(prefix.length))?.[1];
    if (owner !== undefined && !isRunning(Number(owner))) {
      rmSync(join(dirname(target), name), { force: true });
    }
  }
}

function isRunning(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return true;
  } catch (error) {
    return systemCodeOf(error) === 'EPERM';
  }
}
