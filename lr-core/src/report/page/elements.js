
// Builds elements. Names only ever become text nodes and attribute values, never markup.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith('on')) element[key] = value;
    else if (value !== undefined && value !== false) element.setAttribute(key, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== undefined && child !== null && child !== false) element.append(child);
  }
  return element;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
// The parser gives an `svg` element its namespace, which saves naming it by its address.
const SVG = new DOMParser().parseFromString('<svg></svg>', 'text/html').body.firstChild.namespaceURI;
const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);
function show(element, ...children) {
  element.replaceChildren();
  return fill(element, {}, children);
}

const classes = flags => Object.keys(flags).filter(name => flags[name]).join(' ') || undefined;
const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const spaced = (parts, gap = ' ') => parts.map((part, nth) => nth ? [gap, part] : part);
const quiet = (...children) => html('span', { class: 'quiet' }, children);
const button = (label, onclick, attributes) => html('button', { type: 'button', onclick, ...attributes }, label);
const symbolView = symbol => isToken(symbol) ? html('span', { class: 'token' }, nameOf(symbol)) : nameOf(symbol);
const stateLink = (number, label = number) => html('a', { href: `#state-${number}` }, label);
const altLink = (alt, label) => html('a', { href: `#rule-${alt.index + 1}`, title: altText(alt) }, label);
const dotView = sign => html('span', { class: 'dot' }, sign);
const altView = alt => [nameOf(alt.left), ' → ', alt.symbols.length ? spaced(alt.symbols.map(symbolView)) : 'ε'];

const ruler = document.createElement('canvas').getContext('2d');
ruler.font = getComputedStyle(document.documentElement).getPropertyValue('--code');
const textWidth = text => ruler.measureText(text).width;

/** The attributes of a drawing that may shrink a little to fit; below that it scrolls. */
const fitting = (width, height) => ({ viewBox: `0 0 ${width} ${height}`, style: `width: clamp(${width * 0.72}px, 100%, ${width}px)` });

/** The first `count` of `values`, and a button that shows more. */
function some(values, count, view, gap = ' ') {
  const shown = spaced(values.slice(0, count).map(view), gap);
  if (values.length <= count) return shown;
  const more = button(`+${values.length - count}`, () => {
    const rest = html('span', { tabindex: -1 }, some(values.slice(count), 600, view, gap));
    more.replaceWith(rest);
    rest.focus({ preventScroll: true });
  }, { class: 'chip', 'aria-label': `Show ${values.length - count} more` });
  return [shown, gap, more];
}
const setView = (set, count) => some(endLast(set), count, symbolView);

function tableView(kind, header, rows) {
  const head = header && html('thead', {}, html('tr', {}, header.map(cell => cell.tagName === 'TH' ? cell : html('th', {}, cell))));
  return html('div', { class: 'scroll', tabindex: 0 }, html('table', { class: kind }, head, html('tbody', {}, rows)));
}

/**
 * Shows `values` a page at a time in `parent`, so that a large grammar opens as fast as a small
 * one. `search` has the box's `label`, and `filter`, which narrows the values to a query.
 */
function pager(parent, values, size, view, search) {
  let matching = values, first = 0;
  const content = html('div'), status = html('span', { class: 'quiet', role: 'status' });
  const turn = by => () => {
    if (first + by >= 0 && first + by < matching.length) first += by;
    draw();
  };
  const [previous, next] = [button('Previous', turn(-size)), button('Next', turn(size))];
  const box = search && html('input', {
    type: 'search', placeholder: search.label, 'aria-label': search.label,
    oninput() {
      const query = box.value.trim();
      [matching, first] = [query ? search.filter(query) : values, 0];
      draw();
    },
  });
  function draw() {
    const page = matching.slice(first, first + size), isWhole = page.length === values.length;
    status.textContent = isWhole ? '' : page.length ? `${first + 1}–${first + page.length} of ${matching.length}` : 'Nothing matches.';
    previous.hidden = next.hidden = matching.length <= size;
    previous.setAttribute('aria-disabled', first === 0);
    next.setAttribute('aria-disabled', first + size >= matching.length);
    show(content, view(page));
  }
  fill(parent, {}, [(box || values.length > size) && html('div', { class: 'controls' }, box, previous, next, status), content]);
  draw();
  return function reveal(value) {
    if (!matching.includes(value)) {
      matching = values;
      if (box) box.value = '';
    }
    first = Math.max(0, Math.floor(matching.indexOf(value) / size) * size);
    draw();
  };
}

/** Those of `values` whose text has `query` in it; whole names come before parts of names. */
function searchText(values, query, textOf) {
  const wanted = query.toLowerCase().replace(/\s+/g, ' ').replace(/-+>|::=/g, '→').replace(/(^| )[.•]( |$)/g, '$1·$2');
  const [whole, partial] = [[], []];
  for (const value of values) {
    const text = value.searchText ??= ` ${textOf(value)} `.toLowerCase();
    if (text.includes(wanted)) (text.includes(` ${wanted} `) ? whole : partial).push(value);
  }
  return whole.concat(partial);
}
