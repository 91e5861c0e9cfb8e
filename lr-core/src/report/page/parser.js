
// Splits a typed sentence into tokens, and records each step of its parse.

const MAX_STEPS = 100000;

const spellings = new Map();
for (const [text, token] of [
  ...tokens.map(({ name }, token) => [name, token]),
  ...data.aliases,
  ...tokens.map(({ word }, token) => [word, token]),
  ...data.aliases.map(([alias, token]) => [alias.replace(/^"(.*)"$/, '$1'), token]),
]) {
  if (text && !spellings.has(text)) spellings.set(text, token);
}
const spellingLengths = [...new Set([...spellings.keys()].map(text => text.length))].sort((a, b) => b - a);

/** The shortest way to type `token`. */
function spell(token) {
  const { word, name } = tokens[token];
  return spellings.get(word) === token && !/\s/.test(word) ? word : name;
}

/** Spaces are optional: the longest spelling that leaves a readable rest of its word is taken. */
function wordsOf(text) {
  const lengthAt = [], isBoundary = at => at >= text.length || /\s/.test(text[at]);
  for (let at = text.length - 1; at >= 0; at--) {
    lengthAt[at] = spellingLengths.find(length =>
      at + length <= text.length && (isBoundary(at + length) || lengthAt[at + length]) && spellings.has(text.substr(at, length)));
  }
  const words = [];
  for (let at = 0; at < text.length; at++) {
    if (isBoundary(at)) continue;
    const word = lengthAt[at] ? text.substr(at, lengthAt[at]) : text.slice(at).match(/^\S+/)[0];
    words.push({ text: word, token: spellings.get(word) });
    at += word.length - 1;
  }
  if (words.at(-1)?.token === END) words.pop();
  return words;
}

/**
 * Moves until `token` is shifted, accepted or refused. A stack is a linked list, so steps share
 * it. `observe` gets each stack with its action, and gives the node for what is pushed.
 */
function feed(stack, token, observe, budget) {
  for (; budget > 0; budget--) {
    const actions = token === undefined ? [ERROR] : actionsOf(stack.state, token);
    const alt = alts[actions[0]], node = observe(stack, actions);
    if (actions[0] === ERROR) return { outcome: 'refused' };
    if (alt?.accepts) return { outcome: 'accepted' };
    for (let count = alt?.symbols.length ?? 0; count > 0; count--) stack = stack.below;
    stack = { state: goTo(stack.state, alt?.left ?? token), node, below: stack };
    if (!alt && token !== END) return { stack };
  }
  return { outcome: 'endless' };
}

/** The topmost `count` entries of `stack`, bottom first. */
function topOf(stack, count) {
  const entries = [];
  for (; stack && entries.length < count; stack = stack.below) entries.push(stack);
  return entries.reverse();
}

function parse(start, words) {
  const steps = [], nodes = [];
  let stack = { state: states[start] };
  for (let at = 0; ; at++) {
    const token = at < words.length ? words[at].token || undefined : END;
    const moved = feed(stack, token, (stack, actions) => {
      const alt = alts[actions[0]];
      steps.push({ stack, at, token, actions, nodeCount: nodes.length });
      const children = alt && topOf(stack, alt.symbols.length).map(entry => entry.node);
      return nodes.push({ symbol: alt?.left ?? token, children }) - 1;
    }, MAX_STEPS - steps.length);
    if (moved.outcome) return { words, steps, nodes, at, outcome: moved.outcome, expected: expectedOn(stack) };
    stack = moved.stack;
  }
}

function expectedOn(stack) {
  const budget = Math.max(1000, Math.ceil(10 * MAX_STEPS / tokens.length));
  const fits = token => token !== data.error && feed(stack, token, () => {}, budget).outcome !== 'refused';
  return endLast([...tokens.keys()].filter(fits));
}
