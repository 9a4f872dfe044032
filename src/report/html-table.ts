import { markup, type Content, type Markup } from './markup.js';

/** On a phone, a 'stack' table becomes a list of cards, and a 'scroll' table keeps its columns. */
export function htmlTable(
  layout: string,
  label: string,
  { head, rows }: { head: string[]; rows: Content[][] },
): Markup {
  const scrolls = layout.startsWith('scroll');
  const cell = (content: Content, column: number): Markup =>
    scrolls ? markup`<td>${content}</td>` : markup`<td data-label="${head[column]}">${content}</td>`;
  return markup`<div class="${layout}" role="region" aria-label="${label}"${scrolls && markup` tabindex="0"`}><table>
<thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>\n`)}</tbody></table></div>`;
}
