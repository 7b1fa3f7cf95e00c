import type { Container } from '../container.js';

export const EXCHANGE_CONTAINERS: readonly Container[] = [];
