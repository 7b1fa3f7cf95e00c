import type { Container } from '../container.js';
import { dataProImport } from './datapro-import.js';
import { dbase } from './dbase/index.js';
import { dif } from './dif.js';
import { sylk } from './sylk.js';
import { xlsx } from './xlsx/index.js';

export const EXCHANGE_CONTAINERS: readonly Container[] = [xlsx, dbase, dif, sylk, dataProImport];
