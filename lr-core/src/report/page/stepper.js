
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

/** Parses a conflict's sentence, and stops where the parser meets the conflict. */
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
  run = parse(Number(byId('start').value), wordsOf(box.value));
  const { words, at, outcome, expected } = run, word = words[at];
  const pick = token => token === END ? html('span', {}, 'the end ') : button(spell(token), () => {
    box.value = `${[...words.slice(0, at).map(word => word.text), spell(token)].join(' ')} `;
    reparse();
    box.focus();
  }, { class: 'chip' });
  const fault = outcome === 'endless' ? `Stopped after ${counted(MAX_STEPS, 'step')}.`
    : !word ? words.length > 0 && 'The input ends too early.'
    : `“${word.text}” (token ${at + 1}) ${word.token === undefined ? 'is no token of the grammar' : 'cannot stand here'}.`;
  const choices = outcome === 'accepted' ? expected.filter(token => token !== END) : expected;
  show(byId('verdict'),
    outcome === 'accepted' ? html('b', { class: 'token' }, 'Accepted.') : fault && html('b', { class: 'bad' }, fault),
    choices.length > 0 && [outcome === 'accepted' ? ' It may go on with ' : ' Expected ', some(choices, 16, pick, '')]);
  byId('position').max = run.steps.length - 1;
  moveTo(0);
}

function actionView({ stack, token, actions: [action] }) {
  if (action === ERROR) return html('span', { class: 'bad' }, 'error');
  if (action === SHIFT) return ['shift ', symbolView(token), ', go to ', stateLink(goTo(stack.state, token).number)];
  return alts[action].accepts ? 'accept' : ['reduce ', altView(alts[action])];
}

function stackView({ stack, actions: [action] }) {
  const handle = alts[action] && !alts[action].accepts ? alts[action].symbols.length : undefined;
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
  show(byId('step'), `Step ${position + 1} of ${steps.length}, in `, stateLink(state.number, `state ${state.number}`), ': ',
    html('code', {}, actionView(step)),
    step.actions.length > 1 && html('span', { class: 'bad' }, ' (a conflict: ', cellView(state, step.token), ')'));
  const first = Math.max(0, position + 1 - SHOWN_STEPS);
  const rows = steps.slice(first, position + 1).map((each, nth) => {
    const rest = words.slice(each.at, each.at + SHOWN_SYMBOLS).map(word => word.text);
    rest.push(each.at + SHOWN_SYMBOLS < words.length ? '…' : '$');
    const cells = [first + nth + 1, stackView(each), rest.join(' '), actionView(each)];
    return html('tr', {}, cells.map(cell => html('td', {}, each === step ? html('b', {}, cell) : cell)));
  });
  show(byId('steps'), tableView('ruled', ['Step', 'Stack', 'Input', 'Action'], rows).firstChild);
  show(byId('forest'), treeView(nodes.slice(0, step.nodeCount), { focus: step.nodeCount - 1, label: 'The trees on the stack' }));
}
