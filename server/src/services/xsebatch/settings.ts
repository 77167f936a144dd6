import { excerpt, listOf } from '../../text/prose';
import { memberNamesOf } from '../cobol/calling';
import { defaultDefinition } from '../defaults';
import type { MessageDefinition, BottomUpDefinition } from '../definition';
import type { DerivedService } from '../derived';
import { xmlNameOf } from '../names';
import { serviceOf } from '../service';
import type { ServiceSource } from '../source';
import { findStructure, memberNameOf, structuresOf } from '../structures';
import type { Option } from './options-file';
import type { Order } from './order';
import { selectionOf } from './selection';

type Places = Pick<BottomUpDefinition, 'source' | 'copybookPaths'>;

/** The service that an order asks for. Each problem is reported at the element that its setting came from. */
export function serviceFor(order: Order, analysis: ServiceSource, places: Places): DerivedService | undefined {
  const reading = new Reading(order, analysis);
  const result = serviceOf(reading.definition(places), analysis);
  if ('service' in result) return result.service;
  for (const { path, message } of result.problems)
    (reading.origins.get(path.slice(0, 2).join('.')) ?? order.service).refuse(message);
  return undefined;
}

const RUNTIMES = new Map<string, BottomUpDefinition['runtime']>([
  ['BATCH', 'batch'],
  ['SOAP_FOR_CICS', 'cics'],
  ['WEB_SERVICES_CICS', 'cics'],
  ['IMS_SOAP_GATEWAY', 'ims'],
]);

class Reading {
  /** By the path of the setting. */
  readonly origins = new Map<string, Option>();

  constructor(
    private readonly order: Order,
    private readonly analysis: ServiceSource,
  ) {}

  /** Where the manual gives a default, that is the default here, so that old clients see the names that they know. */
  definition(places: Places): BottomUpDefinition {
    const { name, service, operation, request, response, specs } = this.order;
    const runtime = this.runtime();
    const [input, output] = [this.structure('request', request), this.structure('response', response)];
    const program =
      this.take('program', specs.DriverSpec, 'businessPgmName') ?? memberNameOf(this.analysis).slice(0, 8);
    const base = defaultDefinition(this.analysis, { source: places.source, name, runtime, program, input, output });
    return {
      ...base,
      ...places,
      stem: this.stem(base.stem),
      operation: this.take('operation', operation, 'name') ?? base.operation,
      namespace: this.take('namespace', service, 'targetNamespace') ?? base.namespace,
      endpoint: this.property('endpoint', 'connectionURI') ?? base.endpoint,
      request: this.message('request', base.request, specs.XsdSpecIn),
      response: this.message('response', base.response, specs.XsdSpecOut),
      codePages: {
        inbound: this.messagePage('inbound', 'GEN_IN_CP_LIST', runtime),
        host: Number(this.property('codePages.host', 'GEN_CP_LIST') ?? 1140),
        outbound: this.messagePage('outbound', 'GEN_OUT_CP_LIST', runtime),
      },
      ...(runtime === 'cics' && { cics: this.cics(base.cics) }),
      ...(runtime === 'ims' && { ims: this.ims(base.ims) }),
    };
  }

  private runtime(): BottomUpDefinition['runtime'] {
    const { service, specs } = this.order;
    const subsystem = service.get('type')?.toUpperCase() === 'IMS' ? 'ims' : 'cics';
    const type = specs.DriverSpec?.get('driverType')?.toUpperCase().replaceAll(' ', '_');
    if (type === undefined) return subsystem;
    if (type === 'SOAP_FOR_CICS')
      specs.DriverSpec?.warn('The driver is for CICS web services, which took the place of the SOAP for CICS feature.');
    if (!RUNTIMES.has(type))
      specs.DriverSpec?.refuse(`driverType must be ${listOf([...RUNTIMES.keys()], 'or')}, and not ${excerpt(type)}.`);
    return RUNTIMES.get(type) ?? subsystem;
  }

  private structure(key: string, message: Option): string {
    return this.take(`${key}.structure`, message, 'nativeTypeName') ?? structuresOf(this.analysis)[0]?.name ?? '';
  }

