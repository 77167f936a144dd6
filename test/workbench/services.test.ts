import { visit } from './fixture';
import * as mapping from './steps/mapping';
import * as wizard from './steps/wizard';

await visit({ wizard, mapping });
