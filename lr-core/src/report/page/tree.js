
// Draws trees with their words on one line. Children come before their parent, so no recursion.

const MAX_DRAWN_NODES = 3000;
const LEVEL_HEIGHT = 36;

/**
 * `nodes` have a `symbol` and, unless they are leaves, `children`. The branches of `focus` stand
 * out, and a mark stands after `point` leaves.
 */
function treeView(nodes, { focus, point, label }) {
  if (nodes.length > MAX_DRAWN_NODES) return quiet(`${counted(nodes.length, 'node')} are too many to draw.`);
  const boxes = [], roots = new Set();
  for (const { symbol, children } of nodes) {
    const inner = (children ?? []).map(child => boxes[child]);
    const innerWidth = inner.reduce((sum, box) => sum + box.width, 0);
    const level = children ? 1 + inner.reduce((most, box) => Math.max(most, box.level), 0) : 0;
    const box = { symbol, inner, innerWidth, level, width: Math.max(textWidth(nameOf(symbol)) + 16, innerWidth) };
    inner.forEach(child => roots.delete(child));
    roots.add(box);
    boxes.push(box);
  }
  const place = (row, left) => row.reduce((at, box) => (box.left = at) + box.width, left);
  const width = place([...roots], 10) + 10, top = boxes.reduce((most, box) => Math.max(most, box.level), 0);
  for (const box of boxes.toReversed()) place(box.inner, box.left + (box.width - box.innerWidth) / 2);
  const y = level => 16 + (top - level) * LEVEL_HEIGHT;
  const text = (x, level, kind, content) => svg('text', { x, y: y(level), class: kind, 'text-anchor': 'middle' }, content);
  const parts = boxes.map((box, nth) => {
    const { symbol, inner, level } = box, isEmpty = level > 0 && !inner.length;
    const x = box.x = inner.length ? (inner[0].x + inner.at(-1).x) / 2 : box.left + box.width / 2;
    const branch = child => `M${x} ${y(level) + 5}L${child.x} ${y(level - 1) - 13}V${y(child.level) - 13}`;
    const d = (isEmpty ? [{ x, level: 0 }] : inner).map(branch).join('');
    return [
      d && svg('path', { d, class: classes({ branch: true, focus: nth === focus }) }),
      text(x, level, classes({ token: isToken(symbol), focus: nth === focus && level > 0 }), nameOf(symbol)),
      isEmpty && text(x, 0, 'quiet', 'ε'),
    ];
  });
  if (point !== undefined) {
    const next = boxes.filter(box => box.level === 0)[point];
    parts.push(text(next ? next.left : width - 8, 0, 'dot', '•'));
  }
  return svg('svg', { ...fitting(width, y(0) + 8), role: 'img', 'aria-label': label }, parts);
}
