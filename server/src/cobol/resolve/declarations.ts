import { error, type Problem } from '../../text/diagnostic';
import { didYouMean } from '../../text/spelling';
import type { Configuration, DataEntry, Entry, FileEntry, Reference } from '../parse/tree';
import type { Picture, PictureRules } from '../picture';
import { type Finding, Flag, has, type Site, type Token } from '../scan/token';
import type { CompilerOptions } from '../preprocess/options';
import { Formats, usageOf } from './formats';
import { addTo, isQualifiedBy } from './qualification';
import { expandSqlType } from './sql-types';
import { type DataItem, type Declared, type FileName, isRecord, recordOf } from './symbols';

/** What a program declares, linked up. */
export interface Declarations {
  readonly names: ReadonlyMap<string, readonly Declared[]>;
  /** The items with no group above them. */
  readonly records: readonly DataItem[];
  readonly items: ReadonlyMap<Entry, DataItem>;
  readonly files: readonly FileName[];
  /** The names of level 88s that follow no item, and so are in no record. */
  readonly strays: readonly Token[];
  readonly rules: PictureRules;
  /** The length of the text that each currency symbol stands for. */
  readonly currencyLengths: ReadonlyMap<string, number>;
  /** Some of the declarations could not be read, so a name that is not found may be among them. */
  readonly incomplete: boolean;
  readonly findings: readonly Finding[];
}

export interface Setting {
  readonly options: CompilerOptions;
  readonly decimalComma: boolean;
  readonly fragment: boolean;
  /** A class's data is there for all its methods. */
  readonly allGlobal: boolean;
  readonly outer: Declarations | undefined;
}

export function declarationsOf(entries: readonly Entry[], setting: Setting): Declarations {
  const builder = new Builder(setting);
  for (const entry of entries) builder.add(entry);
  return builder;
}

interface Overlay {
  readonly original: DataItem | undefined;
  readonly named: Map<string, DataItem>;
}

class Builder implements Declarations {
  readonly names = new Map<string, Declared[]>();
  readonly records: DataItem[] = [];
  readonly items = new Map<Entry, DataItem>();
  readonly files: FileName[] = [];
  readonly strays: Token[] = [];
  readonly findings: Finding[] = [];
  incomplete: boolean;
  private section: string | undefined;
  private file: FileName | undefined;
  private last: DataItem | undefined;
  /** What came just before is not known. */
  private afterGap: boolean;
  private sectionInDoubt = true;
  private readonly formats: Formats;
  private readonly filesByName = new Map<string, FileName>();
  /** The last record, or the top items since the last level 01 or 77. */
  private readonly run = new Set<DataItem>();
  /** For each list of siblings, the items that share the storage of the last. */
  private readonly overlays = new Map<readonly DataItem[], Overlay>();

  constructor(private readonly setting: Setting) {
    this.formats = new Formats(setting.options, setting.decimalComma, setting.outer);
    this.incomplete = this.afterGap = setting.fragment;
  }

  get rules(): PictureRules {
    return this.formats.rules;
  }

  get currencyLengths(): ReadonlyMap<string, number> {
    return this.formats.currencyLengths;
  }

  add(entry: Entry): void {
    switch (entry.kind) {
      case 'header':
        this.section = entry.title;
        this.file = this.last = undefined;
        this.afterGap = entry.broken;
        this.sectionInDoubt = entry.broken || !entry.title.endsWith('SECTION');
        if (entry.title === 'REPORT SECTION' || entry.title === 'COMMUNICATION SECTION') this.incomplete = true;
        break;
      case 'configuration':
        this.addSpecialNames(entry);
        break;
      case 'select':
      case 'file':
        this.addFile(entry);
        break;
      case 'data':
        if (entry.level === 88) this.addCondition(entry);
        else this.addItems(entry);
        break;
      case 'gap':
        this.incomplete = this.sectionInDoubt = true;
        this.markIncomplete();
        break;
      default:
    }
  }

  private markIncomplete(): void {
    this.afterGap = true;
    if (this.file) this.file.incomplete = true;
    for (let item = this.last; item; item = item.parent) item.incomplete = true;
  }

