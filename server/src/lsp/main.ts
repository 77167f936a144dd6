import { setFlagsFromString } from 'node:v8';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { serve } from './server';

// By default V8 lets the heap grow to four times what is live, and every edit of a large program leaves garbage.
setFlagsFromString('--heap-growing-percent=30');

const connection = createConnection(ProposedFeatures.all);
serve(connection);
connection.listen();
