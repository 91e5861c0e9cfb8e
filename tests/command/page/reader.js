// What a reader does to a page, and how a test reports back.

const all = selector => [...document.querySelectorAll(selector)];
const one = selector => all(selector)[0];
const texts = selector => all(selector).map(element => element.textContent.trim());
const press = (selector, key) => one(selector).dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));

function type(selector, text) {
  one(selector).value = text;
  one(selector).dispatchEvent(new Event('input'));
}

function click(selector) {
  const followed = new Promise(resolve => addEventListener('hashchange', resolve, { once: true }));
  one(selector).dispatchEvent(new MouseEvent('click', { bubbles: true }));
  return followed;
}

function same(found, expected) {
  const [a, b] = [found, expected].map(value => JSON.stringify(value));
  if (a !== b) throw new Error(`${a} is not ${b}`);
}

function test(body) {
  const report = text => document.body.replaceChildren(Object.assign(document.createElement('output'), { textContent: text }));
  body().then(() => report('passed'), error => report(error.stack));
}
