/**
 * Creates or updates the one comment on the pull request whose run has just ended. `init` copies this function's text
 * into a workflow, so it may use nothing from outside itself.
 */
export async function postComment(): Promise<void> {
  const { existsSync, readdirSync, readFileSync } = await import('node:fs');
  const { GITHUB_API_URL, GITHUB_EVENT_PATH, GITHUB_REPOSITORY, GITHUB_TOKEN, RESULTS } = process.env;
  const { workflow_run: run } = JSON.parse(readFileSync(GITHUB_EVENT_PATH!, 'utf8')) as { workflow_run: Run };
  // A run that waits for approval, or was cancelled or skipped, has measured nothing.
  if (!['success', 'failure', 'timed_out'].includes(run.conclusion)) return;
  const ask = async <T>(path: string, method = 'GET', body?: object): Promise<T> => {
    const response = await fetch(`${GITHUB_API_URL!}/repos/${GITHUB_REPOSITORY!}/${path}`, {
      method,
      headers: { authorization: `Bearer ${GITHUB_TOKEN!}`, accept: 'application/vnd.github+json' },
      body: body ? JSON.stringify(body) : null,
    });
    if (!response.ok) throw new Error(`GitHub answered ${response.status} to ${method} ${path}.`);
    return (await response.json()) as T;
  };
  // The results come from the pull request's own code, so they are shown as text and decide nothing.
  const names = existsSync(RESULTS!) ? readdirSync(RESULTS!, { recursive: true, encoding: 'utf8' }) : [];
  const files = names.filter((name) => /(^|\/)comparison\.txt$/.test(name)).sort();
  const whole = files.map((name) => readFileSync(`${RESULTS!}/${name}`, 'utf8')).join('\n');
  const text = (whole.length > 50_000 ? `${whole.slice(0, 50_000)}…` : whole).replace(/`(?=``)/g, '` ');
  const mark = '<!-- pbds-bench -->';
  const outcome = run.conclusion === 'success' ? 'passed' : 'did not pass';
  const body = [
    `${mark}\n**The speed gate ${outcome}** at ${run.head_sha}. [The run](${run.html_url}) has the log and any profiles.`,
    text === '' ? 'It gave no result.' : `\`\`\`text\n${text.trimEnd()}\n\`\`\``,
  ].join('\n\n');
  // For a fork, the event names no pull request.
  const head = encodeURIComponent(`${run.head_repository.owner.login}:${run.head_branch}`);
  for (const pull of await ask<Pull[]>(`pulls?state=open&head=${head}`)) {
    if (pull.head.sha !== run.head_sha) continue;
    let own: Comment | undefined;
    for (let page = 1; own === undefined; page++) {
      const comments = await ask<Comment[]>(`issues/${pull.number}/comments?per_page=100&page=${page}`);
      own = comments.find((one) => one.user?.login === 'github-actions[bot]' && one.body.startsWith(mark));
      if (comments.length < 100) break;
    }
    if (own) await ask(`issues/comments/${own.id}`, 'PATCH', { body });
    else await ask(`issues/${pull.number}/comments`, 'POST', { body });
  }
}

interface Run {
  conclusion: string;
  html_url: string;
  head_sha: string;
  head_branch: string;
  head_repository: { owner: { login: string } };
}

interface Pull {
  number: number;
  head: { sha: string };
}

interface Comment {
  id: number;
  body: string;
  user: { login: string } | null;
}
