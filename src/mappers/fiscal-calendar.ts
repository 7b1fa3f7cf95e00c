import { type CalendarDate, dateParts } from '../core/calendar-date.js';
import { EVERY_COMPANY } from './lookups.js';

export interface FiscalPeriod {
  readonly year: number;
  readonly period: number;
}

interface PeriodSpan extends FiscalPeriod {
  readonly firstDay: CalendarDate;
  readonly lastDay: CalendarDate;
}

const MONTHS = 12;
/** A stored period so far from the date's own belongs to the year before or after. */
const WRAPPED_PERIODS = 9;

/** Places a date in a year and period, for rows that store none. */
export class FiscalCalendar {
  readonly #firstMonth: number;
  readonly #spans = new Map<string, PeriodSpan[]>();
  readonly #known = new Map<string, Map<CalendarDate, FiscalPeriod>>();
  #last: { company: string; date: CalendarDate; found: FiscalPeriod } | null = null;

  constructor(firstMonth: number) {
    this.#firstMonth = firstMonth;
  }

  add(company: string, span: PeriodSpan): void {
    this.#spans.set(company, [...(this.#spans.get(company) ?? []), span]);
    this.#known.clear();
    this.#last = null;
  }

  periodOf(company: string, date: CalendarDate): FiscalPeriod {
    if (this.#last?.date === date && this.#last.company === company) return this.#last.found;
    const found = this.#known.get(company)?.get(date) ?? this.#find(company, date);
    this.#known.set(company, (this.#known.get(company) ?? new Map()).set(date, found));
    this.#last = { company, date, found };
    return found;
  }

  /** December's period on a line dated in January is still last year's. */
  yearOf(company: string, date: CalendarDate, storedPeriod: number | null): number {
    const { year, period } = this.periodOf(company, date);
    const distance = (storedPeriod || period) - period;
    return Math.abs(distance) < WRAPPED_PERIODS ? year : year - Math.sign(distance);
  }

  #find(company: string, date: CalendarDate): FiscalPeriod {
    const spans = this.#spans.get(company) ?? this.#spans.get(EVERY_COMPANY) ?? [];
    const span = spans.find((each) => each.firstDay <= date && date <= each.lastDay);
    if (span !== undefined) return span;
    // Outside the stored calendar, years start in the same month and are named in the same way.
    const model = spans.find((each) => each.period === 1);
    const start = model === undefined ? null : dateParts(model.firstDay);
    const firstMonth = start?.month ?? this.#firstMonth;
    const namedAhead = model && start ? model.year - start.year : Number(firstMonth > 1);
    const { year, month } = dateParts(date);
    return {
      year: year - Number(month < firstMonth) + namedAhead,
      period: ((month - firstMonth + MONTHS) % MONTHS) + 1,
    };
  }
}
