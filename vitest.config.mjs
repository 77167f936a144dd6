import { defineConfig } from 'vitest/config';

const converters = 'test/converters*.test.ts';

/** These share their modules, which take longer to load than to test. */
const sharing = ['{client,server}/src/**/*.test.ts', converters];

/** These cannot: they mock, change the environment, or use a fixture that registers a hook as it loads. */
const isolated = [
  'client/src/remote/{host,ssh,zosmf}/**/*.test.ts',
  'client/src/wizard/local-server.test.ts',
  'server/src/{cli,run}/**/*.test.ts',
  'server/src/sandbox/{programs/cobol/compiler,jes/spool/spool,rexx/exec}.test.ts',
  'server/src/workspace/services.test.ts',
];

/** These start whole editors and installations, so they run after the rest, and only two at a time. */
const heavy = ['test/{workbench,package}/**/*.test.ts'];

const light = { maxWorkers: '100%', testTimeout: 60_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'shared', include: sharing, exclude: isolated, isolate: false, ...light } },
      {
        test: {
          name: 'isolated',
          include: [...isolated, '{scripts,syntaxes,test}/**/*.test.ts'],
          exclude: [...heavy, converters],
          ...light,
          sequence: { groupOrder: 1 },
        },
      },
      {
        test: {
          name: 'system',
          include: heavy,
          maxWorkers: 2,
          sequence: { groupOrder: 2 },
          testTimeout: 300_000,
          hookTimeout: 300_000,
          expect: { poll: { timeout: 30_000, interval: 100 } },
        },
      },
    ],
  },
});
