// The page's two choices: a runtime, and a verdict to filter the conclusions by.

function chosen(name: string): string | undefined {
  return document.querySelector<HTMLInputElement>(`input[name=${name}]:checked`)?.value;
}

function all(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)];
}

function showChosen(): void {
  const runtime = chosen('runtime') ?? '0';
  const verdict = chosen('verdict');
  for (const part of all('[data-runtime]')) part.hidden = part.dataset.runtime !== runtime;
  for (const claim of all('.claim'))
    claim.hidden = Boolean(verdict) && claim.dataset.verdicts!.split(',')[Number(runtime)] !== verdict;
  for (const group of all('.claims')) group.hidden = group.querySelector('.claim:not([hidden])') === null;
}

export function followPickers(): void {
  for (const picker of all('.picker')) picker.addEventListener('change', showChosen);
}
