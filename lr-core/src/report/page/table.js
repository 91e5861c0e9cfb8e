
// ACTION and GOTO. A wide table shows only the columns that the rows on its page fill.

const MAX_FULL_COLUMNS = 60;

function cellView(state, token) {
  const actions = actionsOf(state, token);
  if (actions[0] === ERROR && !state.contests?.has(token)) return null;
  return spaced(actions.map(action => {
    if (action === ERROR) return 'err';
    if (action === SHIFT) return stateLink(goTo(state, token).number, `s${goTo(state, token).number}`);
    return alts[action].accepts ? 'acc' : altLink(alts[action], `r${alts[action].number}`);
  }), '/');
}

/** Returns the function that turns to a state's row. */
function showTable() {
  const used = new Set([END]);
  for (const alt of alts.filter(alt => alt.isUseful)) alt.symbols.forEach(symbol => used.add(symbol));
  const isWide = used.size > MAX_FULL_COLUMNS;
  const filledBy = page => page.flatMap(state => [
    ...state.targets.map(to => states[to].symbol),
    ...state.reductions.flatMap(([, set]) => [...setOf(set)].filter(token => used.has(token))),
  ]);
  function view(page) {
    const symbols = endLast(isWide ? new Set(filledBy(page)) : used);
    const actions = symbols.filter(isToken), gotos = symbols.filter(symbol => !isToken(symbol));
    const edge = symbol => symbol === gotos[0] && 'gotos';
    const row = state => html('tr', { id: `row-${state.number}`, class: classes({ chosen: state === chosen }), tabindex: -1 },
      html('th', { scope: 'row' }, stateLink(state.number)),
      actions.map(token => html('td', { class: state.contests?.get(token)?.kind }, cellView(state, token))),
      gotos.map(rule => html('td', { class: edge(rule) }, goTo(state, rule) && stateLink(goTo(state, rule).number))));
    const header = [...actions, ...gotos].map(symbol => html('th', { scope: 'col', class: edge(symbol) }, symbolView(symbol)));
    const table = tableView('ruled cells', ['State', ...header], page.map(row));
    // The cards have the same links; here they would be thousands of stops for the Tab key.
    table.querySelectorAll('td a').forEach(link => link.tabIndex = -1);
    return table;
  }
  const remarks = [
    data.conflicts.length && 'In a conflict, the parser takes the first action.',
    forkCount && 'In a fork, whose cell has a dashed frame, the parser tries all actions.',
    data.contests.some(contest => contest[3].length < 2) && 'A declaration settled the cells in italics.',
    isWide && 'Columns that are empty on this page are left out.',
  ];
  byId('table').append(html('p', { class: 'quiet' }, remarks.filter(Boolean).join(' ')));
  return pager(byId('table'), states, used.size > 2000 ? 4 : isWide ? 12 : 40, view);
}
