import { z } from 'zod';
import { nacha } from '../payments/nacha/container.js';
import { paymentRows } from '../payments/rows/container.js';
import type { SourceFile } from '../source-file.js';
import { AMOS_CONTAINERS } from './amos/index.js';
import { BBX_CONTAINERS } from './bbx/index.js';
import { BTRIEVE_CONTAINERS } from './btrieve/index.js';
import type { Container, ContainerSettings } from './container.js';
import { delimited } from './delimited.js';
import { EXCHANGE_CONTAINERS } from './exchange/index.js';
import { fixed } from './fixed.js';
import { lines } from './lines.js';
import { PRINTED_CONTAINERS } from './printed/index.js';
import { PROVIDEX_CONTAINERS } from './providex/index.js';

/** In the order in which they are asked to recognise a file. Delimited takes any text, so is last. */
const CONTAINERS: readonly [Container, ...Container[]] = [
  fixed,
  lines,
  ...BBX_CONTAINERS,
  ...PROVIDEX_CONTAINERS,
  ...BTRIEVE_CONTAINERS,
  ...EXCHANGE_CONTAINERS,
  ...AMOS_CONTAINERS,
  nacha,
  paymentRows,
  ...PRINTED_CONTAINERS,
  delimited,
];

const HEAD_BYTES = 4096;
const [first, ...others] = CONTAINERS;

export const containerSchema: z.ZodType<ContainerSettings> = z.discriminatedUnion('type', [
  first.schema,
  ...others.map((container) => container.schema),
]);

export function containerNamed(type: string): Container {
  const found = CONTAINERS.find((container) => container.type === type);
  if (found === undefined) throw new Error(`container ${type} was not validated`);
  return found;
}

export function recogniseContainer(file: SourceFile): Container | null {
  const head = file.read(0, HEAD_BYTES);
  return CONTAINERS.find((container) => container.recognises?.(head, file)) ?? null;
}
