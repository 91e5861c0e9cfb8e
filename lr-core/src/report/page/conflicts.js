
// The conflicts and the forks, each family with its two trees side by side, and the diagnostics.

function showConflicts() {
  const section = byId('conflicts');
  if (!data.conflicts.length) {
    const count = data.contests.length - forkCount, settled = count ? ` Declarations settled ${counted(count, 'cell')}.` : '';
    section.append(html('p', {}, `None: every cell of the table ${forkCount ? 'that is no fork ' : ''}has one action at most.${settled}`));
  }
  pager(section, data.conflicts, 5, page => page.map(conflictView));
  if (data.messages.length) {
    section.append(html('details', { class: 'card' },
      html('summary', {}, `Causes, cures and warnings (${data.messages.length})`),
      some(data.messages, 20, message => html('pre', {}, message), '')));
  }
}

function showForks() {
  byId('forks').hidden = byId('forks-link').hidden = !forkCount;
  if (!forkCount) return;
  byId('forks').append(html('p', {}, `In ${counted(forkCount, 'cell')}, the parser tries every action, and reads on until one reading is left.`));
  pager(byId('forks'), data.forks, 5, page => page.map(conflictView));
}

function showTraps() {
  byId('traps').hidden = byId('traps-link').hidden = !data.traps.length;
  const prose = text => text.split(/`([^`]+)`/).map((part, nth) => nth % 2 ? html('code', {}, part) : part);
  byId('traps').append(...data.traps.map(([headline, example, help]) => html('article', { class: 'card' },
    html('h3', {}, prose(headline)), html('p', {}, quiet('Example: '), prose(example)), html('p', {}, quiet('Help: '), prose(help)))));
}

/** Which of the start symbols the tree of `reading` is of. */
const startOf = ([, , nodes]) => data.starts.indexOf(nodes.at(-1)[0] - tokens.length);

/** What becomes of the sentence of `reading`, which has two trees. */
function ambiguousFork(reading) {
  const words = reading[0].filter(token => token !== END).map(token => ({ token }));
  const parsed = reading[0].every(isToken) && startOf(reading) >= 0 && parseReadings(startOf(reading), words);
  const trees = parsed.outcome === 'accepted' && chosenTrees(parsed.steps, parsed.steps.length - 1, MAX_STEPS);
  if (!trees.isWhole) return 'This sentence has two trees.';
  return trees.tie ? html('span', { class: 'bad' }, 'The grammar is ambiguous: this sentence has two trees, and no priority chooses.')
    : 'This sentence has two trees, and the parser chooses one by priority.';
}

function conflictView([actions, cells, isAmbiguous, readings]) {
  const [number, token] = cells[0], { winner, kind } = states[number].contests.get(token);
  const isSplit = splits(states[number], token);
  const place = ([number, token]) => [html('code', {}, symbolView(token)), ' in ', stateLink(number, `state ${number}`)];
  const finding = isAmbiguous && isSplit ? ambiguousFork(readings[0])
    : isAmbiguous ? 'The grammar is ambiguous: this sentence has two trees.'
    : readings.every(Boolean) ? 'At •, the next token does not tell these two apart. No sentence with two trees was found.'
    : 'No pair of sentences was found that shows both actions.';
  return html('article', { class: 'card' },
    html('h3', {}, html('span', { class: kind === 'fork' ? 'fork' : 'bad' }, actions[0] === SHIFT ? 'Shift/reduce' : 'Reduce/reduce'), ' on ', place(cells[0])),
    html('p', {}, finding),
    html('div', { class: 'pair' }, actions.map((action, nth) => readingView(action, token, readings[nth], action === winner && !isSplit, isAmbiguous && !isSplit))),
    cells.length > 1 && html('p', { class: 'quiet' }, 'Also on ', some(cells.slice(1), 8, place, ', ')));
}

function readingView(action, token, reading, isTaken, hasOneParse) {
  const [verb, object] = action === SHIFT ? ['Shift', symbolView(token)] : ['Reduce', altView(alts[action])];
  const caption = html('figcaption', {}, html('b', {}, verb), ' ', html('code', {}, object), isTaken && quiet(' (the parser does this)'));
  if (!reading) return html('figure', {}, caption, html('p', { class: 'quiet' }, 'No example was found.'));
  const [words, point, packed, focus] = reading;
  const nodes = packed.map(([symbol, children]) => ({ symbol, children }));
  const sentence = [...words.slice(0, point).map(symbolView), dotView('•'), ...words.slice(point).map(symbolView)];
  const label = `${verb}: the tree of ${words.map(nameOf).join(' ')}`;
  return html('figure', {}, caption,
    html('div', { class: 'scroll', tabindex: 0 }, treeView(nodes, { focus, point, label })),
    html('p', {}, html('code', {}, spaced(sentence)), ' ',
      words.every(isToken) && (isTaken || !hasOneParse) && button('Step through', () => stepThrough(startOf(reading), words, point))));
}
