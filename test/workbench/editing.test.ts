import { visit } from './fixture';
import * as columns from './steps/columns';
import * as flow from './steps/flow';
import * as jcl from './steps/jcl';
import * as language from './steps/language';
import * as navigate from './steps/navigate';

await visit({ columns, jcl, language, navigate, flow });
