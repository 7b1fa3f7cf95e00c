import { nameKey } from '../../../core/words.js';
import type { Direction } from '../statement.js';
import type { Role } from './definition.js';

/** Phrases between commas, in the form in which names are compared. */
function words(text: string): string[] {
  return text.split(',').map(nameKey);
}

/** For each role, lists of headings: one in an earlier list beats any in a later one. */
const HEADINGS: Partial<Record<Role, readonly string[]>> = {
  date: [
    `date, transaction date, trans date, tran date, txn date, trx date, posting date, post date,
    posted date, date posted, posted, posted on, booking date, book date, booked, entry date,
    date of transaction, completed date, date completed, cleared date, process date,
    processed date, activity date, run date, date time, date and time, datum, buchungstag,
    buchungsdatum, buchung, belegdatum, transactiedatum, boekingsdatum, boekdatum,
    datum verrichting, uitvoeringsdatum, date opération, date d'opération, date de l'opération,
    date comptable, date de comptabilisation, dateop, fecha, fecha operación,
    fecha de operación, fecha contable, f operativa, data, data operazione, data contabile,
    data lançamento, data movimento, data mov, data operacji, data transakcji, data księgowania,
    dato, bokföringsdag, bokföringsdatum, bokförd, transaktionsdatum, transaktionsdag,
    bokført dato, bokføringsdato, bogføringsdato, bogført, kirjauspäivä, päivämäärä, pvm, kuupäev,
    datums, datum provedení, datum zaúčtování, datum transakce, tranzakció dátuma,
    könyvelés dátuma, tarih, işlem tarihi, tanggal, дата, дата операции, 日付, 取引日, 交易日期`,
    `created, created at, timestamp, effective date, as of date, as of, started date,
    settlement date, settled date, payment date, date paid, time`,
  ],
  valueDate: [
    `value date, value dt, wertstellung, valutadatum, wertstellungsdatum, valuta, rentedatum,
    date de valeur, date valeur, fecha valor, f valor, data valuta, data valor, data waluty,
    rentedato, valutadag, arvopäivä, értéknap`,
  ],
  amount: [
    `amount, transaction amount, trans amount, txn amount, amt, net amount, net, billing amount,
    betrag, umsatz, buchungsbetrag, bedrag, transactiebedrag, montant, importe, monto, cantidad,
    importo, valor, montante, belopp, beløp, beløb, määrä, summa, suma, kwota, kwota operacji,
    kwota transakcji, částka, zaúčtovaná částka, objem, összeg, tranzakció összege, tutar,
    jumlah, сумма, сумма операции, 金額, 金额`,
    'value, sum, gross, money in out, paid in out, debit credit, credit debit',
  ],
  debit: [
    `debit, debits, debit amount, amount debit, debit amt, dr, dr amount, withdrawal, withdrawals,
    withdrawal amount, withdrawal amt, withdrawn, money out, paid out, out, funds out, outflow,
    spent, payment, payments, charge, charges, checks, amount out, soll, belastung, lastschrift,
    ausgang, ausgaben, debet, af, débit euros, retrait, débito, débitos, cargo, cargos, debe,
    retiros, addebiti, uscite, dare, uttag, ut, ut av konto, hævet, obciążenia, terhelés, borç,
    расход, 出金`,
  ],
  credit: [
    `credit, credits, credit amount, amount credit, credit amt, cr, cr amount, deposit, deposits,
    deposit amount, deposit amt, money in, paid in, in, funds in, inflow, received, receipts,
    lodgements, amount in, haben, gutschrift, eingang, einnahmen, kredit, bij, crédit euros, dépôt,
    crédito, créditos, abono, abonos, haber, depósitos, accrediti, entrate, avere, insättning, inn,
    inn på konto, indsat, uznania, jóváírás, alacak, приход, 入金`,
  ],
  balance: [
    `balance, running balance, running bal, bal, current balance, account balance, ledger balance,
    balance amount, balance after transaction, saldo, kontostand, saldo nach buchung,
    saldo na mutatie, saldo na trn, solde, saldo po operacji, bokfört saldo, zůstatek, egyenleg,
    bakiye, остаток, 残高, 余额`,
  ],
  opening: ['opening balance, initial balance, beginning balance, start balance, starting balance'],
  closing: ['closing balance, final balance, ending balance, end balance'],
  description: [
    `description, transaction description, narrative, narration, particulars, transaction details,
    transaction remarks, verwendungszweck, omschrijving, omschrijving 1, naam omschrijving, libellé,
    libellé opération, concepto, descripción, descrizione, causale, descrição, histórico,
    beskrivning, beskrivelse, forklaring, opis, opis operacji, tytuł, zpráva, popis, közlemény,
    açıklama, keterangan, описание, назначение платежа, 摘要`,
    'details, detail, text, tekst, buchungstext, beschreibung, transaction, remarque, selitys',
  ],
  payee: [
    `payee, payee name, merchant, merchant name, counterparty, counter party, counterparty name,
    beneficiary, partner name, other party, empfänger, auftraggeber empfänger, name zahlungsbeteiligter,
    begünstigter zahlungspflichtiger, beguenstigter zahlungspflichtiger, naam tegenpartij,
    handelaar, bénéficiaire, saaja maksaja, název protiúčtu, partner neve`,
    'name',
  ],
  memo: ['memo, notes, note, remarks, comment, message, mededelingen, vrije mededeling, viesti'],
  number: [
    `check number, check no, check, check num, checknum, check nbr, check or slip, cheque number,
    cheque no, cheque, chq no, chq ref no, chk no, serial number, serial no, serial, scheck nr,
    numéro de chèque`,
    'number, num',
  ],
  reference: [
    `reference, reference number, reference no, ref, ref no, ref num, customer reference,
    customer ref, your reference, payment reference, referenz, kundenreferenz, referentie,
    referencia, riferimento, referens, viite, vs`,
  ],
  id: ['transaction id, id, fitid, unique id, record id, bank reference, bank ref, id transakce'],
  type: [
    `type, transaction type, trans type, tran type, txn type, transaction code, bai code,
    umsatzart, mutatiesoort, tipo, typ transakce, tranzakció típusa`,
  ],
  indicator: [
    `d c, c d, d k, dr cr, cr dr, debit credit, credit debit, debit or credit, credit or debit,
    debit credit indicator, credit debit indicator, indicator, sign, direction, in out, af bij,
    debet credit, soll haben, s h, sens`,
  ],
  status: ['status, state, transaction status'],
  account: [
    `account, account number, account no, account num, account id, acct, acct no, acct number,
    bank account, iban, iban bban, auftragskonto, iban auftragskonto, kontonummer, konto, rekening,
    rekeningnummer, numéro de compte, compte, cuenta, conta, číslo účtu, számlaszám`,
  ],
  routing: ['sort code, routing number, routing, bsb, bsb number, aba, bank id'],
  currency: [
    'currency, ccy, curr, währung, waehrung, munt, devise, moneda, divisa, waluta, měna účtu, měna, devizanem',
  ],
};

