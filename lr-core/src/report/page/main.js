
// Fills the page, and follows its links: `#state-4`, `#row-4`, `#node-4` and `#rule-2`.

let chosen = states[(data.conflicts[0] ?? data.forks[0])?.[1][0][0] ?? 0];

function showHeader() {
  const methods = { lr0: 'LR(0)', slr: 'SLR(1)', lalr: 'LALR(1)', ielr: 'IELR(1)', lr1: 'Canonical LR(1)', glr: 'GLR' };
  const conflicts = ['shift/reduce', 'reduce/reduce'].flatMap((kind, nth) => data.counts[nth] ? counted(data.counts[nth], `${kind} conflict`) : []);
  document.title = byId('title').textContent = data.title;
  byId('summary').textContent = [
    methods[data.method],
    counted(alts.filter(alt => alt.isUseful && !alt.accepts).length, 'rule'),
    counted(states.length, 'state'),
    conflicts.join(', ') || 'no conflicts',
    ...forkCount ? [counted(forkCount, 'fork')] : [],
  ].join(' · ');
  let isDark = matchMedia('(prefers-color-scheme: dark)').matches;
  byId('theme').setAttribute('aria-pressed', isDark);
  byId('theme').onclick = () => {
    isDark = !isDark;
    byId('theme').setAttribute('aria-pressed', isDark);
    document.documentElement.style.colorScheme = isDark ? 'dark' : 'light';
  };
}

showHeader();
showConflicts();
showForks();
showTraps();
const revealAlternative = showGrammar();
showSets();
const revealCard = showStates(), revealRow = showTable();
showAppendices();
setUpStepper();

function choose(state) {
  chosen = state;
  byId('chosen').value = state.number;
  revealCard(state);
  revealRow(state);
  showAutomaton();
}

function follow() {
  const [, kind, number] = location.hash.match(/^#(state|row|node|rule)-(\d+)$/) ?? [];
  const target = kind === 'rule' ? alts[number - 1] : states[number];
  if (!target) return;
  (kind === 'rule' ? revealAlternative : choose)(target);
  const element = byId(`${kind}-${number}`);
  element?.scrollIntoView({ block: 'center', inline: 'nearest' });
  element?.focus({ preventScroll: true });
}

byId('chosen').max = states.length - 1;
byId('chosen').oninput = ({ target }) => {
  const top = target.getBoundingClientRect().top;
  if (states[target.value]) choose(states[target.value]);
  // The sections above have changed their height.
  scrollBy(0, target.getBoundingClientRect().top - top);
};
addEventListener('hashchange', follow);
// A link to the address that is already there changes no hash, but its target may be paged away.
addEventListener('click', event => {
  if (event.target.closest('a')?.getAttribute('href') === location.hash) follow();
});
choose(chosen);
follow();
