import { countOf } from '../core/words.js';
import type { RawRecord } from '../readers/containers/container.js';
import { lossesOf } from '../readers/data-file.js';
import { misfit } from '../readers/misfit.js';
import { openStream } from '../readers/open-records.js';
import type { Reading } from '../readers/reading.js';
import { RecordDecoder } from '../readers/record-decoder.js';
import { SourceFile } from '../readers/source-file.js';
import { FileWriter, type Rejection } from '../store/file-writer.js';
import type { Inserter } from '../store/inserter.js';
import type { RowWriter } from '../store/row-writer.js';
import { withAccountsMasked } from './account-fields.js';
import { forMapping } from './field-meanings.js';
import { EVERY_COMPANY } from './lookups.js';
import { type MasterRows, namedValues, type Origin } from './master-rows.js';
import type { FilePlan } from './plan-file.js';
import { type MappedRow, type Outcome, RecordMapper } from './record-mapper.js';
import { RepeatWatch } from './repeated-export.js';
import type { RowMaker } from './row-maker.js';
import type { MappingContext } from './shape-rules.js';

/** With so many rejected, and they the greater part, the rest of the file is not worth reading. */
const REJECTED_ENOUGH = 100;

export interface LoadTarget {
  readonly inserter: Inserter;
  readonly masters: MasterRows;
  /** Told how many bytes of the file are done. */
  onProgress(bytes: number): void;
}

/** Streams one file into the store. Gives every company that its records name. */
export async function loadFile(
  plan: FilePlan,
  reading: Reading,
  target: LoadTarget,
): Promise<ReadonlySet<string>> {
  const { entry, role, roleName } = plan.context.file;
  const file = new SourceFile(entry.path, entry.name);
  try {
    const stream = await openStream(file, plan.layout, plan.openOptions);
    const tables = [...new Set(Object.values(role.rows).map((rule) => rule.table))];
    const kept = withAccountsMasked(plan.context, reading);
    const facts = {
      path: entry.name,
      role: roleName,
      size: file.size,
      sha256: file.sha256(),
      reading: withAssumption(kept, role.assumes),
      tables,
    };
    const writer = new FileWriter(target.inserter, facts);
    const loader = new RecordLoader(plan.context, { reading, kept }, writer, target.masters);
    const repeats = new RepeatWatch();
    let read = 0;
    let bytesRead = 0;
    for (const record of stream.records()) {
      read += 1;
      bytesRead += record.bytes.length;
      repeats.see(record);
      loader.load(record);
      const { rejected } = writer.counts;
      if (rejected >= REJECTED_ENOUGH && rejected * 2 > read) {
        throw misfit(
          file,
          `${rejected} of its first ${countOf(read, 'record')} are rejected, such as ${loader.lastFault}`,
        );
      }
      if (!writer.isBlockFull) continue;
      await writer.endBlock();
      target.onProgress(Math.min(bytesRead, file.size));
    }
    const losses = new Set(
      [...lossesOf(stream, read), repeats.loss(stream)].filter((loss) => loss !== null),
    );
    file.assertUnchanged();
    await writer.finish({ ...stream, losses }, read);
    return loader.mapper.companies;
  } finally {
    file.close();
  }
}

/** A dictionary can place a field without saying what it means. */
function withAssumption(reading: Reading, assumes: string | undefined): Reading {
  if (assumes === undefined) return reading;
  const basis = [reading.basis?.replace(/\.$/, ''), `the profile assumes ${assumes}`];
  return { ...reading, evidence: 'assumed', basis: basis.filter(Boolean).join('; ') };
}

/** Carries out what the mapper decides for each record. */
class RecordLoader {
  readonly mapper: RecordMapper;
  lastFault: string = '';
  readonly #context: MappingContext;
  readonly #writer: FileWriter;
  readonly #masters: MasterRows;
  /** Masks the record that is kept, which may hide more than the one that is mapped. */
  readonly #keeper: RecordDecoder;
  readonly #rowWriters = new Map<RowMaker, Map<string, RowWriter>>();

