
// The box in which a typed sentence is parsed, forward and back.

const SHOWN_STEPS = 14, SHOWN_SYMBOLS = 8;
let run, position = 0;

function setUpStepper() {
  byId('start-label').hidden = data.starts.length < 2;
  show(byId('start'), data.starts.map((rule, nth) => html('option', { value: nth }, rules[rule].name)));
  byId('start').onchange = byId('sentence').oninput = reparse;
  byId('sentence').onkeydown = event => {
    if (event.key === 'Enter') moveTo(position + (event.shiftKey ? -1 : 1));
  };
  const moves = { first: () => 0, back: () => position - 1, forward: () => position + 1, last: () => Infinity };
  for (const id in moves) byId(id).onclick = () => moveTo(moves[id]());
  byId('position').oninput = event => moveTo(Number(event.target.value));
  byId('stepper').onkeydown = event => {
    const move = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.forward, End: moves.last }[event.key];
    // In a panel that scrolls sideways, the arrows keep doing that.
    if (!move || event.altKey || event.target.scrollWidth > event.target.clientWidth + 1) return;
    event.preventDefault();
    moveTo(move());
  };
  reparse();
}

/** Parses a conflict's sentence, and stops where the parser meets the conflict or the fork. */
function stepThrough(start, words, point) {
  byId('start').value = Math.max(start, 0);
  byId('sentence').value = words.filter(token => token !== END).map(spell).join(' ');
  reparse();
  moveTo(run.steps.findIndex(step => step.at >= point && step.actions.length > 1));
  byId('parse').scrollIntoView();
  byId('forward').focus({ preventScroll: true });
}

function reparse() {
  const box = byId('sentence');
  run = (forkCount ? parseReadings : parse)(Number(byId('start').value), wordsOf(box.value));
  const { words, at, outcome, expected = expectedOfReadings(run.heads) } = run, word = words[at];
  const pick = token => token === END ? html('span', {}, 'the end ') : button(spell(token), () => {
    box.value = `${[...words.slice(0, at).map(word => word.text), spell(token)].join(' ')} `;
    reparse();
    box.focus();
  }, { class: 'chip' });
  const fault = outcome === 'endless' ? `Stopped after ${counted(run.steps.length, 'step')}.`
    : !word ? words.length > 0 && 'The input ends too early.'
    : `“${word.text}” (token ${at + 1}) ${word.token === undefined ? 'is no token of the grammar' : 'cannot stand here'}.`;
  const tie = forkCount > 0 && outcome === 'accepted' && chosenTrees(run.steps, run.steps.length - 1, MAX_STEPS).tie;
  const choices = outcome === 'accepted' ? expected.filter(token => token !== END) : expected;
  show(byId('verdict'),
    outcome === 'accepted' ? html('b', { class: 'token' }, 'Accepted.') : fault && html('b', { class: 'bad' }, fault),
    tie && html('span', { class: 'bad' }, ` It is ambiguous: no priority decides between the trees of one ${nameOf(tie.left)}.`),
    choices.length > 0 && [outcome === 'accepted' ? ' It may go on with ' : ' Expected ', some(choices, 16, pick, '')]);
  byId('position').max = run.steps.length - 1;
  if (forkCount) showTurns();
  moveTo(0);
}

/** Buttons for the steps at which readings split, merge and die. */
function showTurns() {
  const kinds = { split: step => step.splitsInto, merge: step => step.mergesWith, die: step => step.actions[0] === ERROR };
  const jump = nth => button(nth + 1, () => moveTo(nth), { class: 'chip', 'aria-label': `Go to step ${nth + 1}` });
  const found = Object.entries(kinds).map(([verb, is]) => [verb, [...run.steps.keys()].filter(nth => is(run.steps[nth]))]);
  const lists = found.filter(([, steps]) => steps.length).map(([verb, steps]) => [`${verb} at `, some(steps, 8, jump, '')]);
  byId('turns').hidden = !run.steps.some(kinds.split);
  show(byId('turns'), 'Readings ', spaced(lists));
}

/** The move of a step, and what becomes of its reading. */
function actionView(step) {
  const { stack, token, splitsInto, partsFrom, joins, mergesWith } = step;
  const remark = (...words) => html('span', { class: 'fork' }, words);
  if (splitsInto) return [cellView(stack.state, token), remark(`: split into readings ${splitsInto.join(', ')}`)];
  const turns = Object.entries({ 'parts from': partsFrom, joins, 'merges with': mergesWith }).filter(([, reading]) => reading);
  return [moveView(step), turns.map(([verb, reading]) => remark(`; ${verb} reading ${reading}`))];
}

function moveView({ stack, token, actions: [action], reading }) {
  if (action === ERROR) return html('span', { class: 'bad' }, reading ? 'error: the reading dies' : 'error');
  if (action === SHIFT) return ['shift ', symbolView(token), ', go to ', stateLink(goTo(stack.state, token).number)];
  return alts[action].accepts ? 'accept' : ['reduce ', altView(alts[action])];
}

function stackView({ stack, actions: [action], splitsInto }) {
  const handle = !splitsInto && alts[action] && !alts[action].accepts ? alts[action].symbols.length : undefined;
  const entries = topOf(stack, SHOWN_SYMBOLS);
  const views = entries.map(({ state }) => [state.symbol === undefined ? '$' : symbolView(state.symbol), html('sub', {}, state.number)]);
  if (handle !== undefined) {
    const marked = views.splice(Math.max(0, views.length - handle));
    views.push(html('mark', {}, handle ? spaced(marked) : 'ε'));
  }
  return [entries[0].below && '… ', spaced(views)];
}

function moveTo(wanted) {
  const { steps, words, nodes } = run;
  byId('position').value = position = Math.max(0, Math.min(wanted, steps.length - 1));
  for (const id of ['first', 'back']) byId(id).setAttribute('aria-disabled', position === 0);
  for (const id of ['forward', 'last']) byId(id).setAttribute('aria-disabled', position === steps.length - 1);
  const step = steps[position], { state } = step.stack;
  show(byId('step'), `Step ${position + 1} of ${steps.length}, ${forkCount ? `reading ${step.reading} ` : ''}in `, stateLink(state.number, `state ${state.number}`), ': ',
    html('code', {}, actionView(step)),
    step.actions.length > 1 && !step.splitsInto && html('span', { class: 'bad' }, ' (a conflict: ', cellView(state, step.token), ')'));
  const first = Math.max(0, position + 1 - SHOWN_STEPS);
  const rows = steps.slice(first, position + 1).map((each, nth) => {
    const rest = words.slice(each.at, each.at + SHOWN_SYMBOLS).map(word => word.text);
    rest.push(each.at + SHOWN_SYMBOLS < words.length ? '…' : '$');
    const cells = [first + nth + 1, ...forkCount ? [each.reading] : [], stackView(each), rest.join(' '), actionView(each)];
    return html('tr', {}, cells.map(cell => html('td', {}, each === step ? html('b', {}, cell) : cell)));
  });
  show(byId('steps'), tableView('ruled', ['Step', ...forkCount ? ['Reading'] : [], 'Stack', 'Input', 'Action'], rows).firstChild);
  const trees = forkCount ? chosenTrees(steps, position, MAX_DRAWN_NODES) : { nodes: nodes.slice(0, step.nodeCount), isWhole: true };
  show(byId('forest'), trees.isWhole ? treeView(trees.nodes, { focus: trees.nodes.length - 1, label: 'The trees on the stack' })
    : quiet('The trees have too many nodes to draw.'));
}
