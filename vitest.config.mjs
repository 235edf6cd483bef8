import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Simulators and the editor are slow to start on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
