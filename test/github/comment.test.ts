// The script of the comment's workflow, as `init` writes it, against a stand-in for GitHub's API.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { workflowsOf } from '../../src/github/workflows.js';
import { cli } from '../support/cli.js';
import { folderWith } from '../support/files.js';

async function standIn(comments) {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://stand-in');
    const [, id] =
      /^PATCH \/repos\/us\/it\/issues\/comments\/(\d+)$/.exec(`${request.method} ${pathname}`) ?? [];
    const page = Number(searchParams.get('page'));
    const answers = {
      'GET /repos/us/it/pulls': () =>
        searchParams.get('head') === 'fork:fix/a&b' ? [{ number: 7, head: { sha: 'new' } }] : [],
      'GET /repos/us/it/issues/7/comments': () => comments.slice(100 * (page - 1), 100 * page),
      'POST /repos/us/it/issues/7/comments': async () =>
        comments.push({
          id: comments.length,
          user: { login: 'github-actions[bot]' },
          ...(await json(request)),
        }),
    };
    const answer = id
      ? async () => Object.assign(comments[id], await json(request))
      : answers[`${request.method} ${pathname}`];
    if (!answer || request.headers.authorization !== 'Bearer secret') return response.writeHead(404).end();
    response.end(JSON.stringify(await answer()));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

it("keeps one comment on a fork's pull request, in which the results stay text", async () => {
  const project = folderWith();
  await cli(project, 'init');
  const { jobs } = parse(readFileSync(join(project, '.github/workflows/pbds-bench-comment.yml'), 'utf8'));
  const comments = Array.from({ length: 120 }, (_, id) => ({
    id,
    user: { login: 'other' },
    body: '<!-- pbds-bench -->',
  }));
  const address = await standIn(comments);
  const post = async (run, results) => {
    const workflow_run = {
      html_url: 'link',
      head_sha: 'new',
      head_branch: 'fix/a&b',
      head_repository: { owner: { login: 'fork' } },
      ...run,
    };
    const cwd = folderWith({ script: jobs.comment.steps.at(-1).run, event: { workflow_run }, ...results });
    const env = {
      GITHUB_API_URL: address,
      GITHUB_EVENT_PATH: 'event',
      GITHUB_REPOSITORY: 'us/it',
      GITHUB_TOKEN: 'secret',
      RESULTS: 'r',
    };
    await promisify(execFile)(process.execPath, ['script'], { cwd, env });
    return comments.slice(120).map(({ body }) => body);
  };
  const [first] = await post(
    { conclusion: 'failure' },
    { 'r/1/comparison.txt': 'one\n`````\n@all', 'r/2/comparison.txt': 'two' },
  );
  expect(first).toMatch(/did not pass[^]*```text\none\n.*\n@all\ntwo\n```$/);
  expect(first.match(/```/g)).toHaveLength(2);
  expect(await post({ conclusion: 'success', head_sha: 'old' }, {})).toEqual([first]);
  expect(await post({ conclusion: 'action_required' }, {})).toEqual([first]);
  expect(await post({ conclusion: 'success' }, { 'r/comparison.txt': 'x'.repeat(1e5) })).toEqual([
    expect.stringMatching(/^[^]{50,200}x{50000}…\n```$/),
  ]);
  expect(await post({ conclusion: 'failure' }, {})).toEqual([expect.stringContaining('It gave no result.')]);
});

it('gives a token that can write only to a job that checks nothing out, and keeps one name to require among shards', () => {
  const needs = { managers: ['npm'], installers: [], preparation: [], folder: '', shards: 3 };
  const texts = Object.values(workflowsOf(needs));
  expect(texts.map((text) => [/: write/.test(text), text.includes('actions/checkout')])).toEqual([
    [false, true],
    [true, false],
    [false, true],
  ]);
  expect(parse(texts[0]).jobs).toMatchObject({
    shard: { strategy: { matrix: { shard: [1, 2, 3] } } },
    gate: { needs: 'shard', if: 'always()' },
  });
});
