import type { Draft, DraftDd, DraftStep, Piece } from '../expand/draft';
import type { Findings } from '../findings';
import type { Allocation, DataSetName, Dcb, Dd, Disposition, Parameters } from '../model';
import { parseDataSetName } from '../parse/data-set-name';
import { type Parameter, valueAt } from '../parse/instance';
import { itemAt, itemsOf, unquoted } from '../parse/parameters';
import { dataOf } from './in-stream';
import type { Names } from './names';

/** Turns DD statements into what they allocate. Steps must be given in order, since a refer-back looks at earlier ones. */
export class Allocations {
  private unnamed = 0;

  constructor(
    private readonly draft: Draft,
    private readonly names: Names,
    private readonly findings: Findings,
    private readonly messageClass: string | undefined,
  ) {}

  ofStep(step: DraftStep): Dd[] {
    let hasDdname = false;
    for (const dd of step.dds) {
      for (const piece of dd.pieces) {
        const allocation = this.allocation(piece, dd, step);
        dd.allocations.push(allocation);
        hasDdname ||= allocation.kind === 'dummy' && allocation.parameters.has('DDNAME');
      }
    }
    if (!hasDdname) return step.dds.map(({ name, allocations }) => ({ name, allocations }));
    const taken = new Set<DraftDd>();
    const dds = step.dds.map(({ name, allocations }, index) => ({
      name,
      allocations: allocations.flatMap((allocation) =>
        allocation.kind === 'dummy' ? this.followed(allocation, step.dds.slice(index + 1), taken) : allocation,
      ),
    }));
    const gone = new Set([...taken].map((dd) => step.dds.indexOf(dd)));
    return dds.filter((_, index) => !gone.has(index));
  }

  /** What a refer-back leads to. */
  referredTo(parameter: Parameter | undefined, step: DraftStep, self?: DraftDd): Allocation | undefined {
    const dd = parameter?.value.startsWith('*') ? this.names.dd(parameter, step, self) : undefined;
    return dd?.allocations[0];
  }

  /** DDNAME takes over a later DD, which then has no name of its own. */
  private followed(allocation: Allocation, later: readonly DraftDd[], taken: Set<DraftDd>): readonly Allocation[] {
    const parameter = allocation.parameters.get('DDNAME');
    if (!parameter) return [allocation];
    const target = later.find(({ name }) => name === parameter.value);
    const definition = target?.pieces[0]?.statement.nameAt;
    this.findings.references.push({ kind: 'dd', name: parameter.value, at: valueAt(parameter), definition });
    if (!target || taken.has(target)) return [allocation];
    taken.add(target);
    return target.allocations;
  }

  private allocation({ statement, parameters, data }: Piece, dd: DraftDd, step: DraftStep): Allocation {
    // One pass over the few parameters of a DD is quicker than asking for each that it might have.
    let dsn: Parameter | undefined;
    let disp: Parameter | undefined;
    let sysout: Parameter | undefined;
    let path: Parameter | undefined;
    let isDummy = false;
    let isPlain = true;
    for (const [keyword, parameter] of parameters) {
      if (keyword === 'DSN') dsn = parameter;
      else if (keyword === 'DISP') disp = parameter;
      else if (keyword === 'SYSOUT') sysout = parameter;
      else if (keyword === 'PATH') path = parameter;
      else if (keyword === 'DUMMY' || keyword === 'DYNAM' || keyword === 'DDNAME') isDummy = true;
      else isPlain = false;
    }
    const source = this.referredTo(dsn, step, dd);
    isDummy ||= dsn?.value === 'NULLFILE' || source?.kind === 'dummy';
    const kind = isDummy ? 'dummy' : data ? 'in-stream' : sysout ? 'sysout' : path ? 'path' : 'data-set';
    const copied = isPlain ? undefined : this.resolveOthers(parameters, step, dd);
    const written = itemAt(sysout, 0) ?? '*';
    return {
      kind,
      statement,
      parameters,
      dataSet: kind === 'data-set' ? (source?.dataSet ?? this.nameOf(dsn)) : undefined,
      disposition: disp ? dispositionOf(disp) : NO_DISPOSITION,
      dcb: isPlain ? NO_DCB : dcbOf(parameters, copied),
      sysout:
        kind === 'sysout'
          ? {
              class: written === '*' ? (this.messageClass ?? written) : written,
              writer: itemAt(sysout, 1),
              form: itemAt(sysout, 2),
            }
          : undefined,
      path: path && unquoted(path.value),
      data: data && dataOf(data, itemAt(parameters.get('SYMBOLS'), 0), step, this.draft.scope, this.findings),
    };
  }

  /** Follows the refer-backs other than DSN's, and gives the attributes that they copy. */
  private resolveOthers(parameters: Parameters, step: DraftStep, dd: DraftDd): Dcb | undefined {
    const referred = (parameter: Parameter | undefined) => this.referredTo(parameter, step, dd);
    referred(parameters.get('VOL')?.list?.find(({ keyword }) => keyword === 'REF'));
    for (const operation of ['OUTPUT', 'CNTL']) {
      const parameter = parameters.get(operation);
      for (const item of parameter ? itemsOf(parameter) : []) this.names.statement(item, step, operation);
    }
    const [own, model] = [referred(parameters.get('DCB')), referred(parameters.get('REFDD'))];
    return (own ?? model)?.dcb;
  }

  private nameOf(dsn: Parameter | undefined): DataSetName {
    if (dsn) return parseDataSetName(dsn.value);
    return {
      name: `&&${String(++this.unnamed).padStart(8, '0')}`,
      member: undefined,
      generation: undefined,
      temporary: true,
    };
  }
}

const oneOf = <Word extends string>(word: string | undefined, words: readonly Word[]) =>
  words.find((one) => one === word);
const ENDS = ['DELETE', 'KEEP', 'CATLG', 'UNCATLG'] as const;

function dispositionOf(disp: Parameter | undefined): Disposition {
  const status = itemAt(disp, 0);
  return {
    status: status === 'SHARE' ? 'SHR' : (oneOf(status, ['OLD', 'SHR', 'MOD']) ?? 'NEW'),
    normal: oneOf(itemAt(disp, 1), [...ENDS, 'PASS']),
    abnormal: oneOf(itemAt(disp, 2), ENDS),
  };
}

const UNITS: Readonly<Record<string, number>> = { K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

function dcbOf(parameters: Parameters, copied: Dcb | undefined): Dcb {
  const text = (keyword: string) => itemAt(parameters.get(keyword), 0);
  const size = (keyword: string) => {
    const written = text(keyword);
    return written !== undefined && /^\d+[KMG]?$/.test(written)
      ? parseInt(written, 10) * (UNITS[written.slice(-1)] ?? 1)
      : undefined;
  };
  const model = text('LIKE') ?? text('DCB');
  return {
    recfm: text('RECFM') ?? copied?.recfm,
    lrecl: size('LRECL') ?? copied?.lrecl,
    blksize: size('BLKSIZE') ?? copied?.blksize,
    dsorg: text('DSORG') ?? copied?.dsorg,
    like: model === undefined || model.startsWith('*') ? copied?.like : model,
  };
}

const NO_DISPOSITION = dispositionOf(undefined);
const NO_DCB = dcbOf(new Map(), undefined);
