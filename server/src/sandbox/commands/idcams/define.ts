import { excerpt } from '../../../text/prose';
import { formatOf, type GenerationGroup, MAX_RECORD } from '../../catalog/attributes';
import { SYSTEM } from '../../jes/site';
import { Failure, ownMessage, Unsupported } from '../../programs/utilities/report';
import type { Command, Context, Session } from '../session';
import { CommandError, type Keywords } from '../syntax';
import { type DefinedCluster, DUPLICATE, notFound, WITHOUT_INDEXES } from './entries';

const NOT_SUPPORTED = /^(?:ALIAS|NONVSAM|NVSAM|USERCATALOG|UCAT|MASTERCATALOG|MCAT|PAGESPACE|PGSPC)$/;

export const define: Command = (context, parameters) => {
  const kind = parameters[0]?.word ?? '';
  if (['ALTERNATEINDEX', 'AIX', 'PATH'].includes(kind)) throw new Unsupported(`DEFINE ${kind}`, WITHOUT_INDEXES);
  if (NOT_SUPPORTED.test(kind)) throw new Unsupported(`DEFINE ${kind}`);
  const given = context.session.keywords(parameters, 'CLUSTER/CL GDG/GENERATIONDATAGROUP DATA INDEX/IX CATALOG/CAT');
  const chosen = given.choice('CLUSTER', 'GDG');
  if (!chosen) throw new CommandError('DEFINE needs CLUSTER or GENERATIONDATAGROUP.');
  if (chosen === 'CLUSTER') defineCluster(context, given);
  else defineGroup(context.session, given);
  return 0;
};

/** After the first line, they tune or place a cluster, and change nothing that a program sees. */
const CLUSTER = `NAME KEYS RECORDSIZE/RECSZ REUSE/RUS NOREUSE/NRUS MODEL INDEXED/IXD NONINDEXED/NIXD NUMBERED/NUMD LINEAR/LIN ZFS
  CYLINDERS/CYL/CYLINDER TRACKS/TRK/TRACK RECORDS/REC/RECORD KILOBYTES/KB MEGABYTES/MB VOLUMES/VOL/VOLUME
  CONTROLINTERVALSIZE/CISZ/CNVSZ/CISIZE FREESPACE/FSPC SHAREOPTIONS/SHR BUFFERSPACE/BUFSP/BUFSPC ERASE/ERAS
  NOERASE/NERAS SPEED RECOVERY/RCVY SPANNED/SPND NONSPANNED/NSPND UNIQUE/UNQ SUBALLOCATION/SUBAL IMBED/IMBD
  NOIMBED/NIMBD REPLICATE/REPL NOREPLICATE/NREPL ORDERED/ORD UNORDERED/UNORD WRITECHECK/WCK NOWRITECHECK/NWCK OWNER
  FOR TO LOG LOGSTREAMID/LSID BWO FRLOG EATTR FILE ACCOUNT/ACCT DATACLASS/DATACLAS STORAGECLASS/STORCLAS
  MANAGEMENTCLASS/MGMTCLAS NORECATALOG/NRCTLG`;

