import { svg, type SVGTemplateResult } from 'lit';
import type { Side } from '../../../../server/src/protocol/mapping';

/** In pixels, as in mapping.css. */
export const ROW = 22;
export const GUTTER = 120;

export interface Line {
  /** From the top of the gutter, at the contract's end and at the record's. */
  readonly left: number;
  readonly right: number;
  readonly classes: string;
  readonly onClick: () => void;
}

/** The arrows point the way that the values go. A line with neither end in sight would only cross the others. */
export function linesOf(lines: readonly Line[], side: Side, height: number): SVGTemplateResult[] {
  const isInSight = (y: number) => y >= 0 && y <= height;
  const held = (y: number) => Math.max(-40, Math.min(y, height + 40));
  return lines
    .filter(({ left, right }) => isInSight(left) || isInSight(right))
    .map(({ left, right, classes, onClick }) => {
      const [from, to] = [held(left), held(right)];
      const curve = `M0 ${from}h6C${GUTTER / 2} ${from} ${GUTTER / 2} ${to} ${GUTTER - 6} ${to}h6`;
      const head = side === 'request' ? `M${GUTTER} ${to}l-7-4v8z` : `M0 ${from}l7-4v8z`;
      return svg`<g class="line ${classes} ${isInSight(left) && isInSight(right) ? '' : 'leaving'}" @click=${onClick}>
        <path class="reach" d=${curve} /><path class="curve" d=${curve} /><path class="head" d=${head} />
      </g>`;
    });
}
