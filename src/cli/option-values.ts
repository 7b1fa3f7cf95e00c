import { statSync } from 'node:fs';
import { InvalidArgumentError, type Option } from 'commander';
import { type CalendarDate, isCalendarDate } from '../core/calendar-date.js';
import { TieoutError } from '../core/errors.js';
import { listOf } from '../core/words.js';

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

/** A flag that was silently ignored would have figures taken for what they are not. */
export function refuseUntaken(
  taker: string,
  takes: readonly string[],
  choices: readonly Option[],
  given: object,
): void {
  const isTaken = (option: Option): boolean => takes.includes(option.attributeName());
  const stray = choices.find((option) => option.attributeName() in given && !isTaken(option));
  if (stray === undefined) return;
  const flags = choices.filter(isTaken).map((option) => option.long ?? '');
  const hint = flags.length === 0 ? 'Leave it out.' : `It takes ${listOf(flags)}.`;
  throw new TieoutError('option-not-taken', `${taker} does not take ${stray.long}.`, hint);
}
