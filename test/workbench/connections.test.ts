import { visit } from './fixture';
import * as connections from './steps/connections';

await visit({ connections });
