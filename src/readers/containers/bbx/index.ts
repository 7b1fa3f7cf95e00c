import type { Container } from '../container.js';
import { bbxDump } from './dump.js';
import { bbx } from './native.js';

export const BBX_CONTAINERS: readonly Container[] = [bbx, bbxDump];
