import { displayAmount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { SourcePosition } from '../../core/source-position.js';
import { Bai2Fields, type Bai2Record, bai2Records } from './bai2-records.js';
import { amountOf, detailLine, minorUnits } from './bai2-values.js';
import { emptyStatement, type Statement } from './statement.js';
import { nameOf, netOf, type StatementLog } from './statement-log.js';
import type { StatementReader } from './statement-text.js';
import { standardCount, tryShortDate } from './values.js';

/** A file, group or account, with the running figures that its trailer must state. */
interface Envelope {
  readonly name: string;
  readonly source: SourcePosition;
  total: bigint;
  children: number;
}

interface Group extends Envelope {
  readonly routing: string | null;
  readonly date: CalendarDate | null;
  readonly currency: string;
}

interface Account extends Envelope {
  readonly statement: Statement;
  /** The 03 record's amounts, by type code. */
  readonly summary: Map<string, bigint>;
}

const GROUP_STATUSES: ReadonlyMap<string, string> = new Map([
  ['2', 'deletes an earlier one'],
  ['3', 'corrects an earlier one'],
  ['4', 'is only a test'],
]);
const NO_MONEY = '890';

export const bai2: StatementReader = {
  recognises: (head) => /^\s*01,[^,\r\n]*,[^,\r\n]*,\d{6,8},\d{0,6}[,/]/.test(head),
  read(content, log) {
    const walk = new Bai2Walk(log);
    for (const record of bai2Records(content)) walk.take(record);
    walk.abandon('file');
  },
};

class Bai2Walk {
  readonly #log: StatementLog;
  #file: Envelope | null = null;
  #group: Group | null = null;
  #account: Account | null = null;

  constructor(log: StatementLog) {
    this.#log = log;
  }

  take(record: Bai2Record): void {
    const { code, source } = record;
    const fields = new Bai2Fields(record);
    if (code === '01') this.#openFile(fields, source);
    else if (code === '02') this.#openGroup(fields, source);
    else if (code === '03') this.#openAccount(fields, source);
    else if (code === '16') this.#detail(fields, source);
    else if (code === '49') {
      this.#checkTrailer(this.#account, record, null);
      this.#closeAccount();
    } else if (code === '98') {
      this.abandon('account');
      this.#checkTrailer(this.#group, record, 'account');
      this.#group = null;
    } else if (code === '99') {
      this.abandon('group');
      this.#checkTrailer(this.#file, record, 'group');
      this.#file = null;
    } else this.#log.find('statement.structure', 'A line is no BAI2 record.', source);
  }

  /** Closes whatever is still open, down from this level, and reports each missing trailer. */
  abandon(level: 'file' | 'group' | 'account'): void {
    const open: (Envelope | null)[] = [this.#account];
    this.#closeAccount();
    if (level !== 'account') {
      open.push(this.#group);
      this.#group = null;
    }
    if (level === 'file') open.push(this.#file);
    for (const envelope of open) {
      if (envelope === null) continue;
      const message = `The trailer of ${envelope.name} is missing; the file may be cut short.`;
      this.#log.find('statement.structure', message, envelope.source);
    }
  }

  #openFile(fields: Bai2Fields, source: SourcePosition): void {
    this.abandon('file');
    this.#file = { name: 'the file', source, total: 0n, children: 0 };
    const [sender, , date, , number] = Array.from({ length: 5 }, () => fields.next());
    this.#log.id ??= `${sender} ${date} ${number}`;
  }

  #openGroup(fields: Bai2Fields, source: SourcePosition): void {
    this.abandon('group');
    const [, bank, status = '', day = '', , currency] = Array.from({ length: 6 }, () =>
      fields.next(),
    );
    if (this.#file === null)
      this.#log.find('statement.structure', 'A group is in no file.', source);
    else this.#file.children += 1;
    const name = `group ${this.#file?.children ?? 1}`;
    const remark = GROUP_STATUSES.get(status);
    if (remark !== undefined) this.#log.warn(`The bank says that ${name} ${remark}.`);
    const facts = { routing: bank || null, date: tryShortDate(day), currency: currency || 'USD' };
    this.#group = { name, source, total: 0n, children: 0, ...facts };
  }

  #openAccount(fields: Bai2Fields, source: SourcePosition): void {
    this.abandon('account');
    const group = this.#group;
    if (group === null) this.#log.find('statement.structure', 'An account is in no group.', source);
    else group.children += 1;
    const statement: Statement = {
      ...emptyStatement(source),
      account: fields.next() || null,
      currency: fields.next() || (group?.currency ?? null),
      routing: group?.routing ?? null,
      date: group?.date ?? null,
    };
    const summary = new Map<string, bigint>();
    this.#log.statements.push(statement);
    this.#account = { name: nameOf(statement), source, total: 0n, children: 0, statement, summary };
    this.#log.figure(`A balance of ${nameOf(statement)}`, source, () => {
      while (!fields.isDone) {
        const type = fields.next();
        if (type === '') continue;
        const units = this.#tally(fields.next());
        if (units !== null) summary.set(type, amountOf(units, statement.currency));
        fields.next();
        fields.funds();
      }
    });
    statement.opening = summary.get('010') ?? null;
    statement.closing = summary.get('015') ?? null;
  }

  #detail(fields: Bai2Fields, source: SourcePosition): void {
    const statement = this.#account?.statement;
    if (statement === undefined) {
      this.#log.attempt(source, () => this.#log.reject(source, 'it is in no account'));
      return;
    }
    this.#log.load(statement, source, () => {
      const type = fields.next();
      const units = this.#tally(fields.next());
      if (type === NO_MONEY) return this.#log.skip('information that moves no money');
      const amount = units === null ? null : amountOf(units, statement.currency);
      return detailLine({ type, amount, date: statement.date, source }, fields);
    });
  }

  /** Every amount counts toward the control totals as it is written, whatever it means. */
  #tally(text: string): bigint | null {
    const units = minorUnits(text);
    for (const envelope of [this.#account, this.#group, this.#file]) {
      if (envelope !== null) envelope.total += units ?? 0n;
    }
    return units;
  }

  #checkTrailer(envelope: Envelope | null, record: Bai2Record, child: string | null): void {
    const { source } = record;
    const log = this.#log;
    if (envelope === null) {
      log.find('statement.structure', `A ${record.code} trailer closes nothing.`, source);
      return;
    }
    const fields = new Bai2Fields(record);
    const { name } = envelope;
    const currency = this.#account?.statement.currency ?? this.#group?.currency ?? null;
    log.figure(`The trailer of ${name}`, source, () => {
      const stated = amountOf(minorUnits(fields.next()) ?? envelope.total, currency);
      const recomputed = amountOf(envelope.total, currency);
      log.compare(`The control total of ${name}`, { stated, recomputed }, source);
      const compareCount = (noun: string, count: number): void => {
        const figures = { stated: standardCount(fields.next()), recomputed: count };
        log.compare(`The ${noun} count of ${name}`, figures, source);
      };
      if (child !== null) compareCount(child, envelope.children);
      compareCount('record', source.record + record.pieces.length - envelope.source.record);
    });
  }

  #closeAccount(): void {
    if (this.#account !== null) warnOfGaps(this.#account, this.#log);
    this.#account = null;
  }
}

/** A bank need not list every transaction in BAI2, so these gaps break no control. */
function warnOfGaps({ statement, summary, name }: Account, log: StatementLog): void {
  if (statement.lines.length === 0) return;
  const amounts = statement.lines.map((line) => line.amount);
  const { opening, closing } = statement;
  const figures: [string, bigint | null | undefined, bigint][] = [
    ['closing balance', opening === null ? null : closing, (opening ?? 0n) + netOf(statement)],
    ['total of credits', summary.get('100'), sumAmounts(amounts.filter((each) => each > 0n))],
    ['total of debits', summary.get('400'), -sumAmounts(amounts.filter((each) => each < 0n))],
  ];
  for (const [label, stated, found] of figures) {
    if ((stated ?? found) === found) continue;
    const said = displayAmount(stated ?? 0n);
    log.warn(`The ${label} of ${name} is ${said}; its transactions give ${displayAmount(found)}.`);
  }
}
