import type { CalendarDate } from '../core/calendar-date.js';

/** A fiscal year and period as one number that sorts: 202212 is period 12 of 2022. */
export type Stamp = number;

/** The instant just after a period or a day has ended. */
export type Moment = { readonly stamp: Stamp } | { readonly date: CalendarDate };

const PERIOD_MAX = 99;

export const START: Moment = { stamp: 0 };
export const END: Moment = { stamp: Number.MAX_SAFE_INTEGER };

export function stampOf(year: number | bigint, period: number | bigint): Stamp {
  return Number(year) * 100 + Number(period);
}

export function yearOfStamp(stamp: Stamp): number {
  return Math.floor(stamp / 100);
}

/** With no period, the start of the year. It is the same instant as the end of the one before. */
export function startOf(year: number, period: number = 0): Moment {
  return { stamp: stampOf(year, period) - 1 };
}

export function endOf(year: number, period: number = PERIOD_MAX): Moment {
  return { stamp: stampOf(year, period) };
}

export function describeStamp(stamp: Stamp): string {
  return `${yearOfStamp(stamp)} period ${stamp % 100}`;
}
