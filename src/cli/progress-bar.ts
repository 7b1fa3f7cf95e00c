import type { Progress } from '../core/progress.js';
import type { Terminal } from './terminal.js';

const BAR_CELLS = 20;
const REDRAW_MILLISECONDS = 100;
/** A guess at the time left means little before this. */
const SETTLING_MILLISECONDS = 1000;

/** Shows long work on a terminal, with the time left where its size is known. */
export function progressBar(
  terminal: Terminal,
  now: () => number = Date.now,
): (progress: Progress) => void {
  const started = now();
  let drawn = { at: 0, step: '' };
  return ({ step, done, total }) => {
    if (step === drawn.step && now() - drawn.at < REDRAW_MILLISECONDS) return;
    drawn = { at: now(), step };
    if (done === undefined || !total) return terminal.progress(step);
    const share = Math.min(done / total, 1);
    const bar = '#'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '.');
    const elapsed = now() - started;
    const seconds = Math.ceil((elapsed * (1 - share)) / share / 1000);
    const left =
      elapsed < SETTLING_MILLISECONDS || share === 0 ? '' : `, ${duration(seconds)} left`;
    terminal.progress(`[${bar}] ${Math.floor(share * 100)}%${left}  ${step}`);
  };
}

function duration(seconds: number): string {
  return seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
