
// One card for each state, with links to its neighbours.

/** Returns the function that turns to a state's page. */
function showStates() {
  const filter = query => {
    if (query === 'conflict' && data.conflicts.length) return states.filter(state => state.hasConflict);
    if (query === 'fork' && forkCount) return states.filter(state => state.hasFork);
    const numbered = /^\d+$/.test(query) && states[Number(query)];
    const found = searchText(states, query, ({ kernel }) => {
      const texts = kernel.map(item => itemText(items[item], 40));
      return [...texts, ...texts.map(text => text.replace(' ·', ''))].join(' \n ');
    });
    return numbered ? [numbered, ...found.filter(state => state !== numbered)] : found;
  };
  const longest = alts.reduce((most, alt) => Math.max(most, altText(alt).length), 0);
  const style = `--card-width: ${longest > 60 ? 34 : longest > 24 ? 24 : 17}rem`;
  const view = page => html('div', { class: 'cards', style }, page.map(stateCard));
  return pager(byId('states'), states, states.length <= 40 ? 40 : 8, view, { label: `Search: a number, an item, ${forkCount ? '“fork” ' : ''}or “conflict”`, filter });
}

function itemView({ alt, dot, lookahead }, isKernel) {
  const symbols = alt.symbols.map(symbolView).toSpliced(dot, 0, dotView('·'));
  return html('div', { class: classes({ closure: !isKernel }) },
    nameOf(alt.left), ' → ', spaced(symbols), lookahead && quiet('\u00a0 { ', setView(lookahead, 6), ' }'));
}

function stateCard(state) {
  const { number, kernel, targets } = state;
  const closure = closureOf(state), path = pathTo(state), sources = sourcesOf(state);
  const line = (...children) => html('div', {}, children);
  const move = to => html('span', { class: 'move' }, symbolView(states[to].symbol), ' ⇒ ', stateLink(to));
  const reduction = ([index, set]) => {
    const alt = alts[index], taken = [...setOf(set)].filter(token => actionsOf(state, token).slice(0, splits(state, token) ? Infinity : 1).includes(index));
    return taken.length > 0 && line(alt.accepts ? 'accept' : altLink(alt, `reduce ${alt.number}`), ' on ', setView(taken, 6));
  };
  const contest = ([token, { kind }]) => html('span', { class: classes({ move: true, bad: kind === 'conflict', fork: kind === 'fork' }) },
    `${kind} on `, symbolView(token), ': ', cellView(state, token));
  const contests = [...state.contests ?? []].sort((a, b) => b[1].left.length - a[1].left.length);
  return html('article', { class: classes({ card: true, chosen: state === chosen }), id: `state-${number}`, tabindex: -1 },
    html('h3', { class: classes({ bad: state.hasConflict, fork: state.hasFork }) }, `State ${number} `,
      html('small', {}, html('a', { href: `#row-${number}` }, 'row'), ' · ', html('a', { href: `#node-${number}` }, 'drawing'))),
    html('div', { class: 'items' }, some([...closure.keys()], Math.min(kernel.length + 8, 30), nth => itemView(closure[nth], nth < kernel.length), '')),
    html('div', { class: 'moves' },
      line(some(targets.toSorted((a, b) => a - b), 12, move, '')),
      state.reductions.map(reduction),
      line(some(contests, 4, contest, '')),
      sources.length > 0 && line(quiet('from ', some(sources, 8, source => stateLink(source.number)),
        ', first after ', path.length > 12 && '… ', spaced(path.slice(-12).map(symbolView))))));
}
