import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const front = ['math', 'source', 'syntax', 'design', 'model', 'analysis'];
const back = ['graph', 'methods', 'circuit', 'elaborate', 'verilog'];
const core = [...front, ...back, 'compiler', 'samples', 'simulation', 'faults', 'verify', 'moduli', 'explore'];

/** Each folder of server/src, and the folders that it may import. */
const layers = {
  math: [],
  source: [],
  syntax: ['source'],
  design: ['math', 'source'],
  model: ['math', 'source', 'design'],
  graph: ['math', 'source'],
  methods: ['math', 'design', 'graph'],
  moduli: ['math', 'source', 'design', 'graph', 'methods', 'circuit', 'elaborate'],
  analysis: [...front, 'methods', 'moduli'],
  circuit: ['math', 'source', 'design', 'graph'],
  elaborate: ['math', 'source', 'design', 'graph', 'methods', 'circuit'],
  verilog: ['math', 'source', 'design', 'graph', 'circuit'],
  samples: ['math', 'source', 'design', 'model'],
  simulation: ['math', 'source', 'design', 'model', 'samples', 'verilog'],
  faults: [...front, ...back, 'samples', 'simulation'],
  verify: [...front, ...back, 'samples', 'simulation'],
  compiler: [...front, ...back, 'samples', 'simulation'],
  explore: [...front, ...back, 'compiler', 'moduli'],
  library: core,
  tools: core,
  lsp: [...core, 'tools'],
  cli: [...core, 'tools', 'lsp'],
};
const doesInputOutput = ['tools', 'lsp', 'cli'];

function importRules(layer, allowed) {
  const above = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [{ regex: '^vscode$', message: 'Only client/ imports vscode.' }];
  if (above.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})/`, message: `${layer}/ may not import that folder.` });
  }
  if (!doesInputOutput.includes(layer)) {
    patterns.push({ regex: '^node:(fs|net|http|os|process|worker_threads)', message: `${layer}/ does no I/O.` });
  }
  if (layer !== 'tools') patterns.push({ regex: 'child_process', message: 'Only tools/ starts a process.' });
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default [
  { ignores: ['dist', '**/build', '.cache', '.vscode-test'] },
  js.configs.recommended,
  ...tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'max-lines': ['error', 400] } },
  {
    files: ['client/**/*.ts', 'server/**/*.ts', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...Object.entries(layers).map(([layer, allowed]) => importRules(layer, allowed)),
];
