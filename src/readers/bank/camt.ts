import { type Amount, absolute, sumAmounts } from '../../core/amount.js';
import { elementsAt, textAt, visitXml, type XmlElement } from './camt-elements.js';
import { entryLine, signedAmount } from './camt-entry.js';
import { emptyStatement, type Statement } from './statement.js';
import { nameOf, type StatementLog } from './statement-log.js';
import type { StatementReader } from './statement-text.js';
import { standardAmount, standardCount, tryLongDate } from './values.js';

/** Of camt.053, and of camt.052 and camt.054, which have the same entries. */
const STATEMENTS = new Set(['Stmt', 'Rpt', 'Ntfctn']);
const NOT_BOOKED = new Set(['PDNG', 'INFO', 'FUTR']);

export const camt: StatementReader = {
  recognises: (head) =>
    /^\s*</.test(head) && /camt\.05[234]\.|<(?:\w+:)?BkToCstmr(?:Stmt|AcctRpt|Dbt)/.test(head),
  read({ text, positionAt }, log) {
    let open: { element: XmlElement; statement: Statement; isAllBooked: boolean } | null = null;
    let entries = 0;
    const finish = (): void => {
      if (open === null) return;
      readHeading(open.element, open.statement, log);
      log.checkBalance(open.statement);
      // Banks differ on whether the summary counts entries that are not booked.
      if (open.isAllBooked) checkSummary(open.element, open.statement, log);
      open = null;
    };
    const fault = visitXml(text, {
      open(element) {
        if (open !== null || !STATEMENTS.has(element.name)) return;
        const statement = emptyStatement(positionAt(element.index, entries + 1));
        log.statements.push(statement);
        open = { element, statement, isAllBooked: true };
      },
      close(element) {
        if (element.name === 'GrpHdr') log.id ??= textAt(element, 'MsgId') ?? null;
        if (element === open?.element) finish();
        if (element.name !== 'Ntry' || open === null) return STATEMENTS.has(element.name);
        entries += 1;
        const source = positionAt(element.index, entries);
        const isBooked = !NOT_BOOKED.has(textAt(element, 'Sts/Cd', 'Sts') ?? '');
        open.isAllBooked &&= isBooked;
        open.statement.currency ??= currencyOf(element);
        log.load(open.statement, source, () =>
          isBooked ? entryLine(element, source) : log.skip('an entry that is not booked'),
        );
        return true;
      },
    });
    if (fault === null) return;
    log.find('statement.structure', `The XML breaks off, and nothing after is read: ${fault}`);
    finish();
  },
};

function currencyOf(element: XmlElement | undefined): string | null {
  return elementsAt(element, 'Amt')[0]?.attributes.Ccy ?? null;
}

function readHeading(element: XmlElement, statement: Statement, log: StatementLog): void {
  const balances = elementsAt(element, 'Bal');
  const ofType = (code: string): XmlElement[] =>
    balances.filter(
      (each) => textAt(each, 'Tp/CdOrPrtry/Cd', 'Tp/CdOrPrtry/Prtry', 'Tp/Cd') === code,
    );
  const opening = ofType('OPBD')[0] ?? ofType('PRCD')[0];
  const closing = ofType('CLBD').at(-1);
  statement.account =
    textAt(element, 'Acct/Id/IBAN', 'Acct/Id/Othr/Id', 'Acct/Id/BBAN', 'Acct/Id/PrtryAcct/Id') ??
    null;
  const [bank] = elementsAt(element, 'Acct/Svcr/FinInstnId');
  statement.routing = textAt(bank, 'ClrSysMmbId/MmbId', 'BICFI', 'BIC') ?? null;
  statement.currency =
    textAt(element, 'Acct/Ccy') ?? currencyOf(closing ?? opening) ?? statement.currency;
  statement.date = tryLongDate(
    textAt(closing, 'Dt/Dt', 'Dt/DtTm') ?? textAt(element, 'FrToDt/ToDtTm'),
  );
  const amountOf = (balance: XmlElement | undefined): Amount | null => {
    if (balance === undefined) return null;
    const subject = `A balance of ${nameOf(statement)}`;
    return log.figure(subject, statement.source, () => signedAmount(balance));
  };
  statement.opening = amountOf(opening);
  statement.closing = amountOf(closing);
}

function checkSummary(element: XmlElement, statement: Statement, log: StatementLog): void {
  const all = statement.lines.map((line) => line.amount);
  const sides: [string, string, Amount[]][] = [
    ['TtlNtries', 'entries', all],
    ['TtlCdtNtries', 'credits', all.filter((amount) => amount > 0n)],
    ['TtlDbtNtries', 'debits', all.filter((amount) => amount < 0n)],
  ];
  const { source } = statement;
  for (const [tag, noun, amounts] of sides) {
    const [totals] = elementsAt(element, `TxsSummry/${tag}`);
    const subject = `${noun} of ${nameOf(statement)}`;
    log.figure(`The summary of ${subject}`, source, () => {
      const count = standardCount(textAt(totals, 'NbOfNtries'));
      // An entry of zero is on one side or the other, and its amount cannot say which.
      if (amounts === all || !all.includes(0n)) {
        log.compare(
          `The count of ${subject}`,
          { stated: count, recomputed: amounts.length },
          source,
        );
      }
      const sum = textAt(totals, 'Sum');
      const stated = sum === undefined ? null : absolute(standardAmount(sum));
      // The standard asks for the sum without signs, and some banks give the net.
      if (stated === absolute(sumAmounts(amounts))) return;
      const recomputed = sumAmounts(amounts.map(absolute));
      log.compare(`The total of ${subject}`, { stated, recomputed }, source);
    });
  }
}
