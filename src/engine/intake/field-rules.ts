import { listOf } from '../../core/words.js';
import type { IncomingRecord } from './incoming.js';
import type { FieldRule } from './rules.js';

/** The first rule that the record breaks. Values are not quoted, since they may be accounts. */
export function brokenFieldRule(
  record: IncomingRecord,
  rules: Readonly<Record<string, FieldRule>>,
): string | null {
  for (const [name, rule] of Object.entries(rules)) {
    const value = record.attributes[name] ?? '';
    const { allowed, minLength = 0, maxLength = Number.POSITIVE_INFINITY } = rule;
    if (value === '') {
      if (isRequired(rule, record)) return `${name} is required`;
      continue;
    }
    if (allowed?.includes(value) === false) return `${name} is not ${listOf(allowed, 'or')}`;
    const { length } = [...value];
    if (length < minLength) return `${name} is shorter than ${minLength} characters`;
    if (length > maxLength) return `${name} is longer than ${maxLength} characters`;
  }
  return null;
}

function isRequired({ required = false }: FieldRule, record: IncomingRecord): boolean {
  if (typeof required === 'boolean') return required;
  return Object.entries(required).every(([other, values]) =>
    values.includes(record.attributes[other] ?? ''),
  );
}