function defineCluster({ session, print }: Context, given: Keywords): void {
  const part = (name: string) => session.keywords(given.list(name) ?? [], CLUSTER);
  const [cluster, data, index] = [part('CLUSTER'), part('DATA'), part('INDEX')];
  const organization = cluster.choice('INDEXED', 'NONINDEXED', 'NUMBERED', 'LINEAR', 'ZFS') ?? 'INDEXED';
  if (organization === 'NUMBERED')
    throw new Unsupported('A cluster that is NUMBERED', 'ferrite run can run a program with relative files.');
  if (organization !== 'INDEXED') throw new Unsupported(`A cluster that is ${organization}`);
  const name = nameIn(session, cluster);
  const model = cluster.has('MODEL') ? modelOf(session, cluster) : undefined;
  // What DATA says overrides what CLUSTER does.
  const holderOf = (keyword: string) => (data.has(keyword) ? data : cluster);
  const numbers = (keyword: string) => holderOf(keyword).numbers(keyword);

  const [length = model?.key.length ?? 64, offset = model?.key.offset ?? 0] = numbers('KEYS');
  const modelLength = model && model.format.lrecl - (model.format.recfm.startsWith('V') ? 4 : 0);
  const sizes = numbers('RECORDSIZE');
  const [averageLength = model?.averageLength ?? modelLength ?? 4089] = sizes;
  const longest = sizes.at(-1) ?? modelLength ?? 4089;
  if (length < 1 || length > 255) throw refused('A key has from 1 to 255 bytes.');
  if (averageLength < 1 || averageLength > longest)
    throw refused('RECORDSIZE is the average length, then the greatest.');
  if (offset + length > longest)
    throw refused(`The key ends at ${offset + length}, past a record of ${longest} bytes.`);
  if (longest > MAX_RECORD + 1) throw new Unsupported(`A record of more than ${MAX_RECORD + 1} bytes`);

  const unit = numbers('CYLINDERS').length > 0 ? 'CYL' : 'TRK';
  const [primary, secondary = 0] = numbers(unit === 'CYL' ? 'CYLINDERS' : 'TRACKS');
  const volume = holderOf('VOLUMES').value('VOLUMES')?.word.replace('*', '').slice(0, 6) || SYSTEM.volume;
  const attributes: DefinedCluster = {
    organization: 'KSDS',
    // VSAM takes a record of any length up to the greatest, even where that is also the average.
    format: formatOf('VB', Math.min(longest + 4, MAX_RECORD)),
    key: { offset, length },
    reusable: holderOf('REUSE').has('REUSE') || (model?.reusable && !cluster.has('NOREUSE')),
    space: primary === undefined ? undefined : { unit, primary, secondary },
    volume,
    averageLength,
    dataName: data.has('NAME') ? nameIn(session, data) : `${name}.DATA`,
    indexName: index.has('NAME') ? nameIn(session, index) : `${name}.INDEX`,
  };
  create(session, name, attributes);
  print(`IDC0508I DATA ALLOCATION STATUS FOR VOLUME ${volume} IS 0`, '0');
  print(`IDC0509I INDEX ALLOCATION STATUS FOR VOLUME ${volume} IS 0`);
  if (!data.has('NAME')) print(`IDC0512I NAME GENERATED-(D) ${name}.DATA`);
  if (!index.has('NAME')) print(`IDC0512I NAME GENERATED-(I) ${name}.INDEX`);
}

function modelOf(session: Session, cluster: Keywords): DefinedCluster {
  const { name } = session.targetOf(cluster.value('MODEL'));
  const attributes = session.host.catalog.find(name)?.attributes;
  if (attributes?.organization === 'KSDS') return attributes;
  throw new Failure(...notFound(name));
}

const GROUP = `NAME LIMIT/LIM EMPTY/EMP NOEMPTY/NEMP SCRATCH/SCR NOSCRATCH/NSCR EXTENDED/EXT NOEXTENDED/NEXT LIFO PURGE/PRG
  NOPURGE/NPRG OWNER FOR TO`;

function defineGroup(session: Session, given: Keywords): void {
  const group = session.keywords(given.list('GDG') ?? [], GROUP);
  const name = nameIn(session, group);
  const [[limit = 0], most] = [group.numbers('LIMIT'), group.has('EXTENDED') ? 999 : 255];
  if (limit < 1 || limit > most) throw new CommandError(`A generation data group needs a LIMIT from 1 to ${most}.`);
  if (name.length > 35) throw refused('The name of a generation data group has at most 35 characters.');
  const scratch = group.choice('SCRATCH', 'NOSCRATCH') === 'SCRATCH';
  create(session, name, { organization: 'GDG', limit, scratch, empty: group.choice('EMPTY', 'NOEMPTY') === 'EMPTY' });
}

function nameIn(session: Session, given: Keywords): string {
  if (!given.has('NAME')) throw new CommandError('NAME is missing.');
  const { name, member } = session.targetOf(given.value('NAME'));
  if (member !== undefined) throw new CommandError(`${excerpt(name)} cannot have a member's name after it.`);
  return name;
}

function create(session: Session, name: string, attributes: DefinedCluster | GenerationGroup): void {
  if (session.host.catalog.find(name)) throw new Failure(...DUPLICATE);
  session.checkUnused({ name });
  session.host.catalog.create(name, attributes);
}

function refused(why: string): Failure {
  return new Failure('IDC3014I CATALOG ERROR', ownMessage(why));
}
