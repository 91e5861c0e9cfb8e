for (const [sentence, traced] of traces) {
  type('#sentence', sentence);
  const expected = all('#verdict button').map(button => button.textContent);
  same([sentence, run.outcome === 'accepted'], [sentence, traced.accepted]);
  if (traced.error) same([run.at, expected], [traced.error.index, traced.error.expected.filter(name => name !== '$')]);
  else same([sentence, all('#verdict .bad').length > 0], [sentence, traced.tie !== null]);
  if (traced.error || traced.tie) continue;
  const { nodes } = chosenTrees(run.steps, run.steps.length - 1, MAX_STEPS);
  const text = ({ symbol, children }) => altText({ left: symbol, symbols: children.map(child => nodes[child].symbol) });
  same(nodes.filter(node => node.children).map(text), traced.reductions);
}
