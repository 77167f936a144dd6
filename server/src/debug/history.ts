import type { Abend } from '../run/abend';
import type { Memory } from './gdb/memory';
import type { Call, Frame } from './stack';

export interface Stop {
  readonly reason: 'entry' | 'step' | 'pause' | 'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'exception';
  readonly text?: string | undefined;
  readonly breakpoints?: readonly number[] | undefined;
  readonly abend?: Abend | undefined;
  readonly calls: readonly Call[];
  readonly frames: readonly Frame[];
  readonly memory: Memory;
}

/** The stops so far, and the one that is shown. The oldest make room. */
export class History {
  private readonly stops: Stop[] = [];
  /** How many stops before the last one the shown one is. */
  back = 0;

  get shown(): Stop | undefined {
    return this.stops.at(-1 - this.back);
  }

  get last(): Stop | undefined {
    return this.stops.at(-1);
  }

  add(stop: Stop): void {
    this.stops.push(stop);
    this.back = 0;
    let weight = this.stops.reduce((sum, { memory }) => sum + memory.weight, 0);
    while (this.stops.length > MOST_STOPS || (weight > MOST_BYTES && this.stops.length > 1))
      weight -= this.stops.shift()?.memory.weight ?? 0;
  }

  /** By one stop, or else as far as the next that a breakpoint made. It goes no further than there are stops. */
  move(direction: 'back' | 'forward', toBreakpoint: boolean): void {
    const end = direction === 'back' ? this.stops.length - 1 : 0;
    while (this.back !== end) {
      this.back += direction === 'back' ? 1 : -1;
      if (!toBreakpoint || this.shown?.breakpoints?.length) return;
    }
  }
}

const MOST_STOPS = 1000;
const MOST_BYTES = 256 * 2 ** 20;
