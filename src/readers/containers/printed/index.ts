import type { Container } from '../container.js';

export const PRINTED_CONTAINERS: readonly Container[] = [];
