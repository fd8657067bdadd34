import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,scripts,compatibility}/**/*.test.ts'],
    setupFiles: ['src/testing/setup.ts'],
    // By default one core is left unused.
    maxWorkers: '100%',
    // Loading the source afresh for each file would take a third of the time.
    isolate: false,
    testTimeout: 60_000,
  },
});
