import type { Entity, Mention } from '../text/mentions';
import type { SourceModel } from '../text/model';

/** A transfer of control. */
export interface Call {
  /** The paragraph, section, procedure or step, or else the program. */
  readonly from: Entity;
  readonly to: Entity;
  readonly at: Mention;
  /** Such as `PERFORM`, `PERFORM THRU`, `XCTL` or `CALL, by a variable`. */
  readonly how: string;
}

const CALLABLE = new Set<Entity['kind']>(['program', 'section', 'paragraph', 'function', 'procedure', 'job', 'step']);

export const isCallable = ({ kind }: Entity): boolean => CALLABLE.has(kind);

/** Who calls whom in one source. */
export class Calls {
  private readonly all: readonly Mention[];
  /** What can be called, in the order of the source. */
  private readonly defined: readonly Mention[];
  private readonly order = new Map<string, number>();

  constructor(model: SourceModel) {
    const mentions = model.mentions().filter(({ entity }) => isCallable(entity));
    this.all = mentions.filter(({ role }) => role === 'call' || role === 'jump');
    this.defined = mentions.filter(({ role }) => role === 'definition');
    this.defined.forEach(({ entity }, index) => this.order.set(entity.id, index));
  }

  /** An edit moves a paragraph and so changes its id, while a hierarchy that shows it stays open. */
  find({
    id,
    name,
    kind,
    parent,
  }: Pick<Entity, 'id' | 'name' | 'kind'> & { parent: string | undefined }): Entity | undefined {
    const known = [...this.defined, ...this.all].flatMap(({ entity, within }) => (within ? [entity, within] : entity));
    return (
      known.find((entity) => entity.id === id) ??
      known.find((entity) => entity.name === name && entity.kind === kind && entity.parent?.name === parent)
    );
  }

  /** A paragraph is also run by a PERFORM of a range or a section that it lies in. */
  to(entity: Entity): Call[] {
    const index = this.order.get(entity.id) ?? -1;
    const calls = this.all.flatMap((at) => {
      const from = entity.kind === 'program' || entity.kind === 'procedure' ? at.program : (at.within ?? at.program);
      if (!from) return [];
      if (at.entity.id === entity.id) return { from, to: entity, at, how: howOf(at) };
      const [first, last] = this.rangeOf(at);
      const isInSection =
        entity.parent?.kind === 'section' &&
        at.role === 'call' &&
        [at.entity.id, at.through?.id].includes(entity.parent.id);
      if (entity.kind === 'program') return [];
      if (!isInSection && (index <= first || index > last)) return [];
      return { from, to: entity, at, how: at.through ? howOf(at) : `${at.verb} of its section` };
    });
    return [...this.entries().filter(({ to }) => to.id === entity.id), ...calls];
  }

  /** A program leads to its first paragraph, and to every program that it calls. A section has its paragraphs' calls. */
  from(entity: Entity): Call[] {
    const isOwn = ({ within, program, role, entity: target }: Mention) => {
      if (entity.kind === 'section' && within?.parent?.id === entity.id)
        return role === 'call' || target.parent?.id !== entity.id;
      return within?.id === entity.id || (program?.id === entity.id && (!within || target.kind === 'program'));
    };
    const calls = this.all.filter(isOwn).flatMap((at) => {
      const [first, last] = this.rangeOf(at);
      const further = this.defined
        .slice(first + 1, last + 1)
        .flatMap((next) => (next.verb === 'ENTRY' ? [] : next.entity));
      return [at.entity, ...further].map((to) => ({ from: entity, to, at, how: howOf(at) }));
    });
    return [...this.entries().filter(({ from }) => from.id === entity.id), ...calls];
  }

  private rangeOf({ entity, through }: Mention): [number, number] {
    const first = this.order.get(entity.id) ?? -1;
    return [first, (through && this.order.get(through.id)) ?? first];
  }

  private entries(): Call[] {
    return this.defined.flatMap((at) =>
      at.program && at.verb === 'PROCEDURE DIVISION' ? { from: at.program, to: at.entity, at, how: 'start' } : [],
    );
  }
}

function howOf({ verb, through, spelling }: Mention): string {
  if (verb === 'EXEC') return verb;
  return `${verb || 'function'}${through ? ' THRU' : ''}${spelling === 'indirect' ? ', by a variable' : ''}`;
}
