
// The drawing: all of a small automaton, or else the chosen state between its neighbours.

const MAX_WHOLE_STATES = 30, MAX_WHOLE_EDGES = 70, MAX_NEIGHBOURS = 9;
const MAX_NODE_ITEMS = 3, MAX_NODE_CHARACTERS = 44, LINE_HEIGHT = 17;

const isDrawnWhole = states.length <= MAX_WHOLE_STATES
  && states.reduce((sum, state) => sum + state.targets.length, 0) <= MAX_WHOLE_EDGES;

const clipped = (text, most) => text.length > most ? `${text.slice(0, most - 1)}…` : text;

function nodeOf(state, column) {
  const fitted = item => {
    const texts = [6, 3, 2, 1].map(reach => itemText(items[item], reach));
    return texts.find(text => text.length <= MAX_NODE_CHARACTERS) ?? clipped(texts[3], MAX_NODE_CHARACTERS);
  };
  const lines = state.kernel.slice(0, MAX_NODE_ITEMS).map(fitted);
  if (state.kernel.length > MAX_NODE_ITEMS) lines.push(`and ${state.kernel.length - MAX_NODE_ITEMS} more`);
  const indent = textWidth(`${state.number}`) + 16;
  return { state, column, lines, indent, width: indent + Math.max(...lines.map(textWidth)) + 10, height: lines.length * LINE_HEIGHT + 12 };
}

function wholeGraph() {
  const nodes = states.map(state => nodeOf(state, pathTo(state).length));
  const edges = nodes.flatMap(from => from.state.targets.map(to => ({ from, to: nodes[to] })));
  return { nodes, edges, note: 'Each state shows its kernel. Choose one to follow its edges.' };
}

function neighbourhood() {
  const others = all => all.filter(state => state !== chosen);
  // What the kernel goes on with says most about a state, and a long list of keywords least.
  const rank = ({ symbol }) => chosen.kernel.some(item => items[item].next === symbol) ? 0 : isToken(symbol) ? 2 : 1;
  const sources = others(sourcesOf(chosen));
  const targets = others(chosen.targets.map(to => states[to])).sort((a, b) => rank(a) - rank(b) || a.number - b.number);
  const column = Math.sign(sources.length), centre = nodeOf(chosen, column);
  const before = sources.slice(0, MAX_NEIGHBOURS).map(state => nodeOf(state, 0));
  const after = targets.slice(0, MAX_NEIGHBOURS).map(state => nodeOf(state, column + 1));
  const edges = [...before.map(from => ({ from, to: centre })), ...after.map(to => ({ from: centre, to }))];
  if (chosen.targets.includes(chosen.number)) edges.push({ from: centre, to: centre });
  const note = `Around this state: ${before.length} of ${counted(sources.length, 'source')}, ${after.length} of ${counted(targets.length, 'target')}.`;
  return { nodes: [...before, centre, ...after], edges, note };
}

function showAutomaton() {
  const { nodes, edges, note } = isDrawnWhole ? wholeGraph() : neighbourhood();
  const label = edge => clipped(nameOf(edge.to.state.symbol), 22);
  const size = layOut(nodes, edges, (isDrawnWhole ? 100 : 36) + Math.max(0, ...edges.map(edge => textWidth(label(edge)))));
  const edgeView = edge => svg('g', { class: classes({ edge: true, near: edge.from.state === chosen || edge.to.state === chosen }) },
    svg('path', { d: edge.path }),
    svg('text', { x: edge.labelAt[0], y: edge.labelAt[1], 'text-anchor': edge.anchor, class: classes({ token: isToken(edge.to.state.symbol) }) }, label(edge)));
  const nodeView = ({ state, x, y, width, height, lines, indent }) => {
    const top = y - height / 2, baseline = nth => top + (nth + 1) * LINE_HEIGHT + 2;
    const kind = classes({ node: true, chosen: state === chosen, conflict: state.hasConflict, fork: state.hasFork });
    return svg('a', { href: `#node-${state.number}`, id: state === chosen && `node-${state.number}`, class: kind, 'aria-label': `State ${state.number}` },
      svg('rect', { x, y: top, width, height, rx: 6 }),
      svg('text', { x: x + 7, y: baseline(0), class: 'number' }, state.number),
      lines.map((line, nth) => svg('text', { x: x + indent, y: baseline(nth) }, line)));
  };
  const arrow = svg('marker', { id: 'arrow', viewBox: '0 0 8 8', refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: 'userSpaceOnUse', orient: 'auto' },
    svg('path', { d: 'M0 0L8 4L0 8z' }));
  const drawing = show(byId('drawing'), svg('svg', fitting(size.width, size.height), arrow, edges.map(edgeView), nodes.map(nodeView)));
  const [frame, node] = [drawing, byId(`node-${chosen.number}`)].map(element => element.getBoundingClientRect());
  drawing.scrollLeft += node.left + node.width / 2 - frame.left - frame.width / 2;
  show(byId('automaton-note'), note, ' ', stateLink(chosen.number, `All of state ${chosen.number}`));
}
