import { withoutCardNumbers } from '../../../readers/bank/kept-records.js';
import type {
  KeptRecords,
  Statement,
  StatementFile,
  StatementFormat,
  StatementLine,
} from '../../../readers/bank/statement.js';
import type { RawRecord } from '../../../readers/containers/container.js';
import { FileWriter } from '../../../store/file-writer.js';
import { DirectInserter } from '../../../store/inserter.js';
import { query, type Store } from '../../../store/store.js';
import { tableNamed } from '../../../store/tables/index.js';
import type { BankAccount } from '../../reconciliation.js';
import type { RejectedRecord } from '../incoming.js';
import { ALREADY_STORED } from '../screen.js';
import { figuresOf } from './repeats.js';

const FILE_ROLE = 'imported bank statement';

export const FORMAT_NAMES: Readonly<Record<StatementFormat, string>> = {
  bai2: 'BAI2 statement',
  ofx: 'OFX statement',
  mt940: 'MT940 statement',
  camt: 'camt statement',
  table: 'table of bank transactions',
};

const SOURCE = ['company', 'bank', 'record', 'offset'];
const STATEMENT_COLUMNS = [...SOURCE, 'number', 'currency', 'date', 'opening', 'closing'];
const LINE_TEXTS = ['number', 'reference', 'bank_reference', 'type', 'description'];
const LINE_COLUMNS = [...SOURCE, 'date', 'amount', ...LINE_TEXTS];

export interface Delivery {
  readonly name: string;
  readonly file: StatementFile;
  readonly kept: KeptRecords;
  readonly accounts: ReadonlyMap<Statement, BankAccount>;
  /** Those that say something new. */
  readonly statements: readonly Statement[];
  readonly rejected: readonly RejectedRecord[];
}

/** Stores a statement file as a conversion stores its own: every record, and the rows from each. */
export async function saveStatementFile(store: Store, delivery: Delivery): Promise<void> {
  const { file, kept, accounts } = delivery;
  const writer = new FileWriter(new DirectInserter(store), {
    path: freeName(store, delivery.name),
    role: FILE_ROLE,
    size: kept.size,
    sha256: file.sha256,
    reading: kept.reading,
    tables: ['statements', 'statement_lines'],
  });
  const statementRows = writer.rows(tableNamed('statements'), STATEMENT_COLUMNS);
  const lineRows = writer.rows(tableNamed('statement_lines'), LINE_COLUMNS);
  const headings = new Set(file.statements.map(({ source }) => source.offset));
  const unsaved = new Map(delivery.statements.map((each) => [placeOf(each, file), each]));
  const lines = new Map<number, [StatementLine, BankAccount]>();
  for (const [statement, account] of accounts) {
    for (const line of statement.lines) lines.set(line.source.record, [line, account]);
  }
  const rejections = new Map(delivery.rejected.map((each) => [each.record, each]));

  const saveStatement = (statement: Statement, record: RawRecord): void => {
    const { company = '', bank = '' } = accounts.get(statement) ?? {};
    const { currency, date, opening, closing } = figuresOf(statement);
    const figures = [stored(statement.account), currency, date, opening, closing];
    statementRows.add([company, bank, record.number, record.offset, ...figures]);
  };
  const saveLine = (record: RawRecord, [line, account]: [StatementLine, BankAccount]): void => {
    const { company, bank } = account;
    const rejection = rejections.get(record.number);
    if (rejection?.reason === ALREADY_STORED) writer.skipped(record, 'an earlier statement had it');
    else if (rejection !== undefined) {
      const bearsOn = [{ table: 'statement_lines', keys: { bank } }];
      const { stage: code, reason: message } = rejection;
      writer.rejected(record, { code, message, field: null, company, bearsOn });
    } else {
      const texts = [line.number, line.reference, line.id, line.type, line.description].map(stored);
      lineRows.add([company, bank, record.number, record.offset, line.date, line.amount, ...texts]);
      writer.loaded(record);
    }
  };

  for (const record of kept.records) {
    const statement = unsaved.get(file.format === 'table' ? record.number : record.offset);
    const line = lines.get(record.number);
    if (statement !== undefined) saveStatement(statement, record);
    if (line !== undefined) saveLine(record, line);
    else if (statement !== undefined) writer.loaded(record);
    else {
      const isHeading = file.format !== 'table' && headings.has(record.offset);
      const reason = isHeading ? 'a heading that adds nothing' : 'of an account not in the books';
      writer.skipped(record, record.skip ?? reason);
    }
    if (writer.isBlockFull) await writer.endBlock();
  }
  const summary = {
    description: FORMAT_NAMES[file.format],
    notes: new Set(file.warnings),
    losses: new Set<string>(),
  };
  await writer.finish(summary, kept.records.length);
}

/** The rows of a workbook share an offset, and a heading in OFX shares a number with a line. */
function placeOf({ source }: Statement, file: StatementFile): number {
  return file.format === 'table' ? source.record : source.offset;
}

function stored(text: string | null): string | null {
  return text ? withoutCardNumbers(text) : null;
}

/** Banks call every download the same, and a position names its file by its path alone. */
function freeName(store: Store, name: string): string {
  const files = store.all(query.selectFrom('source_files').select('path'));
  const taken = new Set(files.map((file) => file.path));
  let free = name;
  for (let copy = 2; taken.has(free); copy += 1) free = `${name} (${copy})`;
  return free;
}

/** Removes every statement file, and all that was stored from them. */
export function removeStatementFiles(store: Store): void {
  const ours = query.selectFrom('source_files').select('id').where('role', '=', FILE_ROLE);
  for (const table of ['matched_lines', 'matched_rows', 'matches', 'reconciliations'] as const) {
    store.run(query.deleteFrom(table));
  }
  const tables = [
    'statement_lines',
    'statements',
    'source_blocks',
    'rejected_records',
    'load_totals',
  ] as const;
  for (const table of tables) store.run(query.deleteFrom(table).where('file_id', 'in', ours));
  store.run(query.deleteFrom('source_files').where('id', 'in', ours));
}
