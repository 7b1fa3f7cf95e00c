import { Decimal } from '../../../core/decimal.js';
import { tryWrittenNumber } from '../../fields/written-number.js';
import { isNumeric, type Report, type Rule, type Term } from './report.js';

const ZERO = new Decimal(0);
type Sums = ReadonlyMap<string, Decimal>;

/** Adds up one printing of a report as it is read, and holds its own totals against that. */
export class Totals {
  readonly #report: Report;
  readonly #lose: (message: string) => void;
  /** Each number's sum and each kind of line's count, from the top. */
  readonly #sums = new Map<string, Decimal>();
  /** How those stood when a rule's sums last started again. */
  readonly #starts = new Map<Rule, Sums>();
  /** How far a running balance was out on the row before, so that one fault is told once. */
  readonly #drifts = new Map<string, Decimal>();
  #hasEnded = false;

  constructor(report: Report, lose: (message: string) => void) {
    this.#report = report;
    this.#lose = lose;
  }

  /** A carried value has changed, so a new group begins. */
  startGroup(value: string, lineNumber: number): void {
    for (const rule of this.#report.rules) {
      if (rule.settings.since !== value) continue;
      if (this.#isOwed(rule)) this.#lose(`line ${lineNumber}: the group above it has no total`);
      this.#restart(rule);
      for (const check of rule.checks) this.#drifts.delete(check.value);
    }
  }

  take(rule: Rule, texts: ReadonlyMap<string, string>, lineNumber: number): void {
    const own = this.#numbersOf(texts);
    if (rule.kind !== 'total' || rule.isRecord) {
      for (const [name, number] of [...own, [rule.name, new Decimal(1)] as const]) {
        this.#sums.set(name, number.plus(this.#sums.get(name) ?? ZERO));
      }
    }
    const isRunning = rule.kind !== 'total' && rule.settings.since !== undefined;
    const isOwnLine = rule.kind !== 'total' && !isRunning;
    for (const { value, terms } of rule.checks) {
      const stated = own.get(value);
      if (!texts.has(value)) continue;
      const sum = sumOf(terms, (name) => (isOwnLine ? own.get(name) : this.#since(rule, name)));
      const found = isRunning ? sum.plus(this.#drifts.get(value) ?? ZERO) : sum;
      if (stated?.equals(found)) continue;
      if (isRunning && stated) this.#drifts.set(value, stated.minus(sum));
      const isCount = this.#report.values.get(value)?.form === 'integer';
      const shown = found.toFixed(isCount ? 0 : Math.max(2, found.decimalPlaces()));
      const label = value.replaceAll('_', ' ');
      this.#lose(
        `line ${lineNumber} prints ${label} ${texts.get(value)}, and what was read gives ${shown}`,
      );
    }
    if (rule.kind === 'total') this.#restart(rule);
    if (rule.settings.last) this.#hasEnded = true;
  }

  finish(): void {
    const { rules } = this.#report;
    const isUnended = !this.#hasEnded && rules.some((rule) => rule.settings.last);
    if (isUnended || rules.some((rule) => this.#isOwed(rule))) {
      this.#lose('the report stops before its closing total, so it may have been cut short');
    }
  }

  #isOwed(rule: Rule): boolean {
    const { required } = rule.settings;
    // Each addition makes a new object, so an addition of zero shows too.
    return (
      required !== undefined && this.#sums.get(required) !== this.#starts.get(rule)?.get(required)
    );
  }

  #restart(rule: Rule): void {
    this.#starts.set(rule, new Map(this.#sums));
  }

  #since(rule: Rule, name: string): Decimal | undefined {
    return this.#sums.get(name)?.minus(this.#starts.get(rule)?.get(name) ?? ZERO);
  }

  #numbersOf(texts: ReadonlyMap<string, string>): Map<string, Decimal> {
    const numbers = new Map<string, Decimal>();
    for (const [name, text] of texts) {
      if (!isNumeric(this.#report.values.get(name))) continue;
      const number = tryWrittenNumber(text, this.#report.decimalMark);
      if (number !== undefined) numbers.set(name, new Decimal(number));
    }
    return numbers;
  }
}

function sumOf(terms: readonly Term[], numberOf: (name: string) => Decimal | undefined): Decimal {
  let sum = ZERO;
  for (const { name, isNegative } of terms) {
    const number = numberOf(name) ?? ZERO;
    sum = isNegative ? sum.minus(number) : sum.plus(number);
  }
  return sum;
}