  private addSpecialNames({ declarations, clauses }: Configuration): void {
    const mnemonic = declarations.find(({ kind }) => kind === 'mnemonic')?.name;
    for (const { kind, name } of declarations) {
      if (kind !== 'index') this.declare({ kind, name, isGlobal: true, ...(kind === 'switch' && { mnemonic }) }, name);
    }
    if (clauses.CURRENCY) this.formats.addCurrency(clauses.CURRENCY.value);
  }

  private addFile(entry: FileEntry): void {
    const { name } = entry;
    this.last = undefined;
    this.afterGap = !name;
    if (!name) return void (this.incomplete = true);
    let file = this.filesByName.get(name.key);
    if (file && (entry.kind === 'select' || file.description)) {
      this.report(
        name,
        error(
          'duplicate-name',
          `${name.text} already has ${entry.kind === 'select' ? 'a SELECT' : 'a file description'}. Remove or rename one.`,
        ),
      );
      file = undefined;
    }
    if (!file) {
      const select = entry.kind === 'select' ? entry : undefined;
      file = {
        kind: 'file',
        name,
        select,
        description: undefined,
        records: [],
        isGlobal: this.setting.allGlobal,
        incomplete: entry.broken,
      };
      if (!this.filesByName.has(name.key)) {
        this.filesByName.set(name.key, file);
        this.files.push(file);
        this.declare(file, name);
      }
    }
    if (entry.kind === 'select') return;
    file.description = entry;
    file.isGlobal ||= entry.clauses.GLOBAL !== undefined;
    file.incomplete ||= entry.broken;
    this.file = file;
  }

  private addCondition(entry: DataEntry): void {
    const parent = this.last;
    if (!parent && !this.afterGap)
      this.report(entry.first, error('level', 'A level 88 must follow the item that it is a condition of.'));
    if (!entry.name) return;
    const condition = {
      kind: 'condition',
      name: entry.name,
      entry,
      parent,
      isGlobal: parent?.isGlobal ?? false,
    } as const;
    if (parent) parent.conditions.push(condition);
    else this.strays.push(entry.name);
    this.declare(condition, entry.name);
  }

  private addItems(entry: DataEntry): void {
    const [item] = entry.clauses['SQL TYPE']
      ? expandSqlType(entry).map((part) => this.addItem(part))
      : [this.addItem(entry)];
    if (item) this.items.set(entry, item);
  }

  private addItem(entry: DataEntry): DataItem {
    const { clauses, level, name } = entry;
    const parent = this.parentFor(entry);
    const siblings = level === 66 && parent ? parent.aliases : (parent?.children ?? this.records);
    const renames = level === 66 ? this.renamedBy(entry) : undefined;
    // A level 66 that renames one item is described as that item is. One that renames a range is a group.
    const twin = renames && !renames.through ? renames.from : undefined;
    const picture = twin?.picture ?? this.pictureOf(entry);
    const usage = level === 66 ? twin?.usage : (usageOf(clauses) ?? parent?.usage);
    const category = renames ? (twin?.category ?? 'group') : this.formats.category(entry, picture, usage);
    const item: DataItem = {
      kind: 'data',
      name,
      entry,
      parent,
      file: parent?.file ?? this.file,
      section: this.section,
      inUnknownSection: this.sectionInDoubt,
      isGlobal:
        parent?.isGlobal ?? (clauses.GLOBAL !== undefined || this.file?.isGlobal === true || this.setting.allGlobal),
      dimensions: (parent?.dimensions ?? 0) + (clauses.OCCURS ? 1 : 0),
      usage,
      picture,
      redefines: this.redefinedBy(entry, siblings),
      renames,
      children: [],
      conditions: [],
      aliases: [],
      category: entry.broken ? 'unknown' : category,
      incomplete:
        entry.broken ||
        (this.afterGap && level !== 1 && level !== 77 && !this.setting.fragment) ||
        parent?.incomplete === true,
      place: undefined,
      sized: undefined,
    };
    if (parent && level !== 66 && !parent.picture && !parent.entry.broken) parent.category = 'group';
    this.place(item, siblings);
    if (name) this.declare(item, name);
    for (const index of entry.declarations)
      this.declare({ kind: 'index', name: index.name, parent: item, isGlobal: item.isGlobal }, index.name);
    this.last = item;
    this.afterGap = false;
    return item;
  }

