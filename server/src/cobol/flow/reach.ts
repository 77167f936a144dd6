import type { ResolvedProgram } from '../meaning';
import type { ProcedureReference } from '../parse/tree';
import type { Block, Blocks } from './blocks';
import { type Ending, type Point, type Route, shapeOf, type Transfer } from './route';

/** What is known of a block that control reaches. */
interface Visit {
  readonly block: Block;
  /** The exits of the ranges that may be running, by index. Control falls out of the block under any but its own. */
  readonly exits: number[];
  /** Where control goes from here with the same range still running. */
  readonly links: Block[];
  isEndReached: boolean;
  /** Control passes its end without returning, which an EXIT SECTION further up may cause. */
  fallsThrough: boolean;
  /** An EXIT SECTION in it is reached. */
  leavesSection: boolean;
  /** What follows the PERFORMs that return at this block's end, until that is reached. */
  readonly waiting: [Point, Block][];
}

/** Outside any PERFORM, or in more ranges than are told apart. */
const NO_EXIT = -1;
/** This bound keeps the search linear. Past it, control is taken to fall through. */
const MOST_EXITS = 16;

/**
 * Where control can get to in one program. Conditions are not evaluated, and all doubt counts as "reached". A PERFORM
 * returns if its exit is reached in any way, since a GO TO out of an inner range may lead there.
 */
export class Reach {
  readonly points = new Set<Point>();
  /** A name did not resolve, so control may go where this does not show. */
  isDoubtful = false;
  private readonly visits: (Visit | undefined)[];
  private readonly newPoints: [Point, Block][] = [];
  private readonly emptyBlocks: Block[] = [];
  private readonly newExits: [Block, number][] = [];

  /** `mayBeMain`: control may pass an EXIT PROGRAM even if the program has parameters, as it does under a PARM. */
  constructor(
    public blocks: Blocks,
    private readonly mayBeMain = false,
  ) {
    this.visits = blocks.all.map(() => undefined);
    this.enter(blocks.start, NO_EXIT);
    for (const block of blocks.all) {
      if (block.isDeclarative && block.procedure === block.section) this.enter(block, blocks.exitOf(block).index);
      for (const { transfers } of block.routes) {
        for (const { kind, at } of transfers) {
          if (kind !== 'entry') continue;
          this.newPoints.push([at, block]);
          this.newExits.push([block, NO_EXIT]);
        }
      }
    }
    while (this.newPoints.length + this.emptyBlocks.length + this.newExits.length > 0) {
      for (let next; (next = this.emptyBlocks.pop());) this.reachEnd(next);
      for (let next; (next = this.newPoints.pop());) this.follow(next[0], next[1]);
      for (let next; (next = this.newExits.pop());) this.runUnder(next[0], next[1]);
    }
  }

  /** Makes this the reach of a later version, unless an edit has changed the ways through it. Most edits do not. */
  adopt(blocks: Blocks): boolean {
    const earlier = this.blocks.all;
    if (blocks.all.length !== earlier.length || !startAlike(this.blocks.program, blocks.program)) return false;
    const pairs: [Route, Route][] = [];
    for (const { index, procedure, routes, isDeclarative } of blocks.all) {
      const old = earlier[index];
      const [label, oldLabel] = [procedure?.label, old?.procedure?.label];
      if (old?.routes.length !== routes.length || old.isDeclarative !== isDeclarative) return false;
      if (label?.first.key !== oldLabel?.first.key || label?.kind !== oldLabel?.kind) return false;
      if (label?.broken !== oldLabel?.broken) return false;
      routes.forEach((route, at) => {
        const before = old.routes[at];
        if (before && before !== route) pairs.push([before, route]);
      });
    }
    if (pairs.some(([before, after]) => shapeOf(before) !== shapeOf(after))) return false;
    const reached = pairs.flatMap(([before, after]) =>
      after.points.filter((_, at) => this.points.has(before.points[at] ?? after.start)),
    );
    for (const [before] of pairs) for (const point of before.points) this.points.delete(point);
    for (const point of reached) this.points.add(point);
    this.blocks = blocks;
    return true;
  }

  reaches(block: Block): boolean {
    return (this.visits[block.index]?.exits.length ?? 0) > 0;
  }

  fallsThrough(block: Block): boolean {
    return this.visits[block.index]?.fallsThrough === true;
  }

