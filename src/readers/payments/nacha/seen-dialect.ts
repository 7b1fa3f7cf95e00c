import { z } from 'zod';
import { packagePath } from '../../../core/package-files.js';
import { readYamlFile, validateYaml } from '../../yaml-file.js';
import type { TERMINATORS } from '../line-ends.js';
import type { FaultList } from '../report.js';
import type { BatchCheck } from './batch.js';
import type { NachaReport } from './check.js';
import { accountTypeOf } from './codes.js';
import type { NachaDialect } from './dialect.js';
import { BATCH_HEADER, BLOCK_RECORDS, cut, FILE_CONTROL, FILE_HEADER } from './fields.js';
import type { NachaFile } from './framing.js';

/** The dialect that would write this file again. */
export function seenDialect(file: NachaFile, report: NachaReport): NachaDialect {
  const { framing, batchList } = report;
  const leading = file.preamble.split(/\r\n|\n\r|\r|\n/);
  const isWide = file.encoding.name.startsWith('utf-16');
  const [, second] = batchList;
  const firstTrace = batchList[0]?.firstEntry?.value('trace') ?? '';
  const restarts = second?.firstEntry?.value('trace').slice(8) === firstTrace.slice(8);
  const names = batchList.flatMap((batch) => [batch.firstEntry, batch.lastEntry]);
  const letters = names.map((entry) => entry?.value('name') ?? '').join('');
  return {
    format: 'nacha',
    terminator: framing.terminator,
    finalTerminator: framing.hasFinalTerminator || framing.terminator === 'none',
    endOfFileMark: framing.hasEndOfFileMark,
    trimBlanks:
      framing.hasShortLines && !framing.hasTrailingBlanks && framing.terminator !== 'none',
    padding: seenPadding(report),
    encoding: isWide || file.encoding.note !== undefined ? file.encoding.name : 'ascii',
    leadingRecords: leading.slice(0, -1),
    prefix: leading.at(-1) ?? '',
    entriesOnly: report.isEntriesOnly,
    sweep: report.sweep,
    trailer: report.hasTrailer ? 'first-hawaiian' : 'none',
    upperCase: /[A-Z]/.test(letters) && !/[a-z]/.test(letters),
    onePerAccount: false,
    trace: {
      ...(/^\d{15}$/.test(firstTrace) && { prefix: firstTrace.slice(0, 8) }),
      restart: restarts ? 'batch' : 'file',
    },
    header: seenHeader(report),
    batch: seenBatch(report),
    offset: seenOffset(batchList),
  };
}

function seenPadding({ control, fillers, records }: NachaReport): NachaDialect['padding'] {
  if (/^9+$/.test(cut(control?.text ?? '', FILE_CONTROL.reserved))) return 'blocks-and-control';
  return fillers > 0 || records % BLOCK_RECORDS === 0 ? 'blocks' : 'none';
}

function seenHeader({ header }: NachaReport): NachaDialect['header'] {
  if (header === null) return undefined;
  const exact = (name: keyof typeof FILE_HEADER): string => cut(header.text, FILE_HEADER[name]);
  return {
    priority: exact('priority'),
    destination: exact('destination'),
    origin: exact('origin'),
    modifier: exact('modifier'),
    destinationName: exact('destinationName').trimEnd(),
    originName: exact('originName').trimEnd(),
    reference: exact('reference').trimEnd(),
  };
}

function isPrenoteBatch(batch: BatchCheck): boolean {
  return batch.prenotes > 0 && batch.prenotes === batch.totals.entries;
}

function seenBatch({ batchList, header }: NachaReport): NachaDialect['batch'] {
  const batch = batchList.find((each) => !isPrenoteBatch(each)) ?? batchList[0];
  const text = batch?.header?.text;
  if (batch === undefined || text === undefined) return undefined;
  const value = (name: keyof typeof BATCH_HEADER): string =>
    cut(text, BATCH_HEADER[name]).trimEnd();
  const dates = {
    effective: value('effectiveDate'),
    creation: cut(header?.text ?? '', FILE_HEADER.date),
  };
  const descriptive = (['effective', 'creation'] as const).find(
    (name) => dates[name] === value('descriptiveDate'),
  );
  const isAlwaysMixed = batchList.every((each) => each.value('serviceClass') === '200');
  const isSequence = batchList.every((each, index) => Number(each.value('number')) === index + 1);
  return {
    serviceClass: isAlwaysMixed ? '200' : 'by-entries',
    companyName: value('companyName'),
    discretionary: value('discretionary'),
    companyId: value('companyId'),
    entryClass: value('entryClass'),
    description: value('description'),
    prenoteDescription: batchList.find(isPrenoteBatch)?.value('description'),
    descriptiveDate: descriptive ?? 'none',
    settlementDate: value('settlementDate') === '000' ? '000' : '',
    originatorStatus: value('originatorStatus'),
    originatingBank: value('originatingBank'),
    numbers: isSequence ? 'sequence' : 'own',
  };
}

