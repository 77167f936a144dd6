import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { serveAssist } from './assist';
import { serveBuild } from './build';
import { serveDataLayouts } from './data-layouts';
import { serveExplain } from './explain';
import { serveFiles } from './files';
import { serveFlow } from './flow';
import { serveImpact } from './impact';
import { serveHierarchy } from './hierarchy';
import { serveIndex } from './indexing';
import { serveLibraries } from './libraries';
import { serveLinks } from './links';
import { serveMapping } from './mapping';
import { serveMaps } from './maps';
import { serveNavigation } from './navigation';
import { serveRecordLayout } from './record-layout';
import { serveSemanticTokens } from './semantic-tokens';
import { serveRefactor } from './refactor';
import { serveServices } from './services';
import { type Feature, Session } from './session';
import { serveSources } from './sources';
import { serveUses } from './uses';

const FEATURES: readonly Feature[] = [
  serveFiles,
  serveNavigation,
  serveUses,
  serveHierarchy,
  serveSemanticTokens,
  serveRecordLayout,
  serveDataLayouts,
  serveAssist,
  serveSources,
  serveLibraries,
  serveLinks,
  serveExplain,
  serveFlow,
  serveIndex,
  serveImpact,
  serveRefactor,
  serveServices,
  serveMapping,
  serveMaps,
  serveBuild,
];

/** Translates between the protocol and the open documents. */
export function serve(connection: Connection): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, params);
    const capabilities: ServerCapabilities = {};
    for (const feature of FEATURES) Object.assign(capabilities, feature(session));
    return { capabilities, serverInfo: { name: 'ferrite', version } };
  });
}
