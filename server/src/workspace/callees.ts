import { type Linkage, readLinkage, serves } from '../cobol/review/linkage';
import type { Member, MemberLookup } from '../text/member';
import type { Pace } from './analyser';
import type { Workspace } from './workspace';

interface Known {
  readonly linkage: Linkage | undefined;
  /** As they were. */
  readonly copybooks: readonly Member[];
  /** The `epoch` in which it was read, if a copybook was missing. */
  readonly missedIn: number | undefined;
}

/** The parameters of the COBOL programs that others call. */
export class Callees {
  private readonly known = new WeakMap<Member, Known>();
  /** By address: the last that was known, which serves while a newer version waits to be read. */
  private readonly latest = new Map<string, Linkage | undefined>();
  private readonly waiting = new Map<string, [program: Member, passed: number]>();
  private epoch = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly pace: Pace,
  ) {}

  /** Finds the linkage of a program by the name that a source calls it. */
  of(caller: Member): (name: string, passed: number) => Linkage | undefined {
    let programs: MemberLookup | undefined;
    const answers = new Map<string, Linkage | undefined>();
    return (name, passed) => {
      programs ??= this.workspace.lookupFor(caller.uri, 'program');
      if (!answers.has(name) || !serves(answers.get(name), passed)) {
        // Where versions of a program are equally near, a CALL may be meant for any, and so is held against none.
        const { member, rivals = [] } = programs.find({ name }) ?? {};
        answers.set(name, rivals.length > 0 ? undefined : this.linkageOf(member, passed));
      }
      return answers.get(name);
    };
  }

  /** A copybook that was missing may have arrived. */
  forget(): void {
    this.epoch++;
  }

  catchUp(): boolean {
    const [next] = this.waiting.values();
    if (next) this.read(...next);
    return next !== undefined;
  }

  private linkageOf(program: Member | undefined, passed: number): Linkage | undefined {
    if (!program) return undefined;
    const known = this.known.get(program);
    const isCurrent = ({ uri, text }: Member) => {
      const now = this.workspace.read(uri);
      return !('text' in now) || now.text === text;
    };
    const isFresh = known && (known.missedIn ?? this.epoch) === this.epoch && known.copybooks.every(isCurrent);
    if (isFresh && serves(known.linkage, passed)) return known.linkage;
    const fewest = Math.min(passed, this.waiting.get(program.uri)?.[1] ?? passed);
    if (this.pace === 'later') this.waiting.set(program.uri, [program, fewest]);
    else this.read(program, passed);
    return this.latest.get(program.uri);
  }

  private read(program: Member, passed: number): void {
    const { uri } = program;
    const { compilerOptions } = this.workspace.settingsFor(uri);
    const { linkage, copies } = readLinkage(program, this.workspace.lookupFor(uri), compilerOptions, passed);
    const copybooks = copies.flatMap(({ found }) => found?.member ?? []);
    this.known.set(program, {
      linkage,
      copybooks,
      missedIn: copybooks.length < copies.length ? this.epoch : undefined,
    });
    this.latest.set(uri, linkage);
    this.waiting.delete(uri);
  }
}
