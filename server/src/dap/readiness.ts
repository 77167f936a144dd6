/** In milliseconds. It is long, as a run that starts before a slow client has finished passes its breakpoints. */
const SILENCE = 5000;

/**
 * Tells when a client has sent its breakpoints. The protocol lets it do so before or after `launch`, and has it end with
 * `configurationDone`. An older client just falls silent.
 */
export class Readiness {
  private isDone = false;
  private reconsider: (() => void) | undefined;

  /** To be called when a request has been answered. */
  answered(command: string): void {
    if (command === 'configurationDone') this.isDone = true;
    else if (!/^set\w*Breakpoints$/.test(command)) return;
    this.reconsider?.();
  }

  /** Resolves to false if the client never said that it had finished. It rejects with the reason of the signal. */
  async wait(stop: AbortSignal): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.reconsider = () => {
        clearTimeout(timer);
        if (stop.aborted || this.isDone) resolve();
        else timer = setTimeout(resolve, SILENCE);
      };
      stop.addEventListener('abort', this.reconsider);
      this.reconsider();
    });
    this.reconsider = undefined;
    stop.throwIfAborted();
    return this.isDone;
  }
}