  private place(item: DataItem, siblings: DataItem[]): void {
    siblings.push(item);
    const overlay = item.entry.clauses.REDEFINES && this.overlays.get(siblings);
    if (overlay && item.name) overlay.named.set(item.name.key, item);
    else if (!item.entry.clauses.REDEFINES) this.overlays.delete(siblings);
    if (item.parent) return;
    this.file?.records.push(item);
    if (isRecord(item) || isRecord(siblings.at(-2))) this.run.clear();
    this.run.add(item);
  }

  private parentFor({ level, first, broken }: DataEntry): DataItem | undefined {
    const complain = (message: string) =>
      broken || has(first, Flag.Placeholder) ? undefined : this.report(first, error('level', message));
    if (level === 1 || level === 77) return undefined;
    if (level === 66) {
      if (!this.last && !this.afterGap) complain('A level 66 must follow the record whose items it renames.');
      return this.last && recordOf(this.last);
    }
    if (level < 1 || level > 49 || first.key.length > 2) {
      complain(`${first.text} is not a level number. Use 01 to 49, 66, 77 or 88.`);
      this.markIncomplete();
      return this.last?.picture ? this.last.parent : this.last;
    }
    let parent = this.last;
    while (parent && parent.entry.level >= level) parent = parent.parent;
    const followsOrphan = this.last !== undefined && !isRecord(recordOf(this.last));
    if (!parent && !this.afterGap && !followsOrphan)
      complain(`A level ${first.text} must be part of a record. Put a level 01 above it.`);
    return parent;
  }

  /** The item redefined is the last one before with storage of its own, or any that redefines that. */
  private redefinedBy({ clauses, broken, level }: DataEntry, siblings: readonly DataItem[]): DataItem | undefined {
    const name = clauses.REDEFINES?.value;
    if (!name) return undefined;
    const { original, named } = this.overlayOf(siblings);
    const found = named.get(name.key);
    const declared = this.names.has(name.key);
    const hidden = this.afterGap || siblings.at(-1)?.incomplete === true || (this.incomplete && !declared);
    if (!found && !hidden && !broken && !has(name, Flag.Placeholder)) {
      const message = declared
        ? `${name.text} is not the item just before this one at level ${String(level).padStart(2, '0')}, so it cannot be redefined here.`
        : `${name.text} is not defined.${didYouMean(name.key, [original?.name?.key ?? ''])}`;
      this.report(name, error('redefines', message));
    }
    return found ?? original;
  }

  private overlayOf(siblings: readonly DataItem[]): Overlay {
    let overlay = this.overlays.get(siblings);
    if (overlay) return overlay;
    const original = siblings.at(-1);
    overlay = { original, named: new Map(original?.name ? [[original.name.key, original]] : []) };
    if (original) this.overlays.set(siblings, overlay);
    return overlay;
  }

  private renamedBy({ clauses: { RENAMES } }: DataEntry): DataItem['renames'] {
    const from = RENAMES && this.inLastRecord(RENAMES.value.from);
    const through = RENAMES?.value.through && this.inLastRecord(RENAMES.value.through);
    return from && (through || !RENAMES.value.through) ? { from, through } : undefined;
  }

  private inLastRecord({ first, qualifiers }: Reference): DataItem | undefined {
    const keys = qualifiers.map(({ key }) => key);
    const symbols = this.names.get(first.key) ?? [];
    for (let at = symbols.length - 1, symbol = symbols[at]; symbol; symbol = symbols[--at]) {
      if (symbol.kind !== 'data') continue;
      if (!this.run.has(recordOf(symbol))) break;
      if (isQualifiedBy(symbol, keys)) return symbol;
    }
    return undefined;
  }

  private pictureOf({ clauses }: DataEntry): Picture | undefined {
    const string = clauses.PICTURE?.value.string;
    const picture = string && this.formats.picture(string, this.incomplete || this.setting.outer?.incomplete === true);
    if (!picture || !('problem' in picture)) return picture;
    this.report(string, error('picture', picture.problem));
    return undefined;
  }

  private declare(symbol: Declared, name: Token): void {
    addTo(this.names, name.key, symbol);
  }

  private report(site: Site, problem: Problem): void {
    this.findings.push({ ...problem, site });
  }
}