const RANKS: ReadonlyMap<string, ReadonlyMap<string, number>> = new Map(
  Object.entries(HEADINGS).map(([role, lists]) => [
    role,
    new Map(lists.flatMap((list, rank) => words(list).map((word) => [word, rank] as const))),
  ]),
);
const ALL_HEADINGS = new Set([...RANKS.values()].flatMap((ranks) => [...ranks.keys()]));

const CURRENCY_CODES = Intl.supportedValuesOf('currency').join('|');
const CURRENCY_IN_HEADING = new RegExp(`(?:\\bin )?(?<![A-Za-z])(${CURRENCY_CODES})(?![A-Za-z])`);
/** It marks a column that repeats the amount as some other party saw it. */
const FOREIGN = /foreign|original|local|fremd/i;

export function currencyInHeading(heading: string): string | null {
  return CURRENCY_IN_HEADING.exec(heading)?.[1] ?? null;
}

/** As written, and without a currency or a remark in brackets: "Withdrawals (SGD)". */
function keysOf(heading: string): string[] {
  if (heading.length > 80 || FOREIGN.test(heading)) return [];
  const bare = heading.replace(/[([].*?[)\]]/g, '').replace(CURRENCY_IN_HEADING, '');
  return [nameKey(heading), nameKey(bare)];
}

export function isKnownHeading(heading: string): boolean {
  return keysOf(heading).some((key) => ALL_HEADINGS.has(key));
}

/** Lower is better; null where the heading does not name the role. */
export function headingRank(heading: string, role: Role): number | null {
  const ranks = keysOf(heading).flatMap((key) => RANKS.get(role)?.get(key) ?? []);
  return ranks[0] ?? null;
}

const WITHDRAWAL_WORDS = new Set(
  words(`d, dr, db, dbit, debit, debet, débito, w, withdrawal, out, outflow, expense, af, s, soll,
    belastung, kiadás, cargo, -, check, cheque, fee, purchase`),
);
const DEPOSIT_WORDS = new Set(
  words(`c, k, cr, crdt, credit, kredit, crédito, dep, deposit, in, inflow, income, bij, h, haben,
    gutschrift, bevétel, abono, +`),
);

/** The bank's view, in which a credit is a deposit. D is a deposit only beside W. */
export function directionOf(mark: string, hasW: boolean): Direction | null {
  const key = nameKey(mark);
  if (DEPOSIT_WORDS.has(key) || (hasW && key === 'd')) return 'deposit';
  return WITHDRAWAL_WORDS.has(key) ? 'withdrawal' : null;
}

const LABELS: readonly (readonly ['opening' | 'closing' | 'total', ReadonlySet<string>])[] = [
  [
    'opening',
    new Set(
      words(`opening balance, beginning balance, starting balance, previous balance, balance b f,
      balance brought forward, brought forward, balance forward, opening ledger balance,
      anfangssaldo, alter kontostand, beginsaldo, solde initial, ancien solde, saldo anterior,
      saldo inicial, saldo iniziale, ingående saldo, algsaldo, likutis pradžiai`),
    ),
  ],
  [
    'closing',
    new Set(
      words(`closing balance, ending balance, final balance, new balance, balance c f,
      balance carried forward, carried forward, closing ledger balance, endsaldo, schlusssaldo,
      neuer kontostand, eindsaldo, solde final, nouveau solde, saldo final, saldo finale,
      utgående saldo, lõppsaldo, likutis pabaigai`),
    ),
  ],
  [
    'total',
    new Set(
      words(`turnover, total credits, total debits, total deposits, total withdrawals, apyvarta,
      käive, apgrozījums`),
    ),
  ],
];

/** What a row that holds this text is, where it is no transaction. */
export function labelOf(text: string): 'opening' | 'closing' | 'total' | null {
  if (text.length < 5 || text.length > 60 || !/^\s*\p{L}/u.test(text)) return null;
  const key = nameKey(text.replace(/\s(?:as (?:of|at)|on|am|au|per)\s+\S*\d.*|[\s\d./:-]+$/i, ''));
  return LABELS.find(([, keys]) => keys.has(key))?.[0] ?? null;
}

const NOT_BOOKED =
  /^(?:pending|declined|failed|cancell?ed|reverted|denied|authori[sz]ed|vorgemerkt|umsatz vorgemerkt)$/i;

export function isNotBooked(status: string): boolean {
  return NOT_BOOKED.test(status.trim());
}
