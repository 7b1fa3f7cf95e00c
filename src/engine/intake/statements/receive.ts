import { basename } from 'node:path';
import { maskAccountNumber, maskAccountsIn } from '../../../core/account-number.js';
import { formatAmount } from '../../../core/amount.js';
import type { CalendarDate } from '../../../core/calendar-date.js';
import { TieoutError } from '../../../core/errors.js';
import { countOf } from '../../../core/words.js';
import { readStatementFile } from '../../../readers/bank/index.js';
import { withoutCardNumbers } from '../../../readers/bank/kept-records.js';
import type {
  Statement,
  StatementFile,
  StatementLine,
  StatementOptions,
} from '../../../readers/bank/statement.js';
import { withSourceFile } from '../../../readers/source-file.js';
import type { Store } from '../../../store/store.js';
import type { BankAccount } from '../../reconciliation.js';
import type { IncomingFile, IncomingRecord, IntakeReply, RejectedRecord } from '../incoming.js';
import type { IntakeRules } from '../rules.js';
import { ALREADY_STORED, screenFile } from '../screen.js';
import { type Acknowledgement, intakeHistory, saveReply, withdrawAccepted } from '../stored.js';
import { type AccountChoice, chooseAccounts } from './choose-account.js';
import { figuresOf, KnownStatements } from './repeats.js';
import { FORMAT_NAMES, removeStatementFiles, saveStatementFile } from './save-file.js';

const KIND = 'statement';
/** Faults of the file's content. Any other error is a question for the user, and refuses nothing. */
const UNREADABLE = [
  'not-a-statement',
  'needs-definition',
  'mostly-rejected',
  'file-too-large',
  'layout-misfit',
  'nested-too-deep',
];

export interface ReceiveOptions extends StatementOptions, AccountChoice {
  readonly rules: IntakeRules;
  readonly receivedOn: CalendarDate;
}

export interface Receipt {
  readonly acknowledgement: Acknowledgement;
  /** The same bytes were accepted before, so a refusal loses nothing. */
  readonly wasAccepted: boolean;
  /** The rejected records that the database does not hold from an earlier file. */
  readonly lost: readonly RejectedRecord[];
  /** The accounts that it has statements of. */
  readonly accounts: readonly BankAccount[];
  readonly warnings: readonly string[];
  /** The next step, for a file that could not be read. */
  readonly hint: string | null;
}

/** Reads, screens and stores one statement file, with its reply. It belongs in a transaction. */
export async function receiveStatement(
  store: Store,
  path: string,
  options: ReceiveOptions,
): Promise<Receipt> {
  let file: StatementFile;
  try {
    file = await readStatementFile(path, { ...options, keepRecords: true });
  } catch (error) {
    if (!(error instanceof TieoutError) || !UNREADABLE.includes(error.code)) throw error;
    const content = withSourceFile(path, (source) => source.sha256());
    const fault = { stage: 'parse', reason: asReason(error.message) } as const;
    const unread = { ...identityOf(path, options), content, id: null, fault, records: [] };
    return { ...answer(store, unread, options.rules).receipt, hint: error.hint };
  }
  const identity = { ...identityOf(path, options), content: file.sha256, id: file.id };
  const [finding, ...others] = file.findings;
  if (finding === undefined) return receiveValid(store, file, identity, options);
  const more = others.length === 0 ? '' : ` (and ${countOf(others.length, 'more finding')})`;
  const fault = { stage: 'file-validation', reason: asReason(finding.message) + more } as const;
  const { receipt } = answer(store, { ...identity, fault, records: [] }, options.rules);
  return { ...receipt, hint: '"tieout bank read" lists each finding with its line.' };
}

/** Removes every statement and match. Their acknowledgements stay, marked as withdrawn. */
export function forgetStatements(store: Store): void {
  removeStatementFiles(store);
  withdrawAccepted(store, KIND);
}

async function receiveValid(
  store: Store,
  file: StatementFile,
  identity: Omit<IncomingFile, 'records'>,
  options: ReceiveOptions,
): Promise<Receipt> {
  const accounts = chooseAccounts(store, file.statements, options);
  const fresh: Statement[] = [];
  const records: IncomingRecord[] = [];
  for (const account of new Set(accounts.values())) {
    const known = new KnownStatements(store, account);
    const statements = file.statements.filter((each) => accounts.get(each) === account);
    known.assertOneCurrency(statements);
    for (const statement of statements) {
      const repeats = new Set(known.takeRepeats(statement, FORMAT_NAMES[file.format]));
      const isNew = repeats.size < statement.lines.length || !known.has(figuresOf(statement));
      if (isNew) fresh.push(statement);
      for (const line of statement.lines) {
        records.push({ ...incomingRecord(line, statement, account), isStored: repeats.has(line) });
      }
    }
  }
  const mayRepeatRecords = options.rules.duplicateRecord?.by === undefined;
  const { reply, receipt } = answer(
    store,
    { ...identity, records, mayRepeatRecords },
    options.rules,
  );
  if (reply.refusal === null && fresh.length > 0 && file.kept !== undefined) {
    const { name } = identity;
    const { rejected } = reply;
    const delivery = { name, file, kept: file.kept, accounts, statements: fresh, rejected };
    await saveStatementFile(store, delivery);
  }
  const strangers = file.statements.filter((statement) => !accounts.has(statement));
  const warnings = new Set([...file.warnings, ...strangers.map(leftOut)]);
  return { ...receipt, accounts: [...new Set(accounts.values())], warnings: [...warnings] };
}

function answer(
  store: Store,
  file: IncomingFile,
  rules: IntakeRules,
): { reply: IntakeReply; receipt: Receipt } {
  const history = intakeHistory(store, KIND);
  // Without a rule, only the stored lines say what is a repeat.
  const consulted = rules.duplicateRecord ? history : { ...history, timesAccepted: () => 0 };
  const reply = screenFile(file, rules, consulted);
  const acknowledgement = saveReply(store, KIND, file, reply);
  const wasAccepted = history.files.some((earlier) => earlier.content === file.content);
  const lost = reply.rejected.filter(({ reason }) => reason !== ALREADY_STORED);
  const receipt = { acknowledgement, wasAccepted, lost, accounts: [], warnings: [], hint: null };
  return { reply, receipt };
}

function identityOf(path: string, options: ReceiveOptions): { name: string; receivedOn: string } {
  return { name: basename(path), receivedOn: options.receivedOn };
}

function incomingRecord(
  line: StatementLine,
  { currency }: Statement,
  { company, bank }: BankAccount,
): IncomingRecord {
  const { date, amount, number, reference, id, type, description } = line;
  const account = `${company} ${bank}`;
  const texts = { number, reference, id, type, description, currency };
  const attributes = { account, date, amount: formatAmount(amount), ...texts };
  return { record: line.source.record, amount, currency, attributes };
}

function asReason(message: string): string {
  return withoutCardNumbers(maskAccountsIn(message)).replace(/\.$/, '');
}

function leftOut({ account }: Statement): string {
  const name =
    account === null ? 'A statement of no account' : `Account ${maskAccountNumber(account)}`;
  return `${name} was left out. To take it in, start again with --reset and --bank DIGITS=CODE.`;
}
