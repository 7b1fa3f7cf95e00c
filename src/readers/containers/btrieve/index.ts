import type { Container } from '../container.js';

export const BTRIEVE_CONTAINERS: readonly Container[] = [];
