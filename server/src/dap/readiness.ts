/**
 * Tells when a client has sent its breakpoints. The protocol lets it do so before or after `launch`, and has it end with
 * `configurationDone`. An older client ends with `setExceptionBreakpoints`, and a careless one just falls silent.
 */
export class Readiness {
  private last = '';
  private reconsider: (() => void) | undefined;

  /** To be called when a request has been answered. */
  answered(command: string): void {
    if (this.last === DONE || (command !== DONE && !/^set\w*Breakpoints$/.test(command))) return;
    this.last = command;
    this.reconsider?.();
  }

  /** Resolves to false if the client never said that it had finished. It rejects with the reason of the signal. */
  async wait(stop: AbortSignal): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.reconsider = () => {
        clearTimeout(timer);
        if (stop.aborted || this.last === DONE) resolve();
        else timer = setTimeout(resolve, this.last === OLD_END ? PAUSE : SILENCE);
      };
      stop.addEventListener('abort', this.reconsider);
      this.reconsider();
    });
    this.reconsider = undefined;
    stop.throwIfAborted();
    return this.last === DONE || this.last === OLD_END;
  }
}

const DONE = 'configurationDone';
const OLD_END = 'setExceptionBreakpoints';
/** In milliseconds. Some clients set exception breakpoints first, and the others after them. */
const PAUSE = 1000;
const SILENCE = 3000;
