import type { MappingFinding, NodeRow, RecordRow } from '../../../../server/src/protocol/mapping';

export type Severity = MappingFinding['severity'];

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

/** The gravest finding of each node that has one. */
export function severitiesOf(findings: readonly MappingFinding[]): Map<string | undefined, Severity> {
  const pairs = SEVERITIES.toReversed().flatMap((severity) =>
    findings.filter((one) => one.severity === severity).map(({ node }) => [node, severity] as const),
  );
  return new Map(pairs);
}

/** What a link says that its line cannot show. */
export function nodeCaption({ link }: NodeRow): string {
  const { constant, default: given, picture, values, ignore } = link ?? {};
  const parts = [
    constant !== undefined && `= "${constant}"`,
    given !== undefined && `default "${given}"`,
    picture,
    values && Object.values(values).slice(0, 4).join('/') + (Object.keys(values).length > 4 ? '/…' : ''),
    ignore && 'ignored',
  ];
  return parts.filter(Boolean).join(', ');
}

export function fieldCaption({ constants }: RecordRow): string {
  return constants.map(({ key, value }) => `${/\(.*/.exec(key)?.[0] ?? ''}= "${value}"`).join(', ');
}

/** The nodes whose links lead to each field. */
export function sourcesOf(nodes: readonly NodeRow[]): Map<string, NodeRow[]> {
  const sources = new Map<string, NodeRow[]>();
  for (const node of nodes)
    for (const path of new Set([node.field, ...node.aides]))
      if (path !== undefined) sources.set(path, [...(sources.get(path) ?? []), node]);
  return sources;
}
