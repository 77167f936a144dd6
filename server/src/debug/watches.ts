import { show } from './data/contents';
import type { Activation, Located } from './data/locate';
import type { Control } from './probes/control';
import { MOST_WATCHES } from './probes/native';
import { sectionOf } from './probes/slots';
import { attempt, Refusal } from './refusal';
import type { Call } from './stack';
import { type Terms, Trigger, type Verdict } from './trigger';

/** Storage that can be watched. */
interface Subject {
  readonly name: string;
  readonly located: Located;
  /** The call in which it was chosen. */
  readonly call: Call;
  /** The frame of the call that it ends with, or zero. */
  readonly owner: number;
}

interface Watch {
  readonly id: number;
  readonly key: string;
  readonly subject: Subject;
  readonly trigger: Trigger;
}

interface WantedWatch extends Terms {
  readonly dataId: string;
}

/** Breakpoints on the change of a field. They hold addresses, and so end with the process. */
export class Watches {
  private readonly subjects = new Map<string, Subject>();
  private wanted: Watch[] = [];
  private armed: (Watch | undefined)[] = [];
  private processes = 0;

  constructor(private readonly newId: () => number) {}

  /** Returns the id by which `set` knows the storage. `calls` are those in progress. */
  async offer(name: string, located: Located, call: Call, calls: readonly Call[]): Promise<string> {
    await call.memory.read({ address: located.address + Math.max(located.length - 1, 0), length: 1 });
    const dataId = `${name} ${this.processes}.${located.address}.${located.length}.${process.pid}`;
    this.subjects.set(dataId, { name, located, call, owner: await ownerOf(located, call, calls) });
    return dataId;
  }

  /** For each, its id or why it cannot be set. */
  set(wanted: readonly WantedWatch[]): (number | Refusal)[] {
    const old = this.wanted;
    this.wanted = [];
    return wanted.map(({ dataId, condition, hitCondition }) =>
      attempt(() => {
        const subject = this.subjects.get(dataId);
        if (!subject) throw new Refusal('It belongs to an earlier run. Set it again when the program has stopped.');
        if (this.wanted.length === MOST_WATCHES) throw new Refusal(`At most ${MOST_WATCHES} fields can be watched.`);
        const key = JSON.stringify([dataId, condition, hitCondition]);
        const trigger = new Trigger({ condition, hitCondition }, subject.call.program);
        const watch = old.find((one) => one.key === key) ?? { id: this.newId(), key, subject, trigger };
        this.wanted.push(watch);
        return watch.id;
      }),
    );
  }

  /** The process has ended. */
  unbind(): void {
    this.subjects.clear();
    [this.wanted, this.armed] = [[], []];
    this.processes++;
  }

  async arm(control: Control): Promise<void> {
    const { wanted, armed } = this;
    const next = armed.map((watch) => (watch && wanted.includes(watch) ? watch : undefined));
    for (const watch of wanted.filter((one) => !next.includes(one)))
      next[next.includes(undefined) ? next.indexOf(undefined) : next.length] = watch;
    const changed = [...next.entries()].filter(([number, watch]) => watch !== armed[number]);
    for (const [number, watch] of changed) {
      const { located = { address: 0, length: 0 }, owner = 0 } = watch?.subject ?? {};
      await control.setWatch(number, located.address, located.length, owner);
    }
    if (changed.length > 0) await Promise.all([control.set('watching', next.length), control.set('rewatch', 1)]);
    this.armed = next;
  }

  /** `where` says which statement ran last. */
  async reached(control: Control, calls: readonly Call[], where: string): Promise<{ id: number; verdict: Verdict }[]> {
    const verdicts = [];
    for (const [number, watch] of this.armed.entries()) {
      const { changed, copy } = await control.watch(number);
      if (!watch || !changed || !this.wanted.includes(watch)) continue;
      const { name, located, call } = watch.subject;
      const running = calls.find(({ program }) => program === call.program);
      const at = running ?? { ...call, memory: control.memory, addressOf: () => Promise.resolve(0) };
      const verdict = await watch.trigger.judge(at);
      if (!verdict) continue;
      const change = `${await changeOf(name, located, copy, at)}${where}.`;
      verdicts.push({ id: watch.id, verdict: { ...verdict, text: `${change} ${verdict.text ?? ''}`.trim() } });
    }
    return verdicts;
  }
}

/** `copy` is the address of what it held before. Of a long field, only the part from the first change on is told. */
async function changeOf(name: string, located: Located, copy: number, at: Activation): Promise<string> {
  let [part, from] = [located, 0];
  if (located.length > MOST_TOLD) {
    const [old, bytes] = await Promise.all([at.memory.read({ ...located, address: copy }), at.memory.read(located)]);
    while (from < bytes.length - 1 && old[from] === bytes[from]) from++;
    const length = Math.min(MOST_TOLD, located.length - from);
    part = { ...located, type: undefined, length, from: (located.from ?? 0) + from };
  }
  const [before, now] = await Promise.all([
    show({ ...part, address: copy + from }, at),
    show({ ...part, address: located.address + from }, at),
  ]);
  // A packed or binary number in a group does not show as text.
  const form = before.value === now.value ? 'hex' : 'value';
  return `${name}${part === located ? '' : ` at byte ${from + 1}`} changed from ${before[form]} to ${now[form]}`;
}

/** In bytes. */
const MOST_TOLD = 40;

/** Working storage and files last. Local storage goes with its call, and so may what a parameter points to. */
async function ownerOf({ address }: Located, chosenIn: Call, calls: readonly Call[]): Promise<number> {
  let owner = chosenIn.address;
  for (const call of calls) {
    for (const { slot, ...extent } of await call.extents()) {
      if (address < extent.address || address >= extent.address + extent.length) continue;
      const section = sectionOf(slot);
      if (section !== 'LINKAGE SECTION') return section === 'LOCAL-STORAGE SECTION' ? call.address : 0;
      owner = call.address;
    }
  }
  return owner;
}
