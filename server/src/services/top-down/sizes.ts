import type { Sizes } from '../definition';

/** A size that the contract leaves open, or that the user's sizes have changed. */
export interface OpenSize {
  readonly path: string;
  /** Where the service file may set it. */
  readonly setting: 'lengths' | 'counts';
  readonly unit: 'character' | 'byte' | 'digit' | 'occurrence';
  readonly size: number;
  /** What the contract allows, if it says. */
  readonly declared: number | undefined;
}

/** Decides the sizes of a contract's strings, numbers and lists, and keeps a list of those that were not the contract's. */
export class Sizing {
  readonly open: OpenSize[] = [];
  /** The paths that could have been given a size. */
  readonly paths = { lengths: new Set<string>(), counts: new Set<string>() };

  constructor(readonly sizes: Sizes) {}

  /** `declared` is `Infinity` if the contract has no bound. */
  lengthOf(path: string, unit: 'character' | 'byte', least: number, declared: number): number {
    const { text, binary, mostLength = Infinity } = this.sizes;
    const usual = Number.isFinite(declared) ? Math.min(declared, mostLength) : unit === 'byte' ? binary : text;
    return this.decide({ path, setting: 'lengths', unit }, usual, least, declared);
  }

  digitsOf(path: string, usual: number, least: number, declared: number): number {
    return this.decide({ path, setting: 'lengths', unit: 'digit' }, usual, least, declared);
  }

  countOf(path: string, isInner: boolean, least: number, declared: number): number {
    const { list, innerList, mostCount = Infinity } = this.sizes;
    const usual = Number.isFinite(declared) ? Math.min(declared, mostCount) : isInner ? innerList : list;
    return this.decide({ path, setting: 'counts', unit: 'occurrence' }, usual, least, declared);
  }

  private decide(place: Omit<OpenSize, 'size' | 'declared'>, usual: number, least: number, declared: number): number {
    const { path, setting } = place;
    const own = Object.hasOwn(this.sizes[setting], path) ? this.sizes[setting][path] : undefined;
    const size = Math.max(Math.min(own ?? usual, declared), least, 1);
    if (size < declared && !this.paths[setting].has(path))
      this.open.push({ ...place, size, declared: Number.isFinite(declared) ? declared : undefined });
    this.paths[setting].add(path);
    return size;
  }
}