  constructor(
    context: MappingContext,
    { reading, kept }: { reading: Reading; kept: Reading },
    writer: FileWriter,
    masters: MasterRows,
  ) {
    const mapping = forMapping(context.file.role, reading, new RecordMapper(context, reading).uses);
    this.mapper = new RecordMapper(context, mapping);
    this.#keeper = mapping === kept ? this.mapper.decoder : new RecordDecoder(kept);
    this.#context = context;
    this.#writer = writer;
    this.#masters = masters;
  }

  load(raw: RawRecord): void {
    const masked = this.mapper.decoder.mask(raw);
    const outcome = this.#checked(this.mapper.map(masked));
    const kept = this.#keeper === this.mapper.decoder ? masked : this.#keeper.mask(raw);
    if (outcome.is === 'rejected') this.#reject(raw, outcome.rejection);
    else if (outcome.is === 'skipped') this.#writer.skipped(kept, outcome.reason);
    else if (this.#store(outcome, kept)) this.#writer.loaded(kept);
    else this.#writer.skipped(kept, 'it repeats an earlier record');
  }

  #checked(outcome: Outcome): Outcome {
    if (outcome.is !== 'mapped') return outcome;
    const { company, rows } = outcome;
    for (const row of rows) {
      const message = this.#objectionTo(company, row);
      if (message === null) continue;
      const bearsOn = rows.map(({ maker }) => maker.bearing());
      return {
        is: 'rejected',
        rejection: { code: 'conflicting-record', message, field: null, company, bearsOn },
      };
    }
    return outcome;
  }

  #objectionTo(company: string, row: MappedRow): string | null {
    const { table } = row.maker;
    if (table.isMaster) return this.#masters.conflictOf(company, row);
    return company === EVERY_COMPANY ? `a row of ${table.name} must belong to one company` : null;
  }

  #reject(raw: RawRecord, rejection: Rejection): void {
    const message = this.#keeper.maskMessage(rejection.message);
    this.lastFault = `record ${raw.number} at byte ${raw.offset}: ${message}`;
    this.#writer.rejected(this.#keeper.maskRejected(raw), { ...rejection, message });
  }

  /** False where the record adds nothing. */
  #store({ company, rows, lookups }: Outcome & { is: 'mapped' }, record: RawRecord): boolean {
    const origin = (): Origin => ({
      writer: this.#writer,
      file: this.#context.file.entry.name,
      record: record.number,
      offset: record.offset,
    });
    let isNew = lookups.length > 0;
    for (const { name, keys, value } of lookups) {
      const isLatest = this.#context.file.role.lookups[name]?.keep === 'latest';
      if (isLatest) this.#context.lookups.addLatest(name, company, keys, value);
      else this.#context.lookups.add(name, company, keys, value);
    }
    for (const row of rows) {
      if (row.maker.table.isMaster) {
        isNew = this.#addMaster(company, row, origin()) || isNew;
      } else {
        row.values.push(record.number, record.offset);
        this.#rowWriterOf(row.maker, company).add(row.values);
        isNew = true;
      }
    }
    if (rows.length > 0) this.#masters.noteCompany(company, origin);
    return isNew;
  }

  #addMaster(company: string, row: MappedRow, origin: Origin): boolean {
    if (row.maker.table.name === 'periods') {
      const { year, period, first_day, last_day } = namedValues(row);
      const days = { firstDay: String(first_day), lastDay: String(last_day) };
      this.#context.calendar.add(company, { year: Number(year), period: Number(period), ...days });
    }
    return this.#masters.add(company, row, origin);
  }

  #rowWriterOf(maker: RowMaker, company: string): RowWriter {
    const known = this.#rowWriters.get(maker)?.get(company);
    if (known !== undefined) return known;
    const columns = [...maker.columns, 'record', 'offset'];
    const writer = this.#writer.rows(maker.table, columns, { ...maker.fixed, company });
    this.#rowWriters.set(maker, (this.#rowWriters.get(maker) ?? new Map()).set(company, writer));
    return writer;
  }
}