  private enter(block: Block, exit: number): void {
    const start = block.routes[0]?.start;
    if (start) this.newPoints.push([start, block]);
    else this.emptyBlocks.push(block);
    this.newExits.push([block, exit]);
  }

  private visitOf(block: Block): Visit {
    return (this.visits[block.index] ??= {
      block,
      exits: [],
      links: [],
      isEndReached: false,
      fallsThrough: false,
      leavesSection: false,
      waiting: [],
    });
  }

  private runUnder(block: Block, given: number): void {
    const { exits, links, isEndReached, leavesSection } = this.visitOf(block);
    const exit = exits.length < MOST_EXITS ? given : NO_EXIT;
    if (exits.includes(given) || exits.includes(NO_EXIT)) return;
    exits.push(exit);
    for (const link of links) this.enter(link, exit);
    if (isEndReached) this.fall(block, exit);
    if (leavesSection) this.fall(this.blocks.sectionEndOf(block), exit);
  }

  private fall(block: Block, exit: number): void {
    if (exit === block.index) return;
    this.visitOf(block).fallsThrough = true;
    const next = this.blocks.after(block);
    if (next) this.enter(next, exit);
  }

  private reachEnd(block: Block): void {
    const visit = this.visitOf(block);
    if (visit.isEndReached) return;
    visit.isEndReached = true;
    for (const waiting of visit.waiting) this.newPoints.push(waiting);
    for (const exit of visit.exits) this.fall(block, exit);
  }

  private follow(point: Point, block: Block): void {
    if (this.points.has(point)) return;
    this.points.add(point);
    for (const join of point.joins) this.newPoints.push([join, block]);
    for (const transfer of point.transfers) this.take(transfer, block);
    // A COPY in area A, for one, parts a paragraph into several bodies.
    const ended = block.routes.findIndex(({ end }) => end === point);
    const next = ended < 0 ? undefined : block.routes[ended + 1];
    if (next) this.newPoints.push([next.start, block]);
    if (point.leavesParagraph || (ended >= 0 && !next)) this.reachEnd(block);
  }

  private take(transfer: Transfer, block: Block): void {
    switch (transfer.kind) {
      case 'perform': {
        const target = this.resolve(transfer.target, block);
        const last = transfer.through ? this.resolve(transfer.through, block) : target;
        const exit = target && last && this.visitOf(this.blocks.exitOf(last));
        if (target) this.enter(target, exit?.block.index ?? NO_EXIT);
        (!exit || exit.isEndReached ? this.newPoints : exit.waiting).push([transfer.then, block]);
        break;
      }
      case 'go-to':
      case 'handle':
        this.link(block, this.resolve(transfer.target, block));
        break;
      case 'alter':
        this.link(this.resolve(transfer.altered, block), this.resolve(transfer.target, block));
        break;
      case 'sql':
        for (const target of this.blocks.whenevers.get(transfer)?.values() ?? [])
          this.link(block, this.resolve(target, block));
        break;
      case 'exit-section': {
        const last = this.blocks.sectionEndOf(block);
        const visit = this.visitOf(block);
        visit.leavesSection = true;
        this.reachEnd(last);
        for (const exit of visit.exits) this.fall(last, exit);
        break;
      }
      case 'end':
        if (this.passes(transfer.ending)) this.newPoints.push([transfer.then, block]);
        break;
      default:
    }
  }

  private passes(ending: Ending): boolean {
    if (ending !== 'if-called') return ending === 'unless-ignored' && this.blocks.ignoresConditions;
    const { parent, declarations } = this.blocks.program.program;
    const header = declarations.findLast((entry) => entry.kind === 'header' && entry.title === 'PROCEDURE DIVISION');
    return !parent && header?.kind === 'header' && (this.mayBeMain || header.uses.length === 0);
  }

  private link(from: Block | undefined, to: Block | undefined): void {
    if (!from || !to) return;
    const { links, exits } = this.visitOf(from);
    if (links.at(-1) === to) return;
    links.push(to);
    for (const exit of exits) this.enter(to, exit);
  }

  private resolve(reference: ProcedureReference, from: Block): Block | undefined {
    const block = this.blocks.named(reference, from);
    if (!block && !from.isDeclarative) this.isDoubtful = true;
    return block;
  }
}

/** Of all that is before the first statement, only the data entries have no bearing on where control goes. */
function startAlike(one: ResolvedProgram, other: ResolvedProgram): boolean {
  return !one.program.parent === !other.program.parent && one.data.frame === other.data.frame;
}
