
// Lays out a graph in columns, after Sugiyama: an edge gets a slot in each column that it
// crosses, and each column is sorted by where its neighbours are.

const ROW_GAP = 32, SLOT_GAP = 10, MARGIN = 24;

/**
 * Gives each of `nodes` ({column, width, height}) its `x` and `y`, and each of `edges`
 * ({from, to}) its `path` and the `labelAt` of its label. Returns the size of the drawing.
 */
function layOut(nodes, edges, gap) {
  const columns = [];
  const add = node => {
    (columns[node.column] ??= []).push(Object.assign(node, { neighbours: [] }));
    return node;
  };
  nodes.forEach(add);
  for (const edge of edges) {
    const step = Math.sign(edge.to.column - edge.from.column);
    edge.stops = [edge.from];
    for (let column = edge.from.column + step; column !== edge.to.column; column += step) {
      edge.stops.push(add({ column, width: 0, height: 0 }));
    }
    edge.stops.push(edge.to);
    edge.stops.slice(1).forEach((stop, nth) => {
      stop.neighbours.push(edge.stops[nth]);
      edge.stops[nth].neighbours.push(stop);
    });
  }
  const stack = column => {
    const room = node => node.height + (node.height ? ROW_GAP : SLOT_GAP);
    let at = -column.reduce((sum, node) => sum + room(node), 0) / 2;
    for (const node of column) {
      node.y = at + room(node) / 2;
      at += room(node);
    }
    return 2 * at;
  };
  const height = Math.max(...columns.map(stack)) + 2 * MARGIN;
  for (let sweep = 0; sweep < 8; sweep++) {
    for (const column of sweep % 2 ? columns.toReversed() : columns) {
      for (const node of column) {
        node.pull = node.neighbours.reduce((sum, other) => sum + other.y, 0) / (node.neighbours.length || 1);
      }
      stack(column.sort((a, b) => a.pull - b.pull));
    }
  }
  let x = MARGIN / 4;
  for (const column of columns) {
    const width = Math.max(...column.map(node => node.width));
    for (const node of column) Object.assign(node, { x, width, y: node.y + height / 2 });
    x += width + gap;
  }
  edges.forEach(edge => route(edge, gap));
  return { width: x - gap / 3, height };
}

/** Edges that go back, or stay in their column, meet a node off its middle, clear of the others. */
function route(edge, gap) {
  const { from, to, stops } = edge;
  if (from === to) {
    const x = from.x + from.width - 30, y = from.y - from.height / 2;
    Object.assign(edge, { path: `M${x} ${y}c-4 -20 24 -20 20 0`, labelAt: [x - 5, y - 5], anchor: 'end' });
  } else if (from.column === to.column) {
    const x = from.x + from.width, toward = Math.sign(to.y - from.y);
    const [y0, y1] = [from.y + toward * from.height / 3, to.y - toward * to.height / 3];
    const bulge = Math.min(gap * 0.6, 26 + Math.abs(y1 - y0) / 4);
    edge.path = `M${x} ${y0}C${x + bulge} ${y0} ${x + bulge} ${y1} ${x} ${y1}`;
    edge.labelAt = [x + bulge * 0.75, (y0 + y1) / 2 + 4];
    edge.anchor = 'middle';
  } else {
    const isForward = to.column > from.column;
    const y = node => node.y + (isForward ? 0 : node.height / 5);
    const [exit, entry] = [isForward, !isForward].map(isRight => node => node.x + (isRight ? node.width : 0));
    edge.path = `M${exit(from)} ${y(from)}`;
    stops.slice(1).forEach((stop, nth) => {
      const before = stops[nth], middle = (exit(before) + entry(stop)) / 2;
      edge.path += `H${exit(before)}C${middle} ${y(before)} ${middle} ${y(stop)} ${entry(stop)} ${y(stop)}`;
    });
    // All edges into a state have one symbol, so their labels may fall together at the arrowhead.
    edge.labelAt = [entry(to) + (isForward ? -11 : 11), y(to) + (isForward ? -5 : 13)];
    edge.anchor = isForward ? 'end' : 'start';
  }
}
