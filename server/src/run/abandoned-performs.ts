// On the host a PERFORM statement has one cell for its return, so GO TO may leave it any number of times. GnuCOBOL keeps
// a stack of 255 frames, which such a program fills. So a PERFORM first takes its own old frame out, if that is still
// there. One that can perform itself keeps its frames, since it may yet return through them.

/** Changes the C code of a file. `ON_FORGETTING` may be defined anew, to learn the depth of a frame that goes. */
export function withoutAbandonedPerforms(code: string): string {
  const programs = code.split(/^(?=\/\* PROGRAM-ID ')/m);
  return PROLOGUE + programs.map((text) => (/\/\* Line: \d+ *: GO TO/.test(text) ? forgetting(text) : text)).join('');
}

const PROLOGUE = `\
#define ON_FORGETTING(depth)
#define FORGET_PERFORM(label) for (struct cob_frame *old = frame_ptr; old > frame_stack; old--) \\
  if (old->return_address_ptr == &&label) { \\
    ON_FORGETTING (old - frame_stack); \\
    memmove (old, old + 1, (frame_ptr-- - old) * sizeof *old); \\
    break; \\
  }
`;

/** Its numbers are offsets in the code. */
interface Perform {
  /** Of the comment that starts the statement. */
  readonly at: number;
  /** The label that it returns to. */
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

function forgetting(code: string): string {
  const performs = performsIn(code);
  const inner = new Map(performs.map((one) => [one, performs.filter(({ at }) => at > one.from && at < one.to)]));
  const isRecursive = (perform: Perform) => {
    const reached = new Set(inner.get(perform));
    for (const one of reached) for (const next of inner.get(one) ?? []) reached.add(next);
    return reached.has(perform);
  };
  const labels = new Map(performs.filter((one) => !isRecursive(one)).map(({ at, label }) => [at, label]));
  return code.replace(/\/\* Line: /g, (comment, at: number) => {
    const label = labels.get(at);
    return label ? `FORGET_PERFORM (${label})\n  ${comment}` : comment;
  });
}

function performsIn(code: string): Perform[] {
  const offsetsOf = (pattern: RegExp) => new Map(Array.from(code.matchAll(pattern), ({ 1: id, index }) => [id, index]));
  const [starts, ends] = [offsetsOf(/^ *l_(\d+):/gm), offsetsOf(/->perform_through == (\d+)\)/g)];
  return [...code.matchAll(PUSH)].flatMap(({ 1: last, 2: label = '', 3: first, index }) => {
    const at = code.lastIndexOf('/* Line: ', index);
    const isPerform = /^\/\* Line: \d+ *: PERFORM /.test(code.slice(at, at + 40));
    return isPerform ? { at, label, from: starts.get(first) ?? 0, to: ends.get(last) ?? code.length } : [];
  });
}

const PUSH = /->perform_through = (\d+);\s*frame_ptr->return_address_ptr = &&(l_\d+);\s*goto l_(\d+);/g;
