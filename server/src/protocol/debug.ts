import type { Range } from './range';

/** The `type` of a launch configuration. */
export const DEBUG_TYPE = 'ferrite';

/** A request to the debug adapter for what a hover should evaluate. The answer is a `HoverSubject`, or is empty. */
export const HOVER_SUBJECT = 'ferrite/hoverSubject';

export interface HoverSubjectArguments {
  /** A path, or an address. */
  readonly path: string;
  readonly position: Range['start'];
}

export interface HoverSubject {
  readonly expression: string;
  readonly range: Range;
}

/** A request to the debug adapter, to show every value in hexadecimal or to stop doing so. */
export const TOGGLE_HEX = 'ferrite/toggleHex';
