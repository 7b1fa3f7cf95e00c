import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // Only a guard against a hang: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
