// The layers of docs/architecture.md. Type imports count as imports.

/** From the bottom up. */
const LAYERS = ['base', 'geometry', 'robot', 'kinematics', 'motion', 'formats', 'rules', 'project', 'check'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const inLayers = (layers) => `^src/core/(${layers.join('|')})/`;
const ENTRY_MODULE = '^src/core/[^/]+\\.ts$';

module.exports = {
  forbidden: [
    forbid('no-cycle', {}, { circular: true }),
    ...LAYERS.map((layer, index) =>
      forbid(
        `${layer}-imports-only-downward`,
        { path: inLayers([layer]) },
        { path: '^(src|webview)/', pathNot: inLayers(LAYERS.slice(0, index + 1)) },
      ),
    ),
    forbid('every-core-folder-is-a-layer', {}, { path: '^src/core/', pathNot: [inLayers(LAYERS), ENTRY_MODULE] }),
    forbid('outside-code-uses-entry-modules', { pathNot: '^src/core/' }, { path: inLayers(LAYERS) }),
    forbid('only-the-list-names-a-format', { pathNot: '^src/core/formats/' }, { path: '^src/core/formats/[^/]+/' }),
    forbid('rules-see-no-format', { path: inLayers(['rules']) }, { path: inLayers(['formats']) }),
    forbid(
      'the-host-and-the-panel-load-no-reader',
      { path: '^(src/editor|webview)/', pathNot: '^src/editor/worker/workerMain\\.ts$' },
      { path: '^src/core/lens\\.ts$', dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    includeOnly: '^(src|webview)/',
    enhancedResolveOptions: { extensions: ['.ts'] },
  },
};