  private stem(usual: string): string {
    const { specs } = this.order;
    const common = this.property('stem', 'GEN_PROG_NAME');
    const driver = specs.DriverSpec?.get('programName');
    const stem = ((driver && /^(.+)D$/i.exec(driver)?.[1]) ?? common ?? usual).toUpperCase();
    const members = memberNamesOf({ stem });
    for (const [spec, member] of [
      [specs.DriverSpec, members.driver],
      [specs.ConverterSpecIn, members.inbound],
      [specs.ConverterSpecOut, members.outbound],
    ] as const) {
      const asked = spec?.get('programName');
      if (asked !== undefined && asked.toUpperCase() !== member)
        spec?.warn(`This program is called ${member}, since the members of a service share one stem.`);
    }
    return stem;
  }

  private message(key: 'request' | 'response', base: MessageDefinition, xsd: Option | undefined): MessageDefinition {
    const file = `${memberNameOf(this.analysis).replace(/[^\w-]/g, '_')}${key === 'request' ? 'I' : 'O'}`;
    const structure = findStructure(base.structure, this.analysis);
    const element = this.take(`${key}.element`, xsd, 'xsdElemName');
    this.origins.set(`${key}.redefinitions`, this.order[key]);
    return {
      ...base,
      element: element === xmlNameOf(base.structure) ? undefined : element,
      namespace:
        this.take(`${key}.namespace`, xsd, 'targetNamespace') ?? `http://www.${file}.com/schemas/${file}Interface`,
      ...(typeof structure !== 'string' && selectionOf(this.order[key], structure)),
    };
  }

  private messagePage(key: string, name: string, runtime: BottomUpDefinition['runtime']): number {
    const asked = this.property(`codePages.${key}`, name);
    if (runtime !== 'ims') return Number(asked ?? 1140);
    if (asked !== undefined && Number(asked) !== 1208)
      this.order.properties.get(name)?.warn(`${name} is taken to be 1208, since IMS SOAP Gateway carries only UTF-8.`);
    return 1208;
  }

  private cics(base: BottomUpDefinition['cics']): BottomUpDefinition['cics'] {
    const spec = this.order.specs.WSBindSpec;
    spec?.warn('No WSBind file is written, since its format is not public. A job is, which makes it on the host.');
    spec?.expect('pgmint', '1', '2');
    const kind = spec?.get('pgmint');
    const container = this.take('cics.container', spec, 'contid');
    return {
      ...base,
      interface: kind === undefined ? base.interface : kind === '1' ? 'container' : 'commarea',
      container: container ?? base.container,
      responseContainer: container ?? base.responseContainer,
      uri: this.take('cics.uri', spec, 'uri')?.replace(/^\/?/, '/') ?? base.uri,
      pipeline: this.take('cics.pipeline', spec, 'pipeline') ?? base.pipeline,
      folder: this.take('cics.folder', spec, 'wsdlloc')?.replace(/\/[^/]*$/, '') ?? base.folder,
    };
  }

  private ims(base: BottomUpDefinition['ims']): BottomUpDefinition['ims'] {
    const spec = this.order.specs.CorrelatorSpec;
    spec?.warn('No correlator is written, since its format is not public. Its settings are in the deployment page.');
    const take = (key: keyof typeof base, attribute: string = key) => this.take(`ims.${key}`, spec, attribute);
    const action = this.property('ims.soapAction', 'soapAction');
    return {
      ...base,
      soapAction: take('soapAction') ?? action ?? base.soapAction,
      connectionBundle: take('connectionBundle', 'connectionBundleName') ?? base.connectionBundle,
      adapterType: take('adapterType') ?? base.adapterType,
      ltermName: take('ltermName') ?? base.ltermName,
      socketTimeout: Number(take('socketTimeout') ?? base.socketTimeout),
      executionTimeout: Number(take('executionTimeout') ?? base.executionTimeout),
    };
  }

  private property(setting: string, name: string): string | undefined {
    return this.take(setting, this.order.properties.get(name), 'value');
  }

  private take(setting: string, option: Option | undefined, attribute: string): string | undefined {
    if (option) this.origins.set(setting, option);
    return option?.get(attribute);
  }
}
