import type { Content } from './files/output';
import { Framer, lineEndOf, type Shape } from './files/record-file';
import type { Entry, Pass } from './pass';

/** A file with what `change` makes of each record of another. */
export async function* rewrite(pass: Pass, to: Shape, change: (entry: Entry) => Uint8Array): Content {
  const framer = new Framer(to.framing, to.page, to.page === pass.file.page ? lineEndOf(pass.file) : undefined);
  yield* pass.over(
    (entry) => framer.add(change(entry)),
    () => framer.take(),
  );
  yield framer.take(true);
}
