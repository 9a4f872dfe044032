// Rewrites compiled modules so that each function, class and import is a `const` that its module does not export.
//
// V8 folds such a constant into compiled code. Any other binding it loads and checks at each use, and Node 26 even
// keeps a call through one that has never run, which can cost the loop around it a quarter of its time.
// Lines keep their numbers. A function is no longer hoisted, so code that runs as its module loads must follow it.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { filesIn } from './stamp.js';

const aliasOf = (name) => `${name}$`;
const insert = (at, text) => ({ start: at, end: at, text });

function importEdits({ importClause, end }) {
  const bindings = importClause?.namedBindings;
  if (bindings === undefined || !ts.isNamedImports(bindings)) return [];
  return bindings.elements.flatMap(({ name, propertyName }) => [
    insert(name.end, propertyName === undefined ? ` as ${aliasOf(name.text)}` : aliasOf('')),
    insert(end, ` const ${name.text} = ${aliasOf(name.text)};`),
  ]);
}

function exportEdits(statement, names) {
  const keyword = statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  if (keyword === undefined) return [];
  return [
    { start: keyword.getStart(), end: keyword.end + 1, text: '' },
    ...names.map(({ text }) =>
      insert(statement.end, ` const ${aliasOf(text)} = ${text}; export { ${aliasOf(text)} as ${text} };`),
    ),
  ];
}

function editsOf(statement) {
  if (ts.isImportDeclaration(statement)) return importEdits(statement);
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) {
    const { name, end } = statement;
    return [
      insert(statement.getStart(), `const ${name.text} = `),
      insert(end, ';'),
      ...exportEdits(statement, [name]),
    ];
  }
  if (!ts.isVariableStatement(statement) || !(statement.declarationList.flags & ts.NodeFlags.Const))
    return [];
  const names = statement.declarationList.declarations.map(({ name }) => name);
  return names.every(ts.isIdentifier) ? exportEdits(statement, names) : [];
}

/** For an ES module with no default export, and in no circle of imports. */
export function withConstantBindings(code) {
  const { statements } = ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest, true);
  let [rewritten, copied] = ['', 0];
  for (const { start, end, text } of statements.flatMap(editsOf).sort((a, b) => a.start - b.start)) {
    rewritten += code.slice(copied, start) + text;
    copied = end;
  }
  return rewritten + code.slice(copied);
}

export function bindConstantsIn(folder) {
  for (const file of filesIn(folder).filter((name) => name.endsWith('.js')))
    writeFileSync(file, withConstantBindings(readFileSync(file, 'utf8')));
}
