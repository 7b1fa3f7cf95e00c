import type { Container } from '../container.js';

export const AMOS_CONTAINERS: readonly Container[] = [];
