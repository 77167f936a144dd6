import { cards, LIBRARY, sharedHost, sharedSandbox, systemOf } from '../../client/src/remote/host/fixture';

/** The host of a visit's topics. The first of them adds it as the system `dev`, and signs in. */
export const sandbox = await sharedSandbox();
export const system = systemOf(sandbox, 'zosmf');
export const host = sharedHost(system);

export async function addLibrary(member, lines) {
  await host.dataSets.allocate(member.dataSet, LIBRARY);
  await host.dataSets.write(member, cards(lines));
}
