import { createHash } from 'node:crypto';
import { type Amount, formatAmount } from '../core/amount.js';
import type { Cause, CheckResult, Finding } from '../core/finding.js';
import { LIMITS } from '../core/limits.js';
import { describePosition, type SourcePosition } from '../core/source-position.js';
import type { Rules } from '../store/rules.js';
import type { Store } from '../store/store.js';
import type { RowSource } from '../store/table-definition.js';
import type { ReadingFault } from './causes.js';
import type { Audit, Difference, Explanation, RowKeys } from './check.js';
import { capitalised } from './wording.js';

/** An explanation takes several queries, and nobody reads more than these. */
const EXPLAINED_PER_CHECK = 500;
const ID_DIGITS = 10;

export interface TallyContext {
  readonly store: Store;
  readonly rules: Rules;
  readonly check: string;
  readonly company: string | null;
  faultBearingOn(keys: RowKeys): ReadingFault | null;
}

/** The record of one check of one company. */
export class Tally implements Audit {
  readonly findings: Finding[] = [];
  compared: number = 0;
  /** Comparisons of zero with zero, which say nothing about a layout. */
  zeros: number = 0;
  open: number = 0;
  accepted: number = 0;
  readonly #context: TallyContext;
  readonly #reasons = new Set<string>();
  readonly #timesSeen = new Map<string, number>();

  constructor(context: TallyContext) {
    this.#context = context;
  }

  agrees(stated: Amount, recomputed: Amount): boolean {
    this.compared += 1;
    if (stated === 0n && recomputed === 0n) this.zeros += 1;
    return stated === recomputed;
  }

  counted(comparisons: number | bigint): void {
    this.compared += Number(comparisons);
  }

  cannotVerify(reason: string): void {
    this.#reasons.add(reason);
  }

  differ(difference: Difference): void {
    const isListed = this.findings.length < LIMITS.findingsPerCheck;
    const id = this.#idOf(difference, isListed);
    const { accepted: reasons = {} } = this.#context.rules;
    const accepted = Object.hasOwn(reasons, id) ? reasons[id] : undefined;
    if (accepted === undefined) this.open += 1;
    else this.accepted += 1;
    if (isListed) this.findings.push(this.#findingOf(difference, id, accepted));
  }

  result(): CheckResult {
    const { check, company } = this.#context;
    const reasons = [...this.#reasons];
    if (this.compared === 0 && reasons.length === 0) reasons.push('there was nothing to compare');
    const settled = this.compared === 0 ? 'unverified' : 'ties';
    return {
      check,
      company,
      status: this.open > 0 ? 'differs' : settled,
      compared: this.compared,
      differences: this.open,
      accepted: this.accepted,
      reason: reasons.length === 0 ? null : `${capitalised(reasons.join('; '))}.`,
    };
  }

  /** The amount is part of it, so that accepting a difference does not accept a larger one. */
  #idOf(difference: Difference, isListed: boolean): string {
    const { check, company } = this.#context;
    const subject = Object.entries(difference.subject).filter(([, value]) => value !== undefined);
    const parts = [company, subject.sort(), String(amountOf(difference)), difference.count];
    const hash = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
    const id = `${check}-${hash.slice(0, ID_DIGITS)}`;
    const times = (this.#timesSeen.get(id) ?? 0) + 1;
    if (isListed) this.#timesSeen.set(id, times);
    return times === 1 ? id : `${id}-${times}`;
  }

  #findingOf(difference: Difference, id: string, accepted: string | undefined): Finding {
    const { check, company } = this.#context;
    const { subject, stated, recomputed, count, message } = difference;
    const amount = amountOf(difference);
    const fault = difference.cause ? null : this.#context.faultBearingOn(keysOf(difference));
    const explanation = fault ? { kind: 'not-read', ...fault } : this.#explain(difference);
    const cause: Cause = difference.cause ?? (fault ? 'conversion' : 'source');
    return {
      id,
      check,
      company,
      cause,
      ...subject,
      ...(stated !== undefined && { stated: formatAmount(stated) }),
      ...(recomputed !== undefined && { recomputed: formatAmount(recomputed) }),
      ...(amount !== undefined && { difference: formatAmount(amount) }),
      ...(count !== undefined && { count }),
      message,
      ...(explanation && { explanation: explanation.text, explanationKind: explanation.kind }),
      ...(accepted !== undefined && { accepted }),
      sources: this.#positionsOf(difference.sources(), explanation?.sources ?? []),
    };
  }

  #explain(difference: Difference): Explanation | null {
    return this.findings.length < EXPLAINED_PER_CHECK ? (difference.explain?.() ?? null) : null;
  }

  /** The check's first source, then those that the explanation names, then the rest. */
  #positionsOf(sources: Iterable<RowSource>, named: readonly RowSource[]): SourcePosition[] {
    const positions = new Map<string, SourcePosition>();
    const add = (source: RowSource): void => {
      const position = this.#context.store.positionOf(source);
      positions.set(describePosition(position), position);
    };
    for (const source of sources) {
      const isFirst = positions.size === 0;
      add(source);
      if (isFirst) named.forEach(add);
      if (positions.size >= LIMITS.sourcesPerFinding) break;
    }
    named.forEach(add);
    return [...positions.values()].slice(0, LIMITS.sourcesPerFinding);
  }
}

function amountOf({ difference, stated, recomputed }: Difference): Amount | undefined {
  if (difference !== undefined) return difference;
  return stated === undefined || recomputed === undefined ? undefined : stated - recomputed;
}

function keysOf({ keys, subject }: Difference): RowKeys {
  const { account, entry, party, document, bank } = subject;
  const all = Object.entries(keys ?? { account, entry, party, document, bank });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}
