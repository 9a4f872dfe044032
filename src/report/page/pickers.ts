// The page's two choices: a runtime, and a verdict to filter the conclusions by. The address keeps both.

function buttonsOf(name: string): HTMLInputElement[] {
  return [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
}

function all(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)];
}

function showChosen(): void {
  const runtime = Math.max(
    buttonsOf('runtime').findIndex(({ checked }) => checked),
    0,
  );
  const verdict = buttonsOf('verdict').find(({ checked }) => checked)?.value;
  for (const part of all('[data-runtime]')) part.hidden = part.dataset.runtime !== String(runtime);
  for (const claim of all('.claim'))
    claim.hidden = Boolean(verdict) && claim.dataset.verdicts!.split(',')[runtime] !== verdict;
  for (const group of all('.claims')) group.hidden = group.querySelector('.claim:not([hidden])') === null;
}

export function followPickers(): void {
  const asked = new URLSearchParams(location.search);
  for (const button of [...buttonsOf('runtime'), ...buttonsOf('verdict')]) {
    if (asked.get(button.name) === button.value) button.checked = true;
    button.addEventListener('change', () => {
      showChosen();
      const address = new URL(location.href);
      address.searchParams.set(button.name, button.value);
      history.replaceState(null, '', address);
    });
  }
  showChosen();
}
