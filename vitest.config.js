import { defineConfig } from 'vitest/config';

const ALONE = 'test/**/*.alone.test.ts';
const limits = { testTimeout: 60_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: ['test/support/global-setup.ts'],
    projects: [
      {
        test: {
          ...limits,
          name: 'together',
          include: ['test/**/*.test.ts'],
          exclude: [ALONE],
          maxWorkers: 3,
        },
      },
      // These crash a server that the other tests share, so they come last.
      { test: { ...limits, name: 'alone', include: [ALONE], maxWorkers: 1, sequence: { groupOrder: 1 } } },
    ],
  },
});
