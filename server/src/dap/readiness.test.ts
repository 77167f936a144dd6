import { expect, onTestFinished, test, vi } from 'vitest';
import { Readiness } from './readiness';

/** The requests come half a second apart. */
test.for([
  ['configurationDone setBreakpoints launch', 0, true],
  ['launch setExceptionBreakpoints setBreakpoints configurationDone', 0, true],
  ['launch setBreakpoints setExceptionBreakpoints', 5000, false],
  ['setBreakpoints launch', 5000, false],
  ['launch threads', 4500, false],
] as const)('after %s the run starts in %i ms', async ([requests, delay, wasTold]) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const readiness = new Readiness();
  let started: Promise<[number, boolean]> | undefined;
  for (const command of requests.split(' ')) {
    await vi.advanceTimersByTimeAsync(500);
    readiness.answered(command);
    if (command === 'launch') started = readiness.wait(new AbortController().signal).then((told) => [Date.now(), told]);
  }
  const last = Date.now();
  await vi.runAllTimersAsync();
  expect(await started).toEqual([last + delay, wasTold]);
});
