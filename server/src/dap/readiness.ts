import { setTimeout } from 'node:timers/promises';

/**
 * Tells when a client has sent its breakpoints. The protocol lets it do so before or after `launch`, and has it end with
 * `configurationDone`. An older client ends with `setExceptionBreakpoints`, and a careless one just falls silent.
 */
export class Readiness {
  private last = '';
  private heard = new AbortController();

  /** To be called when a request has been answered. */
  answered(command: string): void {
    if (this.last === DONE || (command !== DONE && !/^set\w*Breakpoints$/.test(command))) return;
    this.last = command;
    this.heard.abort();
  }

  /** Resolves to false if the client never said that it had finished. It rejects with the reason of the signal. */
  async wait(stop: AbortSignal): Promise<boolean> {
    while (this.last !== DONE) {
      this.heard = new AbortController();
      const hasEnded = this.last === 'setExceptionBreakpoints';
      const signal = AbortSignal.any([stop, this.heard.signal]);
      if (await setTimeout(hasEnded ? PAUSE : SILENCE, true, { signal }).catch(() => false)) return hasEnded;
      stop.throwIfAborted();
    }
    return true;
  }
}

const DONE = 'configurationDone';
/** In milliseconds. Some clients set exception breakpoints first, and the others after them. */
const PAUSE = 1000;
const SILENCE = 3000;
