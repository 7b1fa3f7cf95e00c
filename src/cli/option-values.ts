import { statSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { type CalendarDate, isCalendarDate } from '../core/calendar-date.js';
import { TieoutError } from '../core/errors.js';

export function dateValue(text: string): CalendarDate {
  if (isCalendarDate(text)) return text;
  throw new InvalidArgumentError('Write a day of the calendar as YYYY-MM-DD.');
}

export function wholeValue(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Write a whole number.');
}

/** Not even --force writes a result over the file that it is made from. */
export function assertNotInput(output: string, input: string): void {
  const [first, second] = [output, input].map((path) => {
    try {
      return statSync(path, { bigint: true });
    } catch {
      // Whoever opens it says what is wrong with the path.
      return null;
    }
  });
  if (!first || !second || first.ino !== second.ino || first.dev !== second.dev) return;
  throw new TieoutError('output-is-input', `${output} is being read.`, 'Choose another name.');
}

/** In UTC, so that nothing depends on the machine's time zone. */
export function today(): CalendarDate {
  return new Date().toISOString().slice(0, 10);
}
