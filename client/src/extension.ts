import type { ExtensionContext } from 'vscode';
import { registerBuild } from './build/register';
import { registerDebugging } from './debug/register';
import { registerFaults } from './faults/register';
import { registerImpact } from './impact/impact-view';
import { registerFlow } from './flow/commands';
import { registerColumnCommands } from './language/column-commands';
import { LanguageServer } from './language/language-server';
import { registerRefactorings } from './language/refactorings';
import { registerSnippets } from './language/snippet-provider';
import { registerNavigation } from './navigate/register';
import { registerMapping } from './mapping/register';
import { registerMaps } from './maps/commands';
import { registerRecords } from './records/register';
import { registerFiles } from './remote/files/register';
import { registerLibraries } from './remote/libraries/register';
import { registerSystemCommands } from './remote/systems/commands';
import { Systems } from './remote/systems/systems';
import { registerViews } from './remote/views/register';
import { registerRuns } from './run/register';
import { registerSandbox } from './sandbox/commands';
import { registerStart } from './start/commands';
import { registerWebServices } from './wizard/commands';

let server: LanguageServer | undefined;
let systems: Systems | undefined;

export function activate(context: ExtensionContext): void {
  server = new LanguageServer(context.asAbsolutePath('dist/server.js'));
  systems = new Systems(context);
  const views = registerViews(systems, context);
  context.subscriptions.push(
    server,
    systems,
    registerColumnCommands(),
    registerSnippets(),
    registerStart(context),
    registerFlow(server, context),
    registerMaps(server, context),
    registerImpact(server),
    registerNavigation(server, context),
    registerRefactorings(server),
    registerWebServices(server, context),
    registerMapping(server, context),
    registerSystemCommands(systems),
    views,
    registerFiles(systems, context, views.spool),
    registerLibraries(systems, server),
    registerFaults(systems, views, server, context),
    registerRuns(context),
    registerRecords(server, systems, context),
    registerSandbox(systems, context),
    registerDebugging(context),
    registerBuild({ context, server, systems, jobs: views.jobs }),
  );
}

export async function deactivate(): Promise<void> {
  await Promise.all([server?.stop(), systems?.closeAll()]);
}
