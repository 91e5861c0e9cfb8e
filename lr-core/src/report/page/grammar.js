
// The grammar, its sets, and the further tables.

const ASSOCIATIVITIES = ['left', 'right', 'nonassoc', 'level'], PREFERENCES = ['shift', 'reduce'];

/** Returns the function that turns to an alternative's page. */
function showGrammar() {
  const levels = [];
  tokens.forEach(({ precedence }, token) => {
    if (precedence) (levels[precedence[0]] ??= [ASSOCIATIVITIES[precedence[1]]]).push(token);
  });
  const ordered = [...alts.filter(alt => alt.accepts), ...alts.filter(alt => !alt.accepts)];
  const search = { label: 'Search the rules', filter: query => searchText(ordered, query, alt => `${alt.number} ${altText(alt)}`) };
  const reveal = pager(byId('grammar'), ordered, 30, page => tableView('', null, page.map(altRow)), ordered.length > 30 && search);
  if (levels.length) {
    const lines = levels.filter(Boolean).map(([kind, ...members]) => html('div', {}, `${kind} `, spaced(members.map(symbolView))));
    byId('grammar').append(html('details', { open: lines.length < 8 && '' },
      html('summary', {}, 'Precedence, loosest first'), html('div', { class: 'items' }, lines)));
  }
  return reveal;
}

function altRow(alt) {
  const remarks = [
    alt.prec !== null && alt.prec !== alt.symbols.findLast(isToken) && `precedence of ${nameOf(alt.prec)}`,
    ...alt.prefer.map(([kind, token]) => `prefers to ${PREFERENCES[kind]}${token === null ? '' : ` before ${nameOf(token)}`}`),
    alt.isFork && 'may fork',
    alt.priority !== 0n && `priority ${alt.priority}`,
    !alt.isUseful && 'in no sentence',
  ];
  const linked = symbol => isToken(symbol) || !ruleOf(symbol).alts.length ? symbolView(symbol) : altLink(ruleOf(symbol).alts[0], nameOf(symbol));
  return html('tr', { id: `rule-${alt.index + 1}`, tabindex: -1 },
    html('td', { class: 'quiet' }, alt.number),
    html('td', { class: classes({ useless: !alt.isUseful }) }, nameOf(alt.left), ' → ', alt.symbols.length ? spaced(alt.symbols.map(linked)) : 'ε'),
    html('td', { class: 'quiet' }, remarks.filter(Boolean).join(', ')));
}

function showSets() {
  const useful = rules.filter(rule => rule.alts.length && !rule.alts[0].accepts);
  const row = rule => html('tr', {},
    html('td', {}, altLink(rule.alts[0], rule.name)),
    html('td', {}, rule.nullable ? 'yes' : 'no'),
    [rule.first, rule.follow].map(set => html('td', {}, setView(setOf(set), 12))));
  const search = { label: 'Search by rule', filter: query => searchText(useful, query, rule => rule.name) };
  pager(byId('sets'), useful, 15, page => tableView('ruled', ['Rule', 'Nullable', 'FIRST', 'FOLLOW'], page.map(row)), useful.length > 15 && search);
}

function showAppendices() {
  byId('appendices-link').hidden = !data.appendices.length;
  for (const [title, [header, ...rows]] of data.appendices) {
    const row = cells => html('tr', {}, cells.map(cell => html('td', {}, cell)));
    byId('appendices').append(html('h2', {}, title), tableView('ruled', header, rows.map(row)));
  }
}
