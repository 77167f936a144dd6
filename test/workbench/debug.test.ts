import { visit } from './fixture';
import * as debug from './steps/debug';
import * as run from './steps/run';

await visit({ debug, run });
