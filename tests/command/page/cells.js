for (const state of states) {
  for (const name of table.tokens) {
    const cell = cellView(state, tokens.findIndex(token => token.name === name));
    const expected = table.action[state.number][name]?.join('/') ?? '';
    same([state.number, name, html('td', {}, cell).textContent.replace(/^err$/, '')], [state.number, name, expected]);
  }
  const shown = closureOf(state).map(({ alt, dot, lookahead }) => [alt.number, dot, lookahead ? endLast(lookahead).map(nameOf) : null]);
  same(shown, listed.states[state.number].items.map(item => [item.rule, item.dot, item.lookahead]));
}
same(states.length, table.action.length);
