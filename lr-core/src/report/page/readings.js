
// Records the parse of a table with forks, on a graph of stacks like that of `table/readings.rs`.
//
// A head is a state on top of one or more stacks. Each is a linked list as in `parser.js`, and also
// knows the head that it `standsOn`. A tree has one of its `packings` for each way to derive it.

/** Moves from `heads` until each reading has shifted `token`, accepted or died. */
function advance(heads, token, record) {
  const entered = new Map(), shifted = new Map(), tasks = [], shifts = [];
  let accepting;
  function push(made, symbol, on, node, reading) {
    const state = goTo(on.state, symbol), earlier = made.get(state);
    const head = earlier ?? { state, reading, stacks: [], waiting: made === entered && [] };
    const stack = { state, node, below: on.stacks[0], standsOn: on };
    made.set(state, head).get(state).stacks.push(stack);
    return { head, stack, earlier };
  }
  // A reduction goes down each stack that `head` has, and each that it will have.
  function descend(move, head, left, taken) {
    if (left === 0) return tasks.push({ move, head, left, taken });
    const down = stack => tasks.push({ move, head: stack.standsOn, left: left - 1, taken: { stack, above: taken } });
    head.stacks.toReversed().forEach(down);
    if (head.waiting) head.waiting.push(down);
  }
  function act(head) {
    const all = token === undefined ? [ERROR] : actionsOf(head.state, token), stack = head.stacks[0];
    const actions = splits(head.state, token) ? all : all.slice(0, 1);
    const moves = actions.map((action, nth) => ({
      head, reading: nth ? ++record.readings : head.reading, actions: actions.length > 1 ? [action] : all,
    }));
    if (actions.length > 1) record.step({ stack, actions, reading: head.reading, splitsInto: moves.map(move => move.reading) });
    for (const move of moves.reverse()) {
      const [action] = move.actions;
      if (action === ERROR) record.step({ stack, actions: all, reading: move.reading });
      else if (action === SHIFT) shifts.push(move);
      else if (alts[action].accepts) accepting = move;
      else descend(move, head, alts[action].symbols.length);
    }
  }
  function reduce({ move, head: on, taken }) {
    const alt = alts[move.actions[0]], children = [];
    let stack = on.stacks[0];
    for (; taken; taken = taken.above) {
      stack = { ...taken.stack, below: stack };
      children.push(stack.node);
    }
    const step = { stack, actions: move.actions, reading: move.reading };
    if (move.isMade) Object.assign(step, { reading: ++record.readings, partsFrom: move.reading });
    move.isMade = true;
    const packing = { alt, children, since: record.step(step) };
    const known = entered.get(goTo(on.state, alt.left)), rival = known?.stacks.find(each => each.standsOn === on);
    if (rival) {
      step.mergesWith = known.reading;
      return rival.node.packings.push(packing);
    }
    const made = push(entered, alt.left, on, { symbol: alt.left, packings: [packing] }, step.reading);
    if (made.earlier?.reading !== step.reading) step.joins = made.earlier?.reading;
    if (made.earlier) made.head.waiting.forEach(down => down(made.stack));
    else act(made.head);
  }
  for (const head of heads) {
    act(head);
    while (tasks.length && record.spend()) {
      const task = tasks.pop();
      if (task.left === 0) reduce(task);
      else descend(task.move, task.head, task.left, task.taken);
    }
  }
  for (const head of entered.values()) head.waiting = false;
  if (tasks.length || !record.spend()) return { outcome: 'endless' };
  for (const { head, reading, actions } of shifts) {
    const { earlier } = push(shifted, token, head, { symbol: token }, reading);
    record.step({ stack: head.stacks[0], actions, reading, joins: earlier?.reading });
  }
  if (!accepting) return shifted.size ? { heads: [...shifted.values()] } : { outcome: 'refused' };
  record.step({ stack: accepting.head.stacks[0], actions: accepting.actions, reading: accepting.reading });
  return { outcome: 'accepted' };
}

/** The same, where a grammar may shift the end of the input without using it up. */
function feedReadings(heads, token, record) {
  let moved = { heads };
  do moved = advance(moved.heads, token, record); while (token === END && moved.heads);
  return moved;
}

/** A record of at most `work` moves down a stack, whose `step` gives the number of steps so far. */
const recordOf = (work, step) => ({ readings: 1, spend: () => work-- > 0, step });

function parseReadings(start, words) {
  const steps = [], first = { state: states[start] };
  let heads = [{ ...first, reading: 1, stacks: [first] }], at = 0, token;
  const record = recordOf(5 * MAX_STEPS, step => steps.push(Object.assign(step, { at, token })));
  for (; ; at++) {
    token = at < words.length ? words[at].token || undefined : END;
    const moved = feedReadings(heads, token, record);
    if (moved.outcome) return { words, steps, at, outcome: moved.outcome, heads };
    heads = moved.heads;
  }
}

function expectedOfReadings(heads) {
  const work = Math.max(1000, Math.ceil(10 * MAX_STEPS / tokens.length));
  const fits = token => token !== data.error && feedReadings(heads, token, recordOf(work, () => 0)).outcome !== 'refused';
  return endLast([...tokens.keys()].filter(fits));
}

/**
 * The trees on the stack of `steps[position]`, children first, as priorities choose them by then.
 * It gives up past `most` nodes. `tie` is an alternative that has only won by coming first.
 */
function chosenTrees(steps, position, most) {
  const pending = topOf(steps[position].stack, Infinity).slice(1).map(({ node }) => ({ node, siblings: [] }));
  const found = [];
  let tie;
  while (pending.length && found.length <= most) {
    const { node, siblings } = pending.pop();
    const packings = node.packings?.filter(({ since }) => since <= position) ?? [];
    const best = packings.reduce((best, each) => each.alt.priority > best.alt.priority ? each : best, packings[0]);
    if (packings.some(each => each !== best && each.alt.priority === best.alt.priority)) tie ??= best.alt;
    const children = best && [];
    siblings.push(found.push({ symbol: node.symbol, children }));
    for (const child of best?.children ?? []) pending.push({ node: child, siblings: children });
  }
  // They were found parents first, from right to left.
  const turned = ({ symbol, children }) => ({ symbol, children: children?.map(nth => found.length - nth).reverse() });
  return { nodes: found.reverse().map(turned), tie, isWhole: found.length <= most };
}