/** Only where every live batch has one, and to the same account. */
function seenOffset(batches: readonly BatchCheck[]): NachaDialect['offset'] {
  const live = batches.filter((batch) => !isPrenoteBatch(batch));
  const entry = (live[0] ?? batches[0])?.offsetEntry;
  const isSame = (batch: BatchCheck): boolean =>
    batch.offsetEntry?.value('account') === entry?.value('account');
  if (!entry || !live.every(isSame)) return undefined;
  return {
    routing: entry.value('routing'),
    account: entry.value('account'),
    accountType: accountTypeOf(entry.value('code')) ?? 'checking',
    id: entry.value('id'),
    name: entry.value('name'),
    inPrenotes: batches.some((batch) => isPrenoteBatch(batch) && batch.offsetEntry !== null),
  };
}

/** The part of a dialect that tells one system's files from another's. It holds no secret. */
export type Traits = ReturnType<typeof traitsOf>;

export function traitsOf(dialect: NachaDialect): {
  readonly terminator: keyof typeof TERMINATORS;
  readonly endOfFileMark: boolean;
  readonly padding: NachaDialect['padding'];
  readonly leadingText: boolean;
  readonly entriesOnly: boolean;
  readonly offset: boolean;
  readonly sweep: NachaDialect['sweep'];
  readonly trailer: NachaDialect['trailer'];
} {
  const { terminator, endOfFileMark, padding, entriesOnly, sweep, trailer } = dialect;
  const leadingText = (dialect.leadingRecords.join('') + dialect.prefix).trim() !== '';
  const offset = dialect.offset !== undefined && sweep === 'none';
  return { terminator, endOfFileMark, padding, leadingText, entriesOnly, offset, sweep, trailer };
}

const writersSchema = z.record(
  z.string(),
  z.record(z.string(), z.array(z.union([z.string(), z.boolean()]))),
);

/** The systems whose manuals allow all of these traits. It is no proof of which one wrote a file. */
export function systemsThatFit(traits: Traits): string[] {
  const file = readYamlFile(packagePath('layouts', 'payments', 'nacha', 'writers.yaml'));
  const writers = validateYaml(writersSchema, file.value, [file], 'Install Tieout again.');
  const seen = Object.entries(traits);
  return Object.entries(writers)
    .filter(([, allowed]) => seen.every(([name, value]) => allowed[name]?.includes(value) ?? true))
    .map(([system]) => system);
}

/** Adds a fault for each way in which a file is not in the dialect that its bank expects. */
export function holdToDialect(file: NachaFile, report: NachaReport, wanted: NachaDialect): void {
  const seen = seenDialect(file, report);
  const [have, want] = [traitsOf(seen), traitsOf(wanted)];
  const differ = differenceReporter(report.faults, report.header ?? { line: 1, offset: 0 });
  for (const name of ['terminator', 'endOfFileMark', 'leadingText', 'trailer'] as const) {
    differ(name, String(have[name]), String(want[name]));
  }
  differ('entriesOnly', String(have.entriesOnly), String(want.entriesOnly));
  const needsNoFiller = have.padding === 'blocks' && report.fillers === 0;
  if (!(needsNoFiller && want.padding === 'none') && !have.entriesOnly) {
    differ('padding', have.padding, want.padding);
  }
  if (report.debit + report.credit > 0n) differ('offset', String(have.offset), String(want.offset));
  if (wanted.sweep !== 'none' && report.debit > 0n && seen.sweep === 'none') {
    differ('sweep', seen.sweep, wanted.sweep);
  }
  if (report.framing.hasMixedEnds) differ('terminator', 'mixed', wanted.terminator);
  if (have.leadingText && want.leadingText) {
    const textOf = (dialect: NachaDialect): string =>
      [...dialect.leadingRecords, dialect.prefix].map((line) => line.trim()).join('');
    differ('leadingText', textOf(seen) === textOf(wanted) ? 'its own' : 'another', 'its own');
  }
  for (const name of ['destination', 'origin'] as const) {
    if (!seen.header || !wanted.header) break;
    differ(name, seen.header[name], wanted.header[name].padEnd(seen.header[name].length));
  }
}

function differenceReporter(
  faults: FaultList,
  place: { readonly line: number; readonly offset: number },
): (field: string, stated: string, recomputed: string) => void {
  return (field, stated, recomputed) => {
    if (stated === recomputed) return;
    const message = `the file has "${stated}", and the dialect "${recomputed}"`;
    faults.add(place, { code: 'not-in-dialect', field, message, stated, recomputed });
  };
}
