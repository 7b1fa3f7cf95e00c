import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Only a guard against a hang: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
