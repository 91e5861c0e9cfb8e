
// The conflicts, each family with its two trees side by side, and then the diagnostics.

function showConflicts() {
  const section = byId('conflicts');
  if (!data.conflicts.length) {
    const settled = data.contests.length ? ` Declarations settled ${counted(data.contests.length, 'cell')}.` : '';
    section.append(html('p', {}, `None: every cell of the table has one action at most.${settled}`));
  }
  pager(section, data.conflicts, 5, page => page.map(conflictView));
  if (data.messages.length) {
    section.append(html('details', { class: 'card' },
      html('summary', {}, `Causes, cures and warnings (${data.messages.length})`),
      some(data.messages, 20, message => html('pre', {}, message), '')));
  }
}

function conflictView([actions, cells, isAmbiguous, readings]) {
  const [number, token] = cells[0], winner = states[number].contests.get(token).winner;
  const place = ([number, token]) => [html('code', {}, symbolView(token)), ' in ', stateLink(number, `state ${number}`)];
  const finding = isAmbiguous ? 'The grammar is ambiguous: this sentence has two trees.'
    : readings.every(Boolean) ? 'At •, the next token does not tell these two apart. No sentence with two trees was found.'
    : 'No pair of sentences was found that shows both actions.';
  return html('article', { class: 'card' },
    html('h3', {}, html('span', { class: 'bad' }, actions[0] === SHIFT ? 'Shift/reduce' : 'Reduce/reduce'), ' on ', place(cells[0])),
    html('p', {}, finding),
    html('div', { class: 'pair' }, actions.map((action, nth) => readingView(action, token, readings[nth], action === winner, isAmbiguous))),
    cells.length > 1 && html('p', { class: 'quiet' }, 'Also on ', some(cells.slice(1), 8, place, ', ')));
}

function readingView(action, token, reading, isTaken, isAmbiguous) {
  const [verb, object] = action === SHIFT ? ['Shift', symbolView(token)] : ['Reduce', altView(alts[action])];
  const caption = html('figcaption', {}, html('b', {}, verb), ' ', html('code', {}, object), isTaken && quiet(' (the parser does this)'));
  if (!reading) return html('figure', {}, caption, html('p', { class: 'quiet' }, 'No example was found.'));
  const [words, point, packed, focus] = reading;
  const nodes = packed.map(([symbol, children]) => ({ symbol, children }));
  const start = data.starts.indexOf(nodes.at(-1).symbol - tokens.length);
  const sentence = [...words.slice(0, point).map(symbolView), dotView('•'), ...words.slice(point).map(symbolView)];
  const label = `${verb}: the tree of ${words.map(nameOf).join(' ')}`;
  return html('figure', {}, caption,
    html('div', { class: 'scroll', tabindex: 0 }, treeView(nodes, { focus, point, label })),
    html('p', {}, html('code', {}, spaced(sentence)), ' ',
      words.every(isToken) && (isTaken || !isAmbiguous) && button('Step through', () => stepThrough(start, words, point))));
}
