import { existsSync, readdirSync } from 'node:fs';
import { TieoutError } from '../../core/errors.js';
import { packagePath } from '../../core/package-files.js';
import { listOf } from '../../core/words.js';
import { readYamlFile, validateYaml, type YamlFile } from '../yaml-file.js';
import { compileRows, type RowsDefinition } from './rows/definition.js';
import { type TableDefinition, tableSchema } from './table/definition.js';

export type PaymentDefinition = RowsDefinition | (TableDefinition & { readonly file: YamlFile });

const SHIPPED = packagePath('layouts', 'payments');

export function shippedDefinitions(): string[] {
  const files = readdirSync(SHIPPED).filter((name) => name.endsWith('.yaml'));
  return files.map((name) => name.slice(0, -'.yaml'.length)).sort();
}

/** By its path, or by the name of one that ships. */
export function loadDefinition(nameOrPath: string): PaymentDefinition {
  const shipped = shippedDefinitions();
  const isShipped = shipped.includes(nameOrPath);
  if (!isShipped && !existsSync(nameOrPath)) {
    throw new TieoutError(
      'unknown-definition',
      `There is no definition ${nameOrPath}.`,
      `Give the path of a YAML file, or one of ${listOf(shipped, 'or')}.`,
    );
  }
  const file = readYamlFile(
    isShipped ? packagePath('layouts', 'payments', `${nameOrPath}.yaml`) : nameOrPath,
  );
  const { format } = Object(file.value);
  if (format === 'rows') return compileRows(file);
  const hint = 'docs/payment-definitions.md lists every setting.';
  if (format === 'table') return { ...validateYaml(tableSchema, file.value, [file], hint), file };
  throw new TieoutError(
    'bad-description',
    `${file.path} is no payment definition: it has neither "format: rows" nor "format: table".`,
    format === 'nacha' ? 'It is a NACHA dialect; give it with --dialect.' : hint,
  );
}

export function loadRowsDefinition(nameOrPath: string): RowsDefinition {
  const definition = loadDefinition(nameOrPath);
  if (definition.format === 'rows') return definition;
  throw new TieoutError(
    'bad-description',
    `${nameOrPath} has "format: table", which only "tieout pay check" reads.`,
    'Describe the file with "format: rows", as docs/payment-definitions.md shows.',
  );
}
