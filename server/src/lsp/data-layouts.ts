import {
  DATA_LAYOUT,
  type DataLayoutParams,
  FITTING_LAYOUTS,
  type FittingLayoutsParams,
} from '../protocol/data-layouts';
import type { Feature } from './session';

export const serveDataLayouts: Feature = ({ connection, workspace, publisher }) => {
  const load = () => {
    publisher.lookAtDisk();
    return import('../ide/data-layouts');
  };
  connection.onRequest(DATA_LAYOUT, async ({ uri }: DataLayoutParams) => (await load()).dataLayout(workspace, uri));
  connection.onRequest(FITTING_LAYOUTS, async (params: FittingLayoutsParams) =>
    (await load()).fittingLayouts(workspace, params),
  );
  return {};
};
