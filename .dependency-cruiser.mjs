/** The folders of server/src, earliest layer first. docs/architecture.md gives the reasons for these rules. */
const layers = [
  ['text', 'grammar'],
  ['records', 'embedded'],
  ['cobol', 'pli', 'jcl', 'bms'],
  ['workspace', 'services', 'spool', 'disk'],
  ['ide', 'run', 'build'],
  ['sandbox', 'serve', 'debug', 'data'],
  ['lsp', 'cli', 'dap'],
];

const server = (folders) => `^server/src/(${folders.join('|')})/`;
const languages = server(layers[2]);
const pureLayers = server(layers.slice(0, 3).flat());
const protocol = '^server/src/protocol/';
const pages = '^client/src/[^/]+/page/';
const tests = '(\\.test|[/-]fixture)\\.ts$';

const rule = (name, from, to) => ({ name, severity: 'error', from, to });
/** Tests and their fixtures may reach across layers. */
const layering = (name, path, to) => rule(name, { path, pathNot: tests }, to);

export default {
  forbidden: [
    rule('no-cycles', {}, { circular: true }),
    rule('resolvable', {}, { couldNotResolve: true, pathNot: '^vscode$' }),
    rule('declared-packages-only', {}, { dependencyTypes: ['npm-no-pkg', 'npm-unknown'] }),
    rule('tests-stay-out-of-the-product', { pathNot: tests }, { path: tests }),
    rule('every-folder-has-a-layer', {}, { path: '^server/src/', pathNot: [server(layers.flat()), protocol, tests] }),
    ...layers.slice(0, -1).map((layer, index) =>
      layering(`layer-${index + 1}-imports-no-later-layer`, server(layer), {
        path: server(layers.slice(index + 1).flat()),
      }),
    ),
    layering('text-imports-no-grammar', server(['text']), { path: server(['grammar']) }),
    layering('no-language-imports-another', languages, { path: languages, pathNot: '^server/src/$1/' }),
    layering('layers-1-to-3-do-no-io', pureLayers, {
      dependencyTypes: ['core'],
      pathNot: '^(node:)?(assert|buffer|util)$',
    }),
    layering('layers-1-to-3-know-no-lsp', pureLayers, { path: ['vscode-(languageserver|jsonrpc)', protocol] }),
    layering('server-runs-without-vscode', '^server/', {
      path: ['^client/', '^vscode$', '/@types/vscode/', 'vscode-languageclient'],
    }),
    layering('protocol-imports-only-text', protocol, { path: '^server/src/', pathNot: [protocol, server(['text'])] }),
    layering('disk-stands-alone', server(['disk']), { path: '^server/src/', pathNot: server(['disk']) }),
    layering('client-takes-little-from-the-server', '^client/', {
      path: '^server/',
      pathNot: [protocol, server(['text', 'records', 'disk'])],
    }),
    layering('pages-run-without-node', pages, { dependencyTypes: ['core'] }),
    layering('pages-run-without-vscode', pages, { path: ['^vscode$', '/@types/vscode/'] }),
    rule('only-pages-import-pages', { pathNot: [pages, tests] }, { path: pages }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
      mainFields: ['module', 'main'],
    },
  },
};
