// The lint rule that keeps the folders of src/ in their layers. It sees every kind of import, of types too.
import { dirname, join, relative, resolve, sep } from 'node:path';
import { root } from './stamp.js';

/** Both the parent and its measuring processes may import these. Each imports only those after it. */
const shared = [
  'protocol',
  'probe-protocol',
  'settling',
  'suite-settings',
  'kinds',
  'metrics',
  'warnings',
  'faults',
  'define',
  'system',
];

/** Each part of the parent imports only those after it, so that none can be in a circle. */
const parent = [
  ...[
    'cli',
    'index',
    'api',
    'init',
    'github',
    'history',
    'platforms',
    'gate',
    'profile',
    'reach',
    'suite',
    'measure',
    'config',
    'project',
  ],
  ...['report', 'verdict', 'results', 'stats', 'define-claim'],
];

const sides = [parent, ['worker']].map((side) => [...side, ...shared]);

/** The folder or file directly below src/ that holds `path`. Undefined outside src/. */
function partOf(path) {
  const [first] = relative(join(root, 'src'), path).split(sep);
  return first === '..' ? undefined : first.replace(/\.[jt]s$/, '');
}

export const layersRule = {
  meta: {
    messages: {
      unlisted: 'src/{{from}} has no layer. Give it a place in scripts/layers-rule.js.',
      against: 'src/{{from}} may not import src/{{to}}. The layers are in scripts/layers-rule.js.',
    },
  },
  create(context) {
    const from = partOf(context.filename);
    const side = sides.find((parts) => parts.includes(from));
    if (side === undefined)
      return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { from } }) };
    const check = ({ source: node }) => {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const to = partOf(resolve(dirname(context.filename), node.value));
      if (to !== undefined && side.indexOf(to) < side.indexOf(from))
        context.report({ node, messageId: 'against', data: { from, to } });
    };
    const kinds = ['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'];
    return Object.fromEntries([...kinds, 'TSImportType'].map((kind) => [kind, check]));
  },
};
