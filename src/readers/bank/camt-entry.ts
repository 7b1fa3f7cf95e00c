import { type Amount, absolute } from '../../core/amount.js';
import { ValueError } from '../../core/errors.js';
import type { SourcePosition } from '../../core/source-position.js';
import { elementsAt, textAt, type XmlElement } from './camt-elements.js';
import { checkNumberIn, checkNumberOf, referenceOf } from './references.js';
import type { LineDetail, StatementLine } from './statement.js';
import { describeBy } from './statement-text.js';
import { longDate, standardAmount, tryLongDate, unlessBad } from './values.js';

/** The indicator gives the direction even of a reversal, so `RvslInd` changes nothing. */
export function signedAmount(element: XmlElement): Amount {
  const indicator = textAt(element, 'CdtDbtInd');
  if (indicator !== 'CRDT' && indicator !== 'DBIT') {
    throw new ValueError('bad-indicator', 'it is marked neither CRDT nor DBIT');
  }
  const amount = absolute(standardAmount(textAt(element, 'Amt')));
  return indicator === 'DBIT' ? -amount : amount;
}

/** One entry is one line, with its own amount, however many details it has. */
export function entryLine(entry: XmlElement, source: SourcePosition): StatementLine {
  const amount = signedAmount(entry);
  const valueDay = textAt(entry, 'ValDt/Dt', 'ValDt/DtTm');
  const parts = elementsAt(entry, 'NtryDtls/TxDtls');
  const details = parts.map((part) => detailOf(part, amount));
  const only = parts.length === 1 ? parts[0] : undefined;
  const texts = details.slice(0, 3).map((detail) => detail.description);
  const description = describeBy(...texts, textAt(entry, 'AddtlNtryInf'));
  const references = [
    ...['Refs/EndToEndId', 'RmtInf/Strd/CdtrRefInf/Ref', 'Refs/InstrId', 'Refs/PmtInfId'].map(
      (path) => textAt(only, path),
    ),
    textAt(entry, 'NtryDtls/Btch/PmtInfId'),
  ];
  return {
    date: longDate(textAt(entry, 'BookgDt/Dt', 'BookgDt/DtTm') ?? valueDay),
    valueDate: tryLongDate(valueDay),
    amount,
    description,
    number: checkNumberOf(textAt(only, 'Refs/ChqNb')) ?? checkNumberIn(description),
    reference: references.map(referenceOf).find((each) => each !== null) ?? null,
    id: referenceOf(textAt(entry, 'AcctSvcrRef', 'NtryRef')),
    type: textAt(entry, 'BkTxCd/Domn/Fmly/SubFmlyCd', 'BkTxCd/Prtry/Cd') ?? null,
    ...(details.length > 0 && { details }),
    source,
  };
}

function detailOf(part: XmlElement, entryAmount: Amount): LineDetail {
  const indicator = textAt(part, 'CdtDbtInd');
  const isDebit = indicator === undefined ? entryAmount < 0n : indicator === 'DBIT';
  const written = textAt(part, 'Amt', 'AmtDtls/TxAmt/Amt', 'AmtDtls/InstdAmt/Amt');
  const party = isDebit ? 'Cdtr' : 'Dbtr';
  const remittance = elementsAt(part, 'RmtInf/Ustrd').map((element) => element.text);
  return {
    amount: unlessBad(() => absolute(standardAmount(written)) * (isDebit ? -1n : 1n)),
    description: describeBy(
      textAt(part, `RltdPties/${party}/Nm`, `RltdPties/${party}/Pty/Nm`),
      remittance.join(' '),
      textAt(part, 'RmtInf/Strd/AddtlRmtInf'),
      textAt(part, 'AddtlTxInf'),
    ),
  };
}
