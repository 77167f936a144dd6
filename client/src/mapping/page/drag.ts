export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Pixels that the pointer must travel before a press is a drag. */
const SLACK = 4;

/** How near the edge of a tree the pointer makes that scroll. */
const EDGE = 24;

interface DragListener {
  /** The element that scrolls while the pointer is at its top or bottom. */
  readonly scroller: HTMLElement | null;
  move(point: Point): void;
  /** With no point if it was cancelled. It is not called for a press that never became a drag. */
  end(point: Point | undefined): void;
}

/** Follows a press. The browser's own drag and drop will not do: the workbench takes it for the dragging of a file. */
export function followDrag(press: PointerEvent, { scroller, ...listener }: DragListener): void {
  const stop = new AbortController();
  const { signal } = stop;
  let point: Point | undefined;
  let scrolled = scroller?.scrollTop;
  const finish = (at: Point | undefined) => {
    stop.abort();
    if (point) listener.end(at);
  };
  const scroll = () => {
    if (signal.aborted || !point || !scroller) return;
    const { top, bottom, left, right } = scroller.getBoundingClientRect();
    const beyond = Math.min(point.y - top - EDGE, 0) + Math.max(point.y - bottom + EDGE, 0);
    if (beyond !== 0 && point.x >= left && point.x <= right) scroller.scrollTop += beyond / 2;
    // The wheel too brings another row under the pointer.
    if (scroller.scrollTop !== scrolled) listener.move(point);
    scrolled = scroller.scrollTop;
    requestAnimationFrame(scroll);
  };
  const onMove = ({ clientX: x, clientY: y, buttons }: PointerEvent) => {
    // The button was let go outside the page.
    if (buttons === 0) finish(undefined);
    if (buttons === 0 || (!point && Math.hypot(x - press.clientX, y - press.clientY) < SLACK)) return;
    if (!point) requestAnimationFrame(scroll);
    listener.move((point = { x, y }));
  };
  addEventListener('pointermove', onMove, { signal });
  addEventListener('pointerup', ({ clientX: x, clientY: y }) => finish({ x, y }), { signal });
  addEventListener('pointercancel', () => finish(undefined), { signal });
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(undefined), { signal });
}
