import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Simulators and the editor are slow to start on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
