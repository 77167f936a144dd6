import { visit } from './fixture';
import * as build from './steps/build';
import * as faults from './steps/faults';
import * as records from './steps/records';
import * as remote from './steps/remote';

await visit({ remote, records, build, faults });
