import { dateFromDays } from '../../../core/calendar-date.js';

export const SECONDS_PER_DAY: number = 86_400;

/** `YYYY-MM-DDTHH:MM:SS` from whole seconds since 1970; null where that is off the calendar. */
export function momentText(seconds: number): string | null {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  const date = dateFromDays(days);
  return date === null ? null : `${date}T${clockText(seconds - days * SECONDS_PER_DAY)}`;
}

/** `HH:MM:SS`. */
export function clockText(seconds: number): string {
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
