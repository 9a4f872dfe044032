import { markup, type Markup } from './markup.js';

/** A link to a test's section of the page. */
export function linkToTest(id: string, text = id): Markup {
  return markup`<a href="#test-${encodeURIComponent(id)}">${text}</a>`;
}
