import type { SourcePosition } from '../../core/source-position.js';
import { type OfxTag, ofxTags } from './ofx-tags.js';
import { checkNumberIn, checkNumberOf, referenceOf } from './references.js';
import { emptyStatement, type Statement, type StatementLine } from './statement.js';
import { nameOf, type StatementLog } from './statement-log.js';
import { describeBy, type StatementReader, type StatementText } from './statement-text.js';
import { longDate, standardAmount, tryLongDate } from './values.js';

/** One of the aggregates that matter, with the first value of each tag at any depth inside it. */
interface Aggregate {
  readonly name: string;
  readonly source: SourcePosition;
  readonly values: Map<string, string>;
}

const STATEMENTS = new Set(['STMTRS', 'CCSTMTRS', 'INVSTMTRS']);
const SKIPPED: ReadonlyMap<string, string> = new Map([
  ['STMTTRNP', 'a pending transaction'],
  ['INVTRAN', 'a trade in securities'],
]);
const TRANSACTIONS = new Set(['STMTTRN', ...SKIPPED.keys()]);
const AGGREGATES = new Set([...TRANSACTIONS, 'LEDGERBAL', 'AVAILBAL', 'STATUS']);
const WITHDRAWAL_TYPES = /^(?:DEBIT|FEE|SRVCHG|DIRECTDEBIT)$/i;

export const ofx: StatementReader = {
  recognises: (head) => /^\s*OFXHEADER\s*:|<\?OFX\s|<(?:\w+:)?OFX(?:>| xmlns)/i.test(head),
  read(content, log) {
    const walk = new OfxWalk(content, log);
    for (const tag of ofxTags(content.text)) walk.take(tag);
    walk.finish();
  },
};

class OfxWalk {
  readonly #content: StatementText;
  readonly #log: StatementLog;
  #statement: Statement | null = null;
  #aggregate: Aggregate | null = null;
  #transactions = 0;
  #isEnded = false;

  constructor(content: StatementText, log: StatementLog) {
    this.#content = content;
    this.#log = log;
  }

  take({ name, isEnd, text, index }: OfxTag): void {
    if (name === 'OFX') this.#isEnded = isEnd;
    if (AGGREGATES.has(name) || STATEMENTS.has(name) || name === 'BANKTRANLIST') {
      this.#closeAggregate();
      if (STATEMENTS.has(name)) this.#statement = isEnd ? null : this.#openStatement(index);
      if (isEnd || !AGGREGATES.has(name)) return;
      if (TRANSACTIONS.has(name)) this.#transactions += 1;
      this.#aggregate = { name, source: this.#positionAt(index), values: new Map() };
    } else if (!isEnd) this.#keep(name, text, index);
  }

  finish(): void {
    const open = this.#aggregate;
    if (!this.#isEnded && open !== null && TRANSACTIONS.has(open.name)) {
      this.#log.attempt(open.source, () => this.#log.reject(open.source, 'the file ends in it'));
    } else this.#closeAggregate();
    if (this.#isEnded) return;
    this.#log.find('statement.structure', 'The file ends before </OFX>; it may be cut short.');
  }

  #positionAt(index: number): SourcePosition {
    return this.#content.positionAt(index, Math.max(1, this.#transactions));
  }

  #openStatement(index: number): Statement {
    const statement = emptyStatement(this.#content.positionAt(index, this.#transactions + 1));
    this.#log.statements.push(statement);
    return statement;
  }

  #keep(name: string, text: string, index: number): void {
    const values = this.#aggregate?.values;
    const statement = this.#statement;
    if (name === 'TRNAMT' && statement !== null && (values === undefined || values.has(name))) {
      const message = 'An amount stands outside any transaction; a <STMTTRN> tag is damaged.';
      this.#log.find('statement.structure', message, this.#positionAt(index));
    } else if (values !== undefined) {
      // This one's tag is all that says whether its amount is in another currency.
      if (!values.has(name) && (text !== '' || name === 'CURRENCY')) values.set(name, text);
    } else if (statement !== null && text !== '') {
      if (name === 'ACCTID') statement.account ??= text;
      if (name === 'BANKID') statement.routing ??= text;
      if (name === 'CURDEF') statement.currency ??= text;
      if (name === 'DTEND') statement.date ??= tryLongDate(text);
    }
  }

  #closeAggregate(): void {
    if (this.#aggregate === null) return;
    const { name, source, values } = this.#aggregate;
    const statement = this.#statement;
    const log = this.#log;
    this.#aggregate = null;
    if (name === 'STATUS' && /^ERROR$/i.test(values.get('SEVERITY') ?? '')) {
      const said = describeBy(values.get('CODE'), values.get('MESSAGE'));
      log.find('statement.structure', `The bank answered with an error: ${said}`, source);
    } else if (TRANSACTIONS.has(name)) {
      const reason = SKIPPED.get(name);
      if (reason !== undefined) log.attempt(source, () => log.skip(reason));
      else if (statement === null)
        log.attempt(source, () => log.reject(source, 'it is in no statement'));
      else log.load(statement, source, () => lineOf({ name, source, values }, statement, log));
    } else if (name === 'LEDGERBAL' && statement !== null && values.has('BALAMT')) {
      const subject = `The closing balance of ${nameOf(statement)}`;
      statement.closing = log.figure(subject, source, () => standardAmount(values.get('BALAMT')));
      statement.date = tryLongDate(values.get('DTASOF')) ?? statement.date;
    }
  }
}

function lineOf(aggregate: Aggregate, statement: Statement, log: StatementLog): StatementLine {
  const { values, source } = aggregate;
  const amount = standardAmount(values.get('TRNAMT'));
  const type = values.get('TRNTYPE') ?? null;
  const description = describeBy(values.get('NAME'), values.get('EXTDNAME'), values.get('MEMO'));
  const currency = values.has('CURRENCY') ? values.get('CURSYM') : undefined;
  statement.currency ??= currency ?? null;
  if (currency !== undefined && currency !== statement.currency) {
    log.warn(`Some amounts are in ${currency}, not ${statement.currency}, and stand as written.`);
  }
  if (amount > 0n && WITHDRAWAL_TYPES.test(type ?? '')) {
    log.warn(`Some ${type} transactions are positive, and were read as deposits.`);
  }
  if (values.has('CORRECTFITID')) {
    log.warn('Some transactions correct earlier ones, and were read as new ones.');
  }
  return {
    date: longDate(values.get('DTPOSTED')),
    valueDate: tryLongDate(values.get('DTAVAIL')),
    amount,
    description,
    number: checkNumberOf(values.get('CHECKNUM')) ?? checkNumberIn(description),
    reference: referenceOf(values.get('REFNUM')),
    id: referenceOf(values.get('FITID')),
    type,
    source,
  };
}
