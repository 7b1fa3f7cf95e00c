import { absolute, displayAmount, sumAmounts } from '../../core/amount.js';
import { ValueError } from '../../core/errors.js';
import { type SwiftField, swiftFields } from './mt940-fields.js';
import { balanceOf, lineOf } from './mt940-line.js';
import { emptyStatement, type Statement } from './statement.js';
import { nameOf, type StatementLog } from './statement-log.js';
import type { StatementReader } from './statement-text.js';
import { standardAmount } from './values.js';

/** MT940, MT950, which has no narrative, and MT942, which has totals in place of balances. */
export const mt940: StatementReader = {
  recognises(head) {
    const tags = new Set(head.match(/(?<=^|\{4:|@@|[\p{Cc} ]):(?:2[05]|28C?|6[02][FM]|61):/gmu));
    return tags.size >= 2 || /^\s*:20:/.test(head);
  },
  read(content, log) {
    let account: string | null = null;
    for (const fields of messagesOf(swiftFields(content))) {
      account = readMessage(fields, account, log);
    }
    warnOfGaps(log);
  },
};

/** A message ends where a field that may come only once comes again. */
function* messagesOf(fields: Iterable<SwiftField>): Generator<SwiftField[]> {
  let message: SwiftField[] = [];
  let hasBody = false;
  let isClosed = false;
  for (const field of fields) {
    const { tag } = field;
    if (hasBody && (/^(?:2[05]|60)/.test(tag) || (isClosed && /^(?:28|61)/.test(tag)))) {
      yield message;
      [message, hasBody, isClosed] = [[], false, false];
    }
    hasBody ||= /^(?:6[012]|34)/.test(tag);
    isClosed ||= tag.startsWith('62');
    if (tag !== '-') message.push(field);
  }
  if (message.length > 0) yield message;
}

/** Gives its account, which a further page of the statement may leave out. */
function readMessage(
  fields: readonly SwiftField[],
  accountBefore: string | null,
  log: StatementLog,
): string | null {
  const find = (tag: string): SwiftField | undefined =>
    fields.find((field) => field.tag.startsWith(tag));
  const [first] = fields;
  if (first === undefined) return accountBefore;
  const statement = emptyStatement(first.source);
  log.statements.push(statement);
  log.id ??= find('20')?.lines[0]?.trim() || null;
  statement.account = find('25')?.lines[0]?.trim() || (find('20') ? null : accountBefore);
  const [opening, closing] = [find('60'), find('62')].map(
    (field) => field && log.figure('A balance', field.source, () => balanceOf(field)),
  );
  const floorCurrency = find('34F')?.lines[0]?.slice(0, 3);
  statement.currency = opening?.currency ?? closing?.currency ?? floorCurrency ?? null;
  statement.opening = opening?.amount ?? null;
  statement.closing = closing?.amount ?? null;
  statement.date = closing?.date ?? null;
  for (const [index, field] of fields.entries()) {
    if (field.tag !== '61') continue;
    log.load(statement, field.source, () => lineOf(field, narrativeAfter(fields, index)));
  }
  for (const field of fields) if (field.tag.startsWith('90')) checkTotal(field, statement, log);
  const isInterim = find('34F') !== undefined || find('13') !== undefined;
  if ((!isInterim || opening !== undefined) && (opening === undefined || closing === undefined)) {
    const missing = closing === undefined ? 'closing' : 'opening';
    const message = `The ${missing} balance of ${nameOf(statement)} is missing.`;
    log.find('statement.structure', message, statement.source);
  }
  log.checkBalance(statement);
  return statement.account;
}

function narrativeAfter(fields: readonly SwiftField[], index: number): SwiftField[] {
  let end = index + 1;
  while (fields[end]?.tag === '86' || fields[end]?.tag === 'NS') end += 1;
  return fields.slice(index + 1, end);
}

function checkTotal(field: SwiftField, statement: Statement, log: StatementLog): void {
  const { source, tag, lines } = field;
  const side = tag === '90D' ? 'debits' : 'credits';
  const amounts = statement.lines
    .map((line) => line.amount)
    .filter((amount) => amount < 0n === (tag === '90D'));
  log.figure(`The total of ${side}`, source, () => {
    const [, count, total] = /^(\d{1,9})[A-Z]{3}(.+)$/.exec(lines[0]?.trim() ?? '') ?? [];
    if (count === undefined) throw new ValueError('bad-number', 'it is not a count and a sum');
    const subject = `${side} of ${nameOf(statement)}`;
    const sums = { stated: standardAmount(total), recomputed: absolute(sumAmounts(amounts)) };
    log.compare(
      `The count of ${subject}`,
      { stated: Number(count), recomputed: amounts.length },
      source,
    );
    log.compare(`The total of ${subject}`, sums, source);
  });
}

/** Each statement may be right in itself while one between them is missing. */
function warnOfGaps(log: StatementLog): void {
  const closings = new Map<string, bigint | null>();
  for (const statement of log.statements) {
    const key = `${statement.account} ${statement.currency}`;
    const before = closings.get(key) ?? null;
    if (before !== null && statement.opening !== null && before !== statement.opening) {
      log.warn(
        `The statement of ${nameOf(statement)} opens at ${displayAmount(statement.opening)}, ` +
          `and the one before it closed at ${displayAmount(before)}.`,
      );
    }
    closings.set(key, statement.closing);
  }
}
