// The grammar and the automaton, from the data that `data.rs` wrote. Nothing here touches the page.

const data = Object.fromEntries(JSON.parse(document.getElementById('data').textContent));
const END = 0;
// An action is the number of an alternative to reduce, or one of these.
const SHIFT = -1, ERROR = -2;

const tokens = data.tokens.map(([name, word, precedence]) => ({ name, word, precedence }));
const rules = data.rules.map(([name, nullable, first, follow]) => ({ name, nullable, first, follow, alts: [] }));
const isToken = symbol => symbol < tokens.length;
const ruleOf = symbol => rules[symbol - tokens.length];
const nameOf = symbol => (isToken(symbol) ? tokens[symbol] : ruleOf(symbol)).name;

// The rules that the macro makes for one alternative share their name.
const namesakes = new Map();
for (const rule of rules) {
  const nth = (namesakes.get(rule.name) ?? 0) + 1;
  namesakes.set(rule.name, nth);
  if (nth > 1) rule.name += `~${nth}`;
}

const items = [];
const alts = data.alternatives.map(([rule, symbols, isUseful, prec, prefer, isFork, priority], index, all) => {
  const accepts = index >= all.length - data.starts.length;
  const left = tokens.length + rule, number = accepts ? 0 : index + 1;
  const alt = { index, number, left, symbols, isUseful, accepts, prec, prefer, isFork, priority: BigInt(priority), firstItem: items.length };
  for (let dot = 0; dot <= symbols.length; dot++) items.push({ alt, dot, next: symbols[dot] });
  if (isUseful) rules[rule].alts.push(alt);
  return alt;
});

const decodedSets = [];
function setOf(index) {
  if (!decodedSets[index]) {
    const runs = data.sets[index], set = decodedSets[index] = new Set();
    for (let at = 0; at < runs.length; at += 2) {
      for (let token = runs[at]; token < runs[at + 1]; token++) set.add(token);
    }
  }
  return decodedSets[index];
}
const endLast = symbols => [...symbols].sort((a, b) => (a === END) - (b === END) || a - b);

const states = data.states.map(([kernel, lookaheads, targets, reductions], number) => {
  const { alt, dot } = items[kernel[0]];
  return { number, kernel, lookaheads, targets, reductions, symbol: alt.symbols[dot - 1], contests: null };
});
for (const [number, token, winner, left, isFork] of data.contests) {
  const kind = isFork ? 'fork' : left.length > 1 ? 'conflict' : 'settled';
  (states[number].contests ??= new Map()).set(token, { winner, left, kind });
  if (kind === 'conflict') states[number].hasConflict = true;
  if (kind === 'fork') states[number].hasFork = true;
}
const forkCount = data.contests.filter(contest => contest[4]).length;

/** Whether the parser takes all actions of a cell, as `Contest::splits` says. */
function splits(state, token) {
  const contest = state.contests?.get(token);
  return contest?.kind === 'fork' && contest.winner !== ERROR && token !== data.error;
}

function goTo(state, symbol) {
  state.moves ??= new Map(state.targets.map(to => [states[to].symbol, states[to]]));
  return state.moves.get(symbol);
}

/** The action that the parser takes, then the others of a conflict or a fork. */
function actionsOf(state, token) {
  const reduction = state.reductions.findLast(([, set]) => setOf(set).has(token))?.[0];
  const contest = state.contests?.get(token);
  if (!contest) return [goTo(state, token) ? SHIFT : reduction ?? ERROR];
  // Accepting counts as a shift of the end of the input.
  const actual = action => action === SHIFT && alts[reduction].accepts ? reduction : action;
  const losers = contest.left.length > 1 ? contest.left.filter(action => action !== contest.winner) : [];
  return [contest.winner, ...losers].map(actual);
}

/** The kernel, then the items that it implies, each with its lookahead if the method has one. */
function closureOf(state) {
  const hasLookaheads = state.lookaheads.length > 0;
  const found = state.kernel.map((item, nth) => ({ ...items[item], lookahead: hasLookaheads && setOf(state.lookaheads[nth]) }));
  const added = new Map(), flows = [];
  for (const { alt, dot, next, lookahead } of found) {
    if (next === undefined || isToken(next)) continue;
    if (!added.has(next)) {
      const shared = hasLookaheads && new Set();
      added.set(next, shared);
      for (const inner of ruleOf(next).alts) found.push({ ...items[inner.firstItem], lookahead: shared });
    }
    if (hasLookaheads && addFirst(alt.symbols, dot + 1, added.get(next))) {
      flows.push([lookahead, added.get(next)]);
    }
  }
  for (let grew = true; grew;) {
    grew = false;
    for (const [from, to] of flows) {
      const size = to.size;
      from.forEach(token => to.add(token));
      grew ||= to.size > size;
    }
  }
  return found;
}

/** Adds FIRST of `symbols` from `start` on, and says whether they are all nullable. */
function addFirst(symbols, start, set) {
  for (const symbol of symbols.slice(start)) {
    (isToken(symbol) ? [symbol] : setOf(ruleOf(symbol).first)).forEach(token => set.add(token));
    if (isToken(symbol) || !ruleOf(symbol).nullable) return false;
  }
  return true;
}

const sourcesOf = state => states.filter(source => source.targets.includes(state.number));

/** The symbols of a shortest way into `state`; states are numbered breadth first. */
function pathTo(state) {
  if (!pathTo.parents) {
    pathTo.parents = [];
    for (const source of states) for (const to of source.targets) pathTo.parents[to] ??= source;
  }
  const path = [];
  for (; state.symbol !== undefined; state = pathTo.parents[state.number]) path.push(state.symbol);
  return path.reverse();
}

/** `E → E · + T`, with at most `reach` symbols on either side of the dot. */
function itemText({ alt, dot }, reach = Infinity) {
  const before = alt.symbols.slice(Math.max(0, dot - reach), dot).map(nameOf);
  const after = alt.symbols.slice(dot, dot + reach).map(nameOf);
  if (dot > reach) before.unshift('…');
  if (alt.symbols.length - dot > reach) after.push('…');
  return [nameOf(alt.left), '→', ...before, '·', ...after].join(' ');
}
const altText = alt => `${nameOf(alt.left)} → ${alt.symbols.map(nameOf).join(' ') || 'ε'}`;
