import type { Container } from '../container.js';

export const PROVIDEX_CONTAINERS: readonly Container[] = [];
